"""The steps between a recording and the blocks that are coded, on streams of `(frames, channels)` chunks."""

from collections.abc import Iterable, Iterator
from functools import cache

import numpy as np
import soxr
from numpy.lib.stride_tricks import sliding_window_view

from lungpress.base.arrays import Array
from lungpress.lung.core import BLOCK_SAMPLES

_EDGE_WIDTH_HZ = 24  # from 100 dB down to flat
_EDGE_CENTRE_HZ = {70: 66.5, 20: 12.5}  # by the band's start: where the gain is one half
_EDGE_ATTENUATION_DB = 100
_LARGEST_OUTPUT = 1 << 19  # samples from one call of the resampler


def change_rate(chunks: Iterable[Array], *, from_hz: int, to_hz: int) -> Iterator[Array]:
    """Resample n frames to ceil(n × to_hz / from_hz), without delay.

    The first and last samples are taken to last for ever, so that an offset does not become two clicks.
    """
    if from_hz == to_hz:
        yield from chunks
        return
    resampler, given, made = None, 0, 0
    for chunk in filter(len, chunks):
        if resampler is None:
            resampler = soxr.ResampleStream(from_hz, to_hz, chunk.shape[1], dtype="float64", quality="VHQ")
            offset = chunk[0].copy()
            piece = max(1, min(_LARGEST_OUTPUT, _LARGEST_OUTPUT * from_hz // to_hz) // chunk.shape[1])
        for start in range(0, len(chunk), piece):
            output = resampler.resample_chunk(np.ascontiguousarray(chunk[start : start + piece] - offset))
            made += len(output)
            yield output + offset
        given, last = given + len(chunk), chunk[-1:] - offset
    while resampler and (missing := -(-given * to_hz // from_hz) - made) > 0:
        output = resampler.resample_chunk(np.repeat(last, min(piece, from_hz // 10 + 1), axis=0))[:missing]
        made += len(output)
        yield output + offset


def regroup(chunks: Iterable[Array], size: int, *, spare: int = 0) -> Iterator[Array]:
    """New arrays of `size` frames. The last takes the rest: over `spare`, unless it is the only one."""
    held: list[Array] = []
    count = 0
    for chunk in filter(len, chunks):
        held.append(chunk)
        count += len(chunk)
        if count > size + spare:
            joined = np.concatenate(held) if len(held) > 1 else chunk
            while len(joined) > size + spare:
                yield joined[:size].copy()
                joined = joined[size:]
            held, count = [joined], len(joined)
    if held:
        yield np.concatenate(held)


def high_pass(chunks: Iterable[Array], *, low_hz: float, rate: int) -> Iterator[Array]:
    """Remove what lies under about `low_hz`, without delay. The ends are continued by turning them over."""
    if not low_hz:
        yield from chunks
        return
    taps = _high_pass_taps(low_hz, rate)
    reach = len(taps) // 2
    held = None
    for chunk in regroup(chunks, BLOCK_SAMPLES * 2, spare=reach):
        if held is None:
            held = _turned_over(chunk, reach, low_hz)[:reach]
        held = np.concatenate([held[-2 * reach :], chunk])
        yield _convolve(held, taps)
    if held is not None:
        yield _convolve(_turned_over(held[-2 * reach :], reach, low_hz)[reach:], taps)


def _turned_over(samples: Array, reach: int, low_hz: float) -> Array:
    """An odd reflection is smooth, but moves the mean, which a low edge lets through."""
    return np.pad(
        samples, ((reach, reach), (0, 0)), mode="reflect", reflect_type="odd" if low_hz > 20 else "even"
    )


@cache
def _high_pass_taps(low_hz: float, rate: int) -> Array:
    """A windowed sinc by Kaiser's formulas, with no gain at all at 0 Hz."""
    reach = int((_EDGE_ATTENUATION_DB - 8) / 2.285 / (2 * np.pi * _EDGE_WIDTH_HZ / rate) / 2) + 1
    window = np.kaiser(2 * reach + 1, 0.1102 * (_EDGE_ATTENUATION_DB - 8.7))
    low_pass = np.sinc(2 * _EDGE_CENTRE_HZ[int(low_hz)] / rate * np.arange(-reach, reach + 1)) * window
    return (np.arange(-reach, reach + 1) == 0) - low_pass / low_pass.sum()


def _convolve(samples: Array, taps: Array) -> Array:
    """The outputs that all the taps reach. Taking off the first sample makes a constant give exact zeros."""
    size, count = 8 << (len(taps) // 2).bit_length() - 1, len(samples) - len(taps) + 1
    if count <= 0:
        return samples[:0]
    hop = size - len(taps) + 1  # overlap and save, in transforms small enough for the processor's cache
    padded = np.zeros((samples.shape[1], len(samples) + -count % hop))
    np.subtract(samples.T, samples[:1].T, out=padded[:, : len(samples)])
    spectra = np.fft.rfft(sliding_window_view(padded, size, axis=1)[:, ::hop])
    spectra *= np.fft.rfft(taps, size)
    return np.fft.irfft(spectra)[..., -hop:].reshape(len(padded), -1)[:, :count].T
