"""Add faint sounds of known shape to a recording, and look for them again after a codec. No model is asked.

Everything is measured after whitening, so a level means the same under any stethoscope and any breath.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import chain
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from scipy import ndimage, signal

from lungpress.audio.resample import resample
from lungpress.base.arrays import Array
from lungpress.base.parallel import parallel_map
from lungpress.base.seeds import named_rng
from lungpress.codecs.base import Codec
from lungpress.scoring.codecs import load_source, round_trip
from lungpress.scoring.fidelity import SCORING_RATE as RATE

STANDARD_LEVEL_DB = 15.0  # a matched filter sees 5.6 standard deviations
TAPS, BAND_HZ, OVERSAMPLING = 128, (100, 1800), 16
MARGIN = RATE // 10  # between a sound and the edges of its second; also how near two events count as one

Channel = Callable[[Array], Array]  # a codec there and back, or a floor


def crackle(rng: np.random.Generator, *, deflection_ms: float, duration_ms: float) -> Array:
    """Two cycles that slow down. The first half-cycle lasts the initial deflection width."""
    deflection, duration = np.array([deflection_ms, duration_ms]) * rng.uniform(0.85, 1.15, 2)
    t = np.linspace(0, 1, round(duration / 1000 * RATE * OVERSAMPLING))
    wave = np.sin(4 * np.pi * t ** (np.log(1 / 4) / np.log(deflection / duration)))
    wave *= rng.choice([-0.5, 0.5]) * (1 + np.cos(2 * np.pi * (np.sqrt(t) - 0.5)))
    return resample(np.pad(wave, 16 * OVERSAMPLING), from_hz=RATE * OVERSAMPLING, to_hz=RATE)


def wheeze(rng: np.random.Generator) -> Array:
    """300 ms of one tone that glides a little."""
    t, hz = np.arange(round(0.3 * RATE)) / RATE, rng.uniform(200, 800)
    return signal.chirp(t, hz, t[-1], hz * rng.uniform(0.9, 1.1)) * signal.windows.tukey(len(t), 0.3)


SOUNDS: dict[str, Callable[[np.random.Generator], Array]] = {
    "fine": partial(crackle, deflection_ms=0.7, duration_ms=5),
    "coarse": partial(crackle, deflection_ms=1.5, duration_ms=10),
    "wheeze": wheeze,
}


def whitening_filter(background: Array) -> Array:
    """Taps that flatten the background's median spectrum within the band, and give it a variance of 1."""
    hz, power = signal.welch(background, RATE, nperseg=TAPS, average="median")
    gain = ((hz >= BAND_HZ[0]) & (hz <= BAND_HZ[1])) / np.sqrt(power + 1e-5 * power.max() + 1e-30)
    taps = np.fft.fftshift(np.fft.irfft(gain)) * signal.get_window("hann", TAPS)
    return taps / signal.oaconvolve(background, taps, "same").std()


@dataclass(frozen=True)
class Mixed:
    """A background with one sound a second. `filters[i]`, from sample `starts[i]`, matches sound i."""

    samples: Array
    filters: list[Array]  # they whiten too, and the sound alone gives them a response of 1
    starts: list[int]

    def kept(self, output: Array) -> int:
        """The sounds whose response is between half and twice what it was."""
        pairs = list(zip(self.starts, self.filters, strict=True))
        before, after = (
            np.array([each[start : start + len(taps)] @ taps for start, taps in pairs])
            for each in (self.samples, output)
        )
        return int(((after * before >= before**2 / 2) & (np.abs(after) <= 2 * np.abs(before))).sum())

    def invented(self, output: Array) -> int:
        """The moments at which a filter responds as to a sound, and over twice as much as it did there."""
        found = np.zeros(len(output))
        for taps in self.filters:
            after = np.abs(signal.oaconvolve(output, taps[::-1], "same"))
            if (after >= 1).any():
                before = np.abs(signal.oaconvolve(self.samples, taps[::-1], "same"))
                near = ndimage.maximum_filter1d(before, RATE // 100)
                found = np.maximum(found, after * (after > 2 * near))
        return len(signal.find_peaks(found, height=1, distance=MARGIN)[0])


def add_sounds(background: Array, kind: str, *, level_db: float, rng: np.random.Generator) -> Mixed:
    """`level_db` is a whitened sound's energy over the whitened background's variance."""
    whitening, samples = whitening_filter(background), background.copy()
    filters, starts = [], []
    for second in range(len(background) // RATE):
        sound = SOUNDS[kind](rng)
        white = np.convolve(sound, whitening)
        sound *= 10 ** (level_db / 20) / np.linalg.norm(white)
        start = second * RATE + int(rng.integers(MARGIN, RATE - MARGIN - len(sound)))
        samples[start : start + len(sound)] += sound
        filters.append(np.correlate(white, whitening, "full") / np.linalg.norm(white) / 10 ** (level_db / 20))
        starts.append(start - (TAPS - 1))
    gain = 0.9 / np.abs(samples).max()
    return Mixed(np.round(samples * gain * 32768) / 32768, [taps / gain for taps in filters], starts)


def _same_spectrum(samples: Array) -> Array:
    spectrum = np.fft.rfft(samples)
    turns = named_rng(0, "phases").random(len(spectrum))
    return np.fft.irfft(spectrum * np.exp(2j * np.pi * turns), len(samples))


FLOORS: dict[str, Channel] = {  # to set beside the codecs
    "silence": np.zeros_like,
    "noise": _same_spectrum,
    "low_pass": partial(signal.sosfiltfilt, signal.butter(8, 400, fs=RATE, output="sos")),
}


def score_added_sounds(
    codecs: Mapping[str, Codec], paths: Sequence[Path], *, level_db: float = STANDARD_LEVEL_DB
) -> pd.DataFrame:
    """For each codec and floor, the share kept of each kind, and the events `invented` in a minute.

    The recordings must have sound in them. If none lasts a second, the table is empty.
    """
    channels = {name: partial(_through, codec) for name, codec in codecs.items()} | FLOORS
    counts = parallel_map(partial(_count, channels=channels, level_db=level_db), paths, label="Added sounds")
    rows = pd.DataFrame(chain(*counts), columns=["codec", "kind", "added", "kept", "invented"])
    sums = rows.groupby(["codec", "kind"], sort=False).sum()
    shares = (sums["kept"] / sums["added"]).unstack().reindex(rows["codec"].unique())
    invented = (60 * sums["invented"] / sums["added"]).groupby("codec").sum()
    return shares.reindex(columns=list(SOUNDS)).assign(invented=invented)


def _through(codec: Codec, samples: Array) -> Array:
    return round_trip(codec, samples)[1]


def _count(path: Path, *, channels: Mapping[str, Channel], level_db: float) -> list[tuple[Any, ...]]:
    background, rows = load_source(path), []
    for kind in SOUNDS if len(background) >= RATE else ():
        mixture = add_sounds(background, kind, level_db=level_db, rng=named_rng(0, "added", kind, path.stem))
        for name, channel in channels.items():
            output = channel(mixture.samples)
            rows.append((name, kind, len(mixture.starts), mixture.kept(output), mixture.invented(output)))
    return rows
