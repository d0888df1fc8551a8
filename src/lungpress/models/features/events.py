"""Crackle and wheeze measures."""

from itertools import pairwise

import numpy as np
from scipy import fft, ndimage

from lungpress.base.arrays import Array
from lungpress.models.features.base import SAMPLE_RATE, FeatureSet
from lungpress.models.features.spectra import FLOOR, log_mel, relative_power

PERCENTILES = (50, 90, 99)
CRACKLE_WINDOW, CRACKLE_HOP, CRACKLE_BANDS = 64, 16, 6
CRACKLE_RISES_DB = (6, 12)
WHEEZE_WINDOW, WHEEZE_HOP = 512, 128
WHEEZE_EDGES_HZ = (100, 200, 400, 800, 1600)
WHEEZE_RISES_DB = (7, 10)


class Events(FeatureSet):
    """How far, and how often, short bursts and steady tones stand out from what surrounds them."""

    def extract(self, samples: Array) -> Array:
        bursts = _summarise(_burst_rises(samples), CRACKLE_RISES_DB)
        return np.concatenate([bursts, _summarise(_tone_rises(samples), WHEEZE_RISES_DB)])


def _burst_rises(samples: Array) -> Array:
    """`(windows, bands)`: dB by which 16 ms exceed the 100 ms around them."""
    levels = log_mel(samples, bands=CRACKLE_BANDS, window=CRACKLE_WINDOW, hop=CRACKLE_HOP)
    return levels - ndimage.uniform_filter1d(levels, 25, axis=0)


def _tone_rises(samples: Array) -> Array:
    """`(windows, octaves)`: dB by which the clearest tone of about 200 ms exceeds the 100 Hz around it."""
    levels = 10 * np.log10(relative_power(samples, window=WHEEZE_WINDOW, hop=WHEEZE_HOP) + FLOOR)
    levels -= np.median(levels, axis=0)  # hum that never stops is no wheeze
    rises = ndimage.uniform_filter1d(levels - ndimage.uniform_filter1d(levels, 13, axis=1), 4, axis=0)
    hz = fft.rfftfreq(WHEEZE_WINDOW, 1 / SAMPLE_RATE)
    octaves = [rises[:, (hz >= low) & (hz < high)].max(axis=1) for low, high in pairwise(WHEEZE_EDGES_HZ)]
    return np.stack(octaves, axis=1)


def _summarise(rises: Array, thresholds_db: tuple[int, ...]) -> Array:
    shares = [np.sqrt((rises > threshold).mean(axis=0)) for threshold in thresholds_db]
    return np.concatenate([np.percentile(rises, PERCENTILES, axis=0), shares]).ravel()
