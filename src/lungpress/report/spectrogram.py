"""Spectrograms to look at, and a detector's marks on one."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np
from matplotlib.figure import Figure
from matplotlib.patches import Patch
from scipy.signal import spectrogram

from lungpress.base.arrays import Array
from lungpress.models.cycles.marks import Mark
from lungpress.models.features.base import SAMPLE_RATE
from lungpress.report.figures import COLOURS, plain

WINDOW, HOP, MOST_COLUMNS = 128, 32, 2500
RANGE_DB, COLOUR_MAP = 70, "magma"
ROW_SECONDS, MOST_ROWS = 20, 6
_LANES = {"crackles": (2060, COLOURS[0]), "wheezes": (2200, COLOURS[2])}  # above the sound, in Hz


def levels_db(samples: Array) -> Array:
    """`(bins, columns)` from 0 Hz up. A long recording's columns hold their frames' highest levels."""
    padded = np.pad(samples.astype(np.float32), WINDOW // 2)
    power = spectrogram(padded, SAMPLE_RATE, "hann", WINDOW, WINDOW - HOP)[2]
    starts = np.arange(0, power.shape[1], -(-power.shape[1] // MOST_COLUMNS))
    return 10 * np.log10(np.maximum.reduceat(power, starts, axis=1) + 1e-20)


def marks_figure(samples: Array, marks: Sequence[Mark], *, title: str) -> Figure:
    """For `(frames,)` audio at `SAMPLE_RATE`. A long recording goes on over several rows."""
    rows = int(np.clip(round(len(samples) / SAMPLE_RATE / ROW_SECONDS), 1, MOST_ROWS))
    edges = np.linspace(0, len(samples), rows + 1).astype(int)
    levels = [levels_db(samples[start:end]) for start, end in pairwise(edges)]
    top = max(each.max() for each in levels)
    figure = Figure(figsize=(12, 1.2 + 2.6 * rows))
    grid = figure.subplots(rows, squeeze=False)[:, 0]
    for axes, values, span in zip(grid, levels, pairwise(edges / SAMPLE_RATE), strict=True):
        extent = (*span, 0, SAMPLE_RATE / 2)
        axes.imshow(
            values, COLOUR_MAP, aspect="auto", origin="lower", extent=extent, clim=(top - RANGE_DB, top)
        )
        for sound, (hz, colour) in _LANES.items():
            bars = [(m.start_seconds, m.end_seconds - m.start_seconds) for m in marks if m.sound == sound]
            axes.broken_barh(bars, (hz, 100), color=colour)
        axes.set(xlim=span, ylim=(0, 2340), ylabel="Hz")
    grid[0].set_title(plain(title), loc="left")
    grid[-1].set_xlabel("Seconds. The marks are a model's, not a clinician's.")
    handles = [Patch(color=colour, label=sound) for sound, (_, colour) in _LANES.items()]
    grid[0].legend(handles=handles, loc="lower right", bbox_to_anchor=(1, 1), ncols=2, frameon=False)
    return figure
