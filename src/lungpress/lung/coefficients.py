"""Read a `.lung` file's time-frequency power without turning it back into audio."""

import io
from typing import NamedTuple

import numpy as np

from lungpress.base.arrays import Array
from lungpress.lung.bursts import gain_curve
from lungpress.lung.container import Reader
from lungpress.lung.layout import Layout
from lungpress.lung.payload import step_size
from lungpress.lung.stream import read_contents
from lungpress.lung.whole import require_fit_in_memory

BINS = 128


class Power(NamedTuple):
    """`power` is `(time frames, BINS)`. Frame i covers the `hop_seconds` from i × `hop_seconds`."""

    power: Array
    frequencies_hz: Array
    hop_seconds: float


def read_power(data: bytes) -> Power:
    """The squares of the decoded MDCT coefficients, noise included, as the mean over channels.

    A file's frames vary in size, so their energy is shared out on one grid, that of frames of `BINS` samples.
    The grid's sum is close to the energy of the decoded audio at the coding rate.
    """
    require_fit_in_memory(data)
    reader = Reader(io.BytesIO(data))
    header, blocks = reader.header, []
    for block in reader.blocks():
        total = np.zeros((-(-block.samples(header) // BINS), BINS))
        for _, content in read_contents(block, header):
            kept, noise = (_on_grid(content.layout, spectrum**2) for spectrum in content.spectra())
            gains = np.square(gain_curve(content.gains)).reshape(-1, BINS).mean(axis=1, keepdims=True)
            total += (kept + gains * noise)[: len(total)] * step_size(content.fields.step) ** 2
        blocks.append(total / header.channels)
    frequencies = (np.arange(BINS) + 0.5) * header.coding_rate / (2 * BINS)
    return Power(np.concatenate(blocks), frequencies, BINS / header.coding_rate)


def _on_grid(layout: Layout, energies: Array) -> Array:
    sizes, _ = layout.in_samples()
    starts, grid = np.cumsum(sizes) - sizes, np.zeros((len(energies) // BINS, BINS))
    for size in set(sizes.tolist()):
        chosen = starts[sizes == size]
        frames = energies[chosen[:, None] + np.arange(size)]
        if size < BINS:
            np.add.at(grid, chosen // BINS, np.repeat(frames, BINS // size, axis=1) * size / BINS)
        else:
            rows = chosen[:, None] // BINS + np.arange(size // BINS)
            grid[rows] = frames.reshape(len(chosen), 1, BINS, -1).mean(axis=3)
    return grid
