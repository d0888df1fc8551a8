"""Read a `.lung` file's time-frequency power without turning it back into audio."""

import ctypes
import io
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from lungpress.base.arrays import Array
from lungpress.base.errors import LungpressError
from lungpress.lung.core import allocate, library, require_ok
from lungpress.lung.declarations import BlockFields, BlockSpectra, EventKind, Status
from lungpress.lung.reader import Reader
from lungpress.lung.whole import require_fit_in_memory

BINS = 128
_NO_MDCT = "The file does not hold the MDCT of its audio. Compress with --tune waveform, or decompress it."
_SLOT, _UNITY = 64, 4  # samples to a gain, and the gain that changes nothing


class Power(NamedTuple):
    """`power` is `(time frames, BINS)`. Frame i covers the `hop_seconds` from i × `hop_seconds`."""

    power: Array
    frequencies_hz: Array
    hop_seconds: float


def read_power(data: bytes) -> Power:
    """The squares of the decoded MDCT coefficients, noise included, as the mean over channels.

    The file is of version 1, or tuned for the waveform. Its frames vary in size, so their energy is shared
    out on one grid, that of frames of `BINS` samples. The grid's sum is close to the decoded audio's energy.
    """
    require_fit_in_memory(data)
    reader, core = Reader(io.BytesIO(data), skip=True), library()
    header, blocks, spectra, block = reader.header, [], BlockSpectra(), BlockFields()
    memory = allocate(core.lung_decoder_size())
    if header.is_live:
        raise LungpressError(_NO_MDCT)
    for event in (each for each in reader if each.kind == EventKind.BLOCK):
        require_ok(core.lung_read_block(header, event.data, event.bytes, block, ctypes.c_size_t()))
        total, sizes = (
            np.zeros((-(-block.samples // BINS), BINS)),
            [*filter(None, block.sizes[: header.channels])],
        )
        for payload, size in zip(accumulate(sizes, initial=event.data + block.start), sizes, strict=False):
            if core.lung_read_spectra(memory, header, block, payload, size, spectra) != Status.OK:
                raise LungpressError(_NO_MDCT)
            total += _power(spectra)[: len(total)]
        blocks.append(total / header.channels)
    frequencies = (np.arange(BINS) + 0.5) * header.coding_rate / (2 * BINS)
    return Power(np.concatenate(blocks), frequencies, BINS / header.coding_rate)


def _power(spectra: BlockSpectra) -> Array:
    sizes = 32 << np.array(spectra.ranks[: spectra.frames])
    length = sizes.sum()
    kept, noise = (
        _on_grid(sizes, np.ldexp(np.asarray(values)[:length], exponent) ** 2)
        for values, exponent in (
            (spectra.kept, spectra.kept_exponent),
            (spectra.noise, spectra.noise_exponent),
        )
    )
    factors = np.exp2((np.array(spectra.gains[: length // _SLOT]) - _UNITY) / 2)
    curve = np.interp(np.arange(length), _SLOT * np.arange(len(factors)) + (_SLOT - 1) / 2, factors)
    return kept + np.square(curve).reshape(-1, BINS).mean(axis=1, keepdims=True) * noise


def _on_grid(sizes: Array, energies: Array) -> Array:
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
