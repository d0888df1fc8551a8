"""An orthonormal MDCT whose frames and overlaps vary, as a fold at each boundary and a DCT-IV of each frame.

Both steps work in place, so a frame's coefficients lie where its samples did. Sizes and overlaps are powers
of two. Each frame starts at a multiple of its size, and every size divides the whole length.
"""

from functools import cache

import numpy as np

from lungpress.base.arrays import Array
from lungpress.lung.compiled import kernel

_STEEPNESS = 0.4  # 0 is the sine window; more trades a wider main lobe for less leakage far away


@cache
def slope(overlap: int) -> Array:
    """The window's rise over `overlap` samples. Its square and its mirror's square sum to one."""
    time = (np.arange(overlap) + 0.5) / overlap
    return np.sin(np.pi / 2 * time - _STEEPNESS / 4 * np.sin(2 * np.pi * time))


def dct4(frames: Array) -> Array:
    """The orthonormal DCT-IV along the last axis of a contiguous array, in place. The size is even."""
    size = frames.shape[-1]
    _dct4_at(frames.reshape(-1), np.arange(0, frames.size, size), size)
    return frames


def _dct4_at(values: Array, starts: Array, size: int) -> None:
    """Through a complex FFT of half the size. Importing SciPy's would take a third of a command's time."""
    pairs = np.empty((len(starts), size // 2), np.result_type(values, np.complex64))
    before, after = _twiddles(size, pairs.dtype)
    _gather(values, starts, before, pairs)
    np.fft.fft(pairs, norm="ortho", out=pairs)
    _scatter(pairs, after, starts, values)


@kernel
def _gather(values: Array, starts: Array, twiddles: Array, pairs: Array) -> None:
    for frame in range(len(starts)):
        first, last = starts[frame], starts[frame] + 2 * len(twiddles) - 1
        for n in range(len(twiddles)):
            pairs[frame, n] = complex(values[first + 2 * n], values[last - 2 * n]) * twiddles[n]


@kernel
def _scatter(pairs: Array, twiddles: Array, starts: Array, values: Array) -> None:
    for frame in range(len(starts)):
        first, last = starts[frame], starts[frame] + 2 * len(twiddles) - 1
        for k in range(len(twiddles)):
            turned = pairs[frame, k] * twiddles[k]
            values[first + 2 * k], values[last - 2 * k] = turned.real, -turned.imag


@cache
def _twiddles(size: int, dtype: np.dtype) -> tuple[Array, Array]:
    turns = -1j * np.pi * np.arange(size // 2) / size
    return np.exp(turns - 0.25j * np.pi / size).astype(dtype), np.exp(turns).astype(dtype)


def fold(samples: Array, boundaries: Array, overlap: int, *, undo: bool = False) -> None:
    """Rotate, in place, each pair of samples that mirror each other within `overlap / 2` of a boundary."""
    half = overlap // 2
    if len(boundaries) and not half <= boundaries.min() <= boundaries.max() <= len(samples) - half:
        raise ValueError("an overlap reaches outside the samples")
    _rotate(samples, boundaries, slope(overlap), -1.0 if undo else 1.0)


@kernel
def _rotate(samples: Array, boundaries: Array, rise: Array, sign: float) -> None:
    half = len(rise) // 2
    for boundary in boundaries:
        for n in range(half):
            near, far = rise[half + n], sign * rise[half - 1 - n]
            right, left = samples[boundary + n], samples[boundary - 1 - n]
            samples[boundary + n], samples[boundary - 1 - n] = (
                near * right + far * left,
                near * left - far * right,
            )


def mdct(samples: Array, sizes: Array, overlaps: Array) -> Array:
    """Transform `(sum(sizes),)` samples. `overlaps[i]` joins frames i and i + 1 and exceeds neither."""
    values = np.array(samples, np.float64)
    _fold_all(values, sizes, overlaps, undo=False)
    _transform_frames(values, sizes)
    return values


def inverse_mdct(coefficients: Array, sizes: Array, overlaps: Array) -> Array:
    """The samples whose `mdct` is `coefficients`."""
    values = np.array(coefficients, np.float64)
    _transform_frames(values, sizes)
    _fold_all(values, sizes, overlaps, undo=True)
    return values


def half_spectra(samples: Array, size: int, overlaps: Array) -> Array:
    """What each half of each frame of one `size` adds to its coefficients, under each of `overlaps`.

    The shape is `(2, overlaps, frames, size)`, in float32. A frame with overlaps i on its left and j on its
    right has the coefficients `result[0, i] + result[1, j]`, so n² windows cost 2n transforms.
    """
    frames = np.asarray(samples, np.float32).reshape(-1, size)
    middle = size // 2
    halves = np.zeros((2, len(overlaps), *frames.shape), np.float32)
    halves[0, :, :, :middle], halves[1, :, :, middle:] = frames[:, :middle], frames[:, middle:]
    for index, overlap in enumerate(overlaps):
        half, window = overlap // 2, slope(overlap).astype(np.float32)
        heads, tails = frames[1:, :half], frames[:-1, : -half - 1 : -1]
        near, far = window[half:], window[half - 1 :: -1]
        halves[0, index, 1:, :half] = near * heads + far * tails
        halves[1, index, :-1, : -half - 1 : -1] = near * tails - far * heads
    return dct4(halves)


def _fold_all(values: Array, sizes: Array, overlaps: Array, *, undo: bool) -> None:
    boundaries = np.cumsum(sizes)[:-1]
    for overlap in set(overlaps.tolist()):
        fold(values, boundaries[overlaps == overlap], overlap, undo=undo)


def _transform_frames(values: Array, sizes: Array) -> None:
    if sizes.sum() != len(values):
        raise ValueError("the frames do not cover the samples")
    starts = np.cumsum(sizes) - sizes
    for size in set(sizes.tolist()):
        _dct4_at(values, starts[sizes == size], size)
