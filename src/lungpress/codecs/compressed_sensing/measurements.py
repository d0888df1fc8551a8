"""The sensor's side: project each frame on random directions, quantise, and code the result.

One step quantises the whole recording. A frame's level says how far it stands above that step, and so both
how many measurements it gets and how they are distributed. The sensor knows nothing of any basis.
"""

from dataclasses import dataclass
from functools import cache

import numpy as np
from scipy.special import ndtr

from lungpress.base.arrays import Array
from lungpress.base.seeds import named_rng
from lungpress.codecs.compressed_sensing import rans

SENSING_RATE = 4000
FRAME_SIZE = 64

_MEASUREMENTS_A_LEVEL = 2.5  # a level is 3 dB
_LEVEL_OF_ONE_STEP = 5
_TOP_LEVEL = 28
_SEARCH_STEPS = 12


@cache
def sensing_matrix() -> Array:
    """Orthonormalised Gaussian rows. A frame with m measurements takes the first m."""
    gaussian = named_rng(0, "compressed sensing").standard_normal((FRAME_SIZE, FRAME_SIZE))
    return np.linalg.qr(gaussian)[0].T


def frames_of(samples: Array) -> Array:
    return np.pad(samples, (0, -len(samples) % FRAME_SIZE)).reshape(-1, FRAME_SIZE)


def deviations(levels: Array) -> Array:
    """The root mean square of a frame at each level, in steps."""
    return 2 ** ((levels - _LEVEL_OF_ONE_STEP) / 2)


def counts(levels: Array) -> Array:
    """How many measurements a frame has at each level. Level 0 has none, and decodes as silence."""
    return np.minimum((levels * _MEASUREMENTS_A_LEVEL).astype(np.int64), FRAME_SIZE)


@dataclass(frozen=True)
class Measurements:
    step: float
    levels: Array  # (frames,)
    values: Array  # in steps, one frame's after another's

    def to_bytes(self) -> bytes:
        decays, intervals = self._coded()
        return decays + rans.encode(intervals)

    def estimated_bytes(self) -> float:
        decays, intervals = self._coded()
        return len(decays) + rans.estimated_bytes(intervals)

    @classmethod
    def from_bytes(cls, payload: bytes, *, step: float, frames: int) -> "Measurements":
        """Raises `ValueError` on bytes that `to_bytes` did not give."""
        if len(payload) < 2:
            raise ValueError("they end too soon")
        decoder, changes, levels = rans.RansDecoder(payload[2:]), _change_tables(payload[:2]), [0]
        after = changes.table(0), changes.table(1)
        for _ in range(frames):
            levels.append(levels[-1] + decoder.read(after[levels[-1] > 0], 1)[0])
            if not 0 <= levels[-1] <= _TOP_LEVEL:
                raise ValueError("a frame's level is out of range")
        tables = {level: _value_tables().table(level) for level in set(levels)}
        sizes = counts(np.array(levels)).tolist()
        values = [decoder.read(tables[level], size) for level, size in zip(levels, sizes, strict=True)]
        decoder.finish()
        return cls(step, np.array(levels[1:]), np.array([each for frame in values for each in frame]))

    def by_frame(self) -> Array:
        """`(frames, FRAME_SIZE)` values, with zeros for the measurements that were not taken."""
        table = np.zeros((len(self.levels), FRAME_SIZE))
        table[_taken(self.levels)] = self.values
        return table

    def _coded(self) -> tuple[bytes, Array]:
        changes = np.diff(self.levels, prepend=0)
        after_sound = (self.levels > changes).astype(np.int64)
        decays = bytes(_decay(changes[after_sound == each]) for each in (0, 1))
        return decays, np.concatenate(
            [
                _change_tables(decays).intervals(after_sound, changes),
                _value_tables().intervals(np.repeat(self.levels, counts(self.levels)), self.values),
            ]
        )


def measure(samples: Array, *, most_bytes: float) -> Measurements:
    """The finest measurements that fit. If none do, every frame is silent."""
    frames = frames_of(samples)
    projections, strengths = frames @ sensing_matrix().T, np.sqrt((frames**2).mean(axis=1))

    def at(loudest_level: float) -> Measurements:
        step = float(np.float32(max(strengths.max(), 1e-30) / deviations(np.array(loudest_level))))
        levels = np.rint(2 * np.log2(np.maximum(strengths / step, 1e-9))) + _LEVEL_OF_ONE_STEP
        levels = np.maximum(levels, 0).astype(np.int64)
        return Measurements(step, levels, np.rint(projections[_taken(levels)] / step).astype(np.int64))

    fits, too_fine = 0.0, float(_TOP_LEVEL)
    for _ in range(_SEARCH_STEPS):
        middle = (fits + too_fine) / 2
        # The entropy coder's rounding costs under a ten-thousandth.
        if at(middle).estimated_bytes() * 1.0001 + 1 <= most_bytes:
            fits = middle
        else:
            too_fine = middle
    return at(fits)


def _taken(levels: Array) -> Array:
    return np.arange(FRAME_SIZE) < counts(levels)[:, None]


def _decay(changes: Array) -> int:
    """The ratio of the two-sided geometric distribution that fits these best, in 256ths."""
    mean = np.abs(changes).sum() / max(len(changes), 1)
    return int(256 * mean / (1 + np.hypot(1, mean)))


def _change_tables(decays: bytes) -> rans.Tables:
    sizes = np.abs(np.arange(-_TOP_LEVEL, _TOP_LEVEL + 1))
    return rans.Tables([((decay + 0.5) / 256) ** sizes for decay in decays])


@cache
def _value_tables() -> rans.Tables:
    """A random projection is Gaussian, and no longer than its frame."""
    weights = []
    for deviation in deviations(np.arange(_TOP_LEVEL + 1)):
        reach = int(np.sqrt(FRAME_SIZE) * 2**0.25 * deviation) + 1
        weights.append(np.diff(ndtr((np.arange(-reach, reach + 2) - 0.5) / deviation)))
    return rans.Tables(weights)
