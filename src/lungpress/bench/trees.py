"""The panel's third kind of detector: extra trees on a cycle's spectrum, tonality and spikiness."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from itertools import pairwise
from pathlib import Path
from typing import Self

import numpy as np
import pandas as pd
from scipy import ndimage, signal
from sklearn.ensemble import ExtraTreesRegressor

from lungpress.base.arrays import Array
from lungpress.base.parallel import parallel_map
from lungpress.models.cycles.features import SOUNDS, SPAN_COLUMNS
from lungpress.models.cycles.training import patient_weights
from lungpress.models.features.base import SAMPLE_RATE, Load

WINDOW, HOP = 256, 128
LEVEL_BINS = np.geomspace(6, 116, 13).round().astype(int)  # 90 to 1,800 Hz
SPIKE_FILTERS = [
    signal.butter(2, band, "bandpass", fs=SAMPLE_RATE, output="sos")
    for band in pairwise((100, 250, 500, 1000, 1800))
]


@dataclass(frozen=True)
class TreeDetector:
    forest: ExtraTreesRegressor

    @classmethod
    def train(cls, cycles: pd.DataFrame, *, load: Load) -> Self:
        """From a `cycle_table`."""
        items = [(path, rows[SPAN_COLUMNS].to_numpy()) for path, rows in cycles.groupby("path", sort=False)]
        values = np.vstack(list(parallel_map(partial(_of_file, load=load), items, label="Trees")))
        forest = ExtraTreesRegressor(200, min_samples_leaf=3, max_features=0.2, random_state=0)
        return cls(forest.fit(values, cycles[list(SOUNDS)].to_numpy(float), patient_weights(cycles)))

    def __call__(self, versions: Sequence[Array], spans: Array) -> Array:
        values = np.vstack([span_values(samples, spans) for samples in versions])
        return self.forest.predict(values).reshape(len(versions), len(spans), len(SOUNDS))


def span_values(samples: Array, spans: Array) -> Array:
    """`(spans, values)`: the mean, deviation and largest of each track. The level does not count."""
    samples = np.pad(samples / (np.abs(samples).max() or 1), (0, WINDOW + -len(samples) % HOP))
    power = signal.spectrogram(samples, SAMPLE_RATE, "hann", WINDOW, WINDOW - HOP)[2].T
    power = power[:, : LEVEL_BINS[-1]] + 1e-6 * power[:, LEVEL_BINS[0] :].mean() + 1e-30
    levels = np.log(np.add.reduceat(power, LEVEL_BINS[:-1], axis=1))
    steady = np.log(ndimage.uniform_filter1d(power, 3, axis=0).clip(power.min()))
    tones = np.maximum.reduceat(steady - ndimage.uniform_filter1d(steady, 9), LEVEL_BINS[:-1:2], axis=1)
    squares = np.stack([signal.sosfilt(each, samples) ** 2 for each in SPIKE_FILTERS])
    squares = (squares + 1e-6 * squares.mean() + 1e-30).reshape(len(squares), -1, HOP)
    second, fourth = (each[:, 1:] + each[:, :-1] for each in (squares.sum(axis=2), (squares**2).sum(axis=2)))
    shapes = levels - levels.mean(axis=1, keepdims=True), levels - np.median(levels, axis=0)
    tracks = np.hstack([*shapes, tones, np.log(fourth / second**2).T])
    starts = (spans[:, 0] * SAMPLE_RATE / HOP).astype(int).clip(0, len(tracks) - 1)
    ends = np.maximum((spans[:, 1] * SAMPLE_RATE / HOP).astype(int), starts + 1)
    parts = (tracks[span] for span in map(slice, starts, ends))
    return np.array([np.r_[part.mean(axis=0), part.std(axis=0), part.max(axis=0)] for part in parts])


def _of_file(item: tuple[str, Array], *, load: Load) -> Array:
    return span_values(load(Path(item[0])), item[1])
