"""Add faint sounds of known shape to a recording, and look for them again after a codec. No model is asked.

Everything is measured after whitening, so a level means the same under any stethoscope and any breath.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import chain, product
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from scipy import fft, ndimage, signal

from lungpress.audio.resample import resample
from lungpress.base.arrays import Array
from lungpress.base.parallel import parallel_map
from lungpress.base.seeds import named_rng
from lungpress.codecs.base import Codec
from lungpress.scoring.codecs import kbps, load_source, round_trip
from lungpress.scoring.fidelity import SCORING_RATE as RATE

STANDARD_LEVEL_DB = 15.0  # a matched filter sees 5.6 standard deviations
TAPS, BAND_HZ, OVERSAMPLING = 128, (100, 1800), 16
MARGIN = RATE // 10  # between a sound and the edges of its second; also how near two events count as one

COUNT_COLUMNS = ["recording", "codec", "level_db", "kind", "added", "kept", "invented", "kbps"]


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
    hz, _, spectra = signal.spectrogram(background, RATE, "hann", TAPS, TAPS // 2)
    power = np.median(spectra, axis=1)  # Welch's median, which `signal.welch` takes 30 times as long to give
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
        after = self._responses(output)
        if not (strong := (after >= 1).any(axis=1)).any():
            return 0
        found = (after * (after > 2 * self._near))[strong].max(axis=0)
        return len(signal.find_peaks(found, height=1, distance=MARGIN)[0])

    @cached_property
    def _near(self) -> Array:
        return ndimage.maximum_filter1d(self._responses(self.samples), RATE // 100)

    @cached_property
    def _spectra(self) -> Array:
        """Of each filter, reversed and centred. Every codec's output meets the same ones."""
        size = 2 * fft.next_fast_len((len(self.samples) + RATE) // 2, real=True)
        centred = [
            np.roll(np.pad(taps[::-1], (0, size - len(taps))), -((len(taps) - 1) // 2))
            for taps in self.filters
        ]
        return fft.rfft(np.array(centred, np.float32))

    def _responses(self, audio: Array) -> Array:
        spectrum = fft.rfft(audio.astype(np.float32), 2 * (self._spectra.shape[1] - 1))
        return np.abs(fft.irfft(self._spectra * spectrum)[:, : len(audio)])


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


def _low_passed(samples: Array) -> Array:
    sections = signal.butter(8, 400, fs=RATE, output="sos")
    return signal.sosfiltfilt(sections, samples, padlen=min(27, len(samples) - 1))  # 27 is scipy's default


FLOORS: dict[str, Callable[[Array], Array]] = {  # to set beside the codecs
    "silence": np.zeros_like,
    "noise": _same_spectrum,
    "low_pass": _low_passed,
}


def score_added_sounds(
    codecs: Mapping[str, Codec], paths: Sequence[Path], *, level_db: float = STANDARD_LEVEL_DB
) -> pd.DataFrame:
    """For each codec and floor, the share kept of each kind, and the events `invented` in a minute.

    The recordings must have sound in them. If none lasts a second, the table is empty.
    """
    counts = parallel_map(partial(_count, codecs=codecs, level_db=level_db), paths, label="Added sounds")
    rows = pd.DataFrame(chain(*counts), columns=COUNT_COLUMNS)[["codec", "kind", "added", "kept", "invented"]]
    sums = rows.groupby(["codec", "kind"], sort=False).sum()
    shares = (sums["kept"] / sums["added"]).unstack().reindex(rows["codec"].unique())
    invented = (60 * sums["invented"] / sums["added"]).groupby("codec").sum()
    return shares.reindex(columns=list(SOUNDS)).assign(invented=invented)


def count_added_sounds(
    background: Array,
    codecs: Mapping[str, Codec],
    *,
    name: str,
    levels_db: Sequence[float] = (STANDARD_LEVEL_DB,),
) -> list[tuple[Any, ...]]:
    """Rows of `COUNT_COLUMNS` for each codec and floor; none if the recording is silent or under a second.

    Every level gets the same sounds at the same moments.
    """
    rows = []
    for level, kind in product(levels_db, SOUNDS) if len(background) >= RATE and background.any() else ():
        mixed = add_sounds(background, kind, level_db=level, rng=named_rng(0, "added", kind, name))
        outputs = {key: round_trip(codec, mixed.samples) for key, codec in codecs.items()}
        floors = {key: (None, floor(mixed.samples)) for key, floor in FLOORS.items()}
        for key, (size, output) in (outputs | floors).items():
            counts = len(mixed.starts), mixed.kept(output), mixed.invented(output)
            rows.append((name, key, level, kind, *counts, np.nan if size is None else kbps(size, background)))
    return rows


def _count(path: Path, *, codecs: Mapping[str, Codec], level_db: float) -> list[tuple[Any, ...]]:
    return count_added_sounds(load_source(path), codecs, name=path.stem, levels_db=[level_db])
