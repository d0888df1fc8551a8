"""A few labelled crackles of the test half, stretched in time, before and after some codecs."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd
from scipy import ndimage, signal

from lungpress.base.arrays import Array
from lungpress.bench.trials import Rows, Trial, run_trials
from lungpress.codecs.base import Codec
from lungpress.datasets.halves import spread
from lungpress.scoring.added_sounds import whitening_filter
from lungpress.scoring.fidelity import SCORING_RATE as RATE
from lungpress.studies.codec_quality.keys import SHOWN_ABOVE_HZ

CODECS, SHOWN = ("lung_4", "lung_2", "lung_waveform_4", "opus_8"), 4
_BEFORE, _AFTER, _STANDS_OUT = 40, 80, 4.5  # samples about the peak, and deviations of the whitened breath


def crackles_before_and_after(
    codecs: Mapping[str, Codec],
    recordings: pd.DataFrame,
    cycles: pd.DataFrame,
    *,
    load: Callable[[Path], Array],
) -> pd.DataFrame:
    """Rows of recording, codec, ms, original and decoded. None if there are no such crackles or codecs."""
    cycles = cycles[cycles["crackles"].astype(bool) & ~cycles["wheezes"].astype(bool)]
    shown = spread(recordings[recordings["recording"].isin(cycles["recording"])], SHOWN)
    return run_trials(
        {name: codecs[name] for name in CODECS if name in codecs},
        dict(zip(shown["recording"], shown["path"], strict=True)),
        partial(_trials, cycles=cycles, load=load),
        label="Crackles",
    ).table(["recording", "codec", "ms", "original", "decoded"])


def _trials(name: str, path: Path, *, cycles: pd.DataFrame, load: Callable[[Path], Array]) -> Iterator[Trial]:
    source = load(path)
    spans = cycles.loc[cycles["recording"] == name, ["start_seconds", "end_seconds"]].to_numpy()
    if (peak := typical_click(source, spans)) is not None:
        yield Trial(source, partial(_waves, source=source, peak=peak))


def _waves(copies: Sequence[Array], *, source: Array, peak: int) -> Iterator[Rows]:
    high_pass = signal.butter(4, SHOWN_ABOVE_HZ, "highpass", fs=RATE, output="sos")
    original, *others = signal.sosfiltfilt(high_pass, [source, *copies])[:, peak - _BEFORE : peak + _AFTER]
    for decoded in others:
        points = zip(np.arange(-_BEFORE, _AFTER) * 1000 / RATE, original, decoded, strict=True)
        yield [{"ms": ms, "original": before, "decoded": after} for ms, before, after in points]


def typical_click(samples: Array, spans: Array) -> int | None:
    """Where the median one lies, by how far it stands out, of the sharp sounds in `spans` of seconds."""
    if len(samples) < RATE or not samples.any():
        return None
    white = np.abs(signal.oaconvolve(samples, whitening_filter(samples), "same"))
    heights = white / np.sqrt(ndimage.uniform_filter1d(white**2, RATE // 5).clip(1e-12))
    peaks = signal.find_peaks(heights[_BEFORE:-_AFTER], height=_STANDS_OUT, distance=_AFTER)[0] + _BEFORE
    peaks = peaks[((peaks >= spans[:, :1] * RATE) & (peaks < spans[:, 1:] * RATE)).any(axis=0)]
    return int(peaks[np.argsort(heights[peaks])[len(peaks) // 2]]) if len(peaks) else None
