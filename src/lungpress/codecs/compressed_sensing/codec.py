"""Compressed sensing behind the common interface.

Frames are 64 samples at 4 kHz, and a frame gets 2.5 measurements for each 3 dB over the step. The decoder
starts from the training patients' spectrum, so it is poor at a sound above 1 kHz alone. The 128 atoms come
from 160 recordings of ICBHI's and SPRSound's training halves (tools/train_sensing.py). The constants and the
recovery were chosen on 16 recordings of other training patients, by SNR and mel distance; orthogonal
matching pursuit was 3 dB worse at 2 kbit/s.
"""

from dataclasses import dataclass
from functools import cache
from pathlib import Path

import numpy as np

from lungpress.base.arrays import Array
from lungpress.base.errors import LungpressError
from lungpress.codecs.compressed_sensing import measurements
from lungpress.codecs.compressed_sensing.measurements import FRAME_SIZE, SENSING_RATE, Measurements
from lungpress.codecs.compressed_sensing.recovery import recover
from lungpress.codecs.framing import PeerHeader, refusing_other_bytes, to_rate

BASES = ("dct", "learnt")
ATOMS_FILE = Path(__file__).with_name("atoms.npz")  # written by tools/train_sensing.py


@dataclass(frozen=True)
class CompressedSensing:
    """Random measurements of 4 kHz audio, recovered in the DCT or in a dictionary `learnt` from lung sounds.

    `kbps` is a ceiling on the whole payload. Audio too short for that gets the smallest one, which is silent.
    The payload is the same for either basis: only the decoder uses it.
    """

    kbps: float = 4
    basis: str = "learnt"

    def __post_init__(self) -> None:
        if not 0.25 <= self.kbps <= 32:
            raise LungpressError(
                f"Compressed sensing cannot code at {self.kbps} kbit/s. Choose from 0.25 to 32."
            )
        if self.basis not in BASES:
            raise LungpressError(f"Compressed sensing has no basis {self.basis!r}. Choose from {BASES}.")

    def compress(self, samples: Array, sample_rate: int) -> bytes:
        most_bytes = self.kbps * 125 * len(samples) / sample_rate - PeerHeader.SIZE
        taken = measurements.measure(to_rate(samples, sample_rate, SENSING_RATE), most_bytes=most_bytes)
        return PeerHeader(sample_rate, len(samples), taken.step).to_bytes() + taken.to_bytes()

    def decompress(self, payload: bytes) -> tuple[Array, int]:
        with refusing_other_bytes():
            header, body = PeerHeader.split(payload)
            frames = -(-header.frames_at(SENSING_RATE) // FRAME_SIZE)
            taken = Measurements.from_bytes(body, step=header.scale, frames=frames)
        return header.restore(reconstruct(taken, _atoms(self.basis)), SENSING_RATE)


def reconstruct(taken: Measurements, atoms: Array) -> Array:
    """The samples at `SENSING_RATE`, in whole frames."""
    deviations = measurements.deviations(taken.levels)[:, None]
    frames = recover(
        taken.by_frame() / deviations,
        measurements.counts(taken.levels),
        1 / 12 / deviations[:, 0] ** 2,  # the variance of a uniform quantiser's error
        sensing=measurements.sensing_matrix(),
        atoms=atoms,
    )
    return (frames * deviations * taken.step).ravel()


@cache
def _atoms(basis: str) -> Array:
    with np.load(ATOMS_FILE) as file:
        return file[basis].astype(np.float64)
