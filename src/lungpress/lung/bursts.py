"""A gain on the noise every 64 samples, which keeps the timing of crackles too faint to get points."""

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from lungpress.base.arrays import Array
from lungpress.lung.compiled import kernel
from lungpress.lung.rangecoder import code_symbol
from lungpress.lung.tables import LungTables

SLOT = 64
GAINS = 16
UNITY = 4
"""Gain g multiplies the noise by 2^((g − UNITY) / 2)."""

_BANDS = 16
_WINDOW = np.hanning(2 * SLOT + 2)[1:-1].astype(np.float32)


def gain_curve(gains: Array) -> Array:
    """A factor for each sample: straight lines between the factors at the slots' centres."""
    factors = np.exp2((np.concatenate([gains[:1], gains, gains[-1:]]) - UNITY) / 2)
    lines = factors[:-1, None] + np.diff(factors)[:, None] * ((np.arange(SLOT) + 0.5) / SLOT)
    return lines.ravel()[SLOT // 2 : -SLOT // 2]


def band_powers(samples: Array) -> Array:
    """`(slots, bands)`: the mean square around each slot, in equal bands without the lowest."""
    frames = sliding_window_view(np.pad(samples.astype(np.float32), SLOT // 2), 2 * SLOT)[::SLOT]
    parts = (
        np.fft.rfft(frames * _WINDOW).view(np.float32)[:, : 2 * SLOT].reshape(len(frames), _BANDS, -1)[:, 1:]
    )
    return np.einsum("sbi,sbi->sb", parts, parts) * np.float32(_BANDS / SLOT / np.square(_WINDOW).sum())


def choose_gains(
    wanted: Array, kept: Array, noise: Array, *, floor: float, weight: float, model: LungTables
) -> Array:
    """The gains that bring `kept` plus `noise` closest to `wanted`, all `band_powers`, for their bits.

    `weight` is the bits that an error of 1 dB, in all the bands of one slot, is worth.
    """
    found = kept + noise + floor
    shares, shortfalls = noise / found, 10 * np.log10((wanted + floor) / found)
    influence = np.square(shares).sum(axis=1) + 0.5
    best_db = (shares * shortfalls).sum(axis=1) / influence
    errors = (weight / _BANDS * influence)[:, None] * (
        best_db[:, None] - 3.0 * (np.arange(GAINS) - UNITY)
    ) ** 2
    gains = np.zeros(len(errors), np.int64)
    _cheapest_gains(errors, model.gain_bits, np.zeros(errors.shape, np.int64), gains)
    return gains


@kernel
def code_gains(coder: Array, data: Array, tables: Array, gains: Array) -> None:
    """Write `gains`, or read into them, each with the table of the one before."""
    gain = UNITY
    for slot in range(len(gains)):
        gain = gains[slot] = code_symbol(coder, data, tables[gain], gains[slot])


@kernel
def _cheapest_gains(costs: Array, bits: Array, sources: Array, gains: Array) -> None:
    for gain in range(GAINS):
        costs[0, gain] += bits[UNITY, gain]
    for slot in range(1, len(costs)):
        for gain in range(GAINS):
            best = 0
            for before in range(1, GAINS):
                if costs[slot - 1, before] + bits[before, gain] < costs[slot - 1, best] + bits[best, gain]:
                    best = before
            costs[slot, gain] += costs[slot - 1, best] + bits[best, gain]
            sources[slot, gain] = best
    last = UNITY
    for other in range(GAINS):
        if costs[-1, other] < costs[-1, last]:
            last = other
    for slot in range(len(costs) - 1, -1, -1):
        gains[slot], last = last, sources[slot, last]
