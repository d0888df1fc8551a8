"""Find and remove a codec's delay, polarity and gain, which no listener hears and a waveform measure would.

Nothing is removed unless the decoded sound shows it clearly, so a codec that has none is scored as it is.
All three are measured above 100 Hz: a filter of the rumble shifts its phase, and would pass for a delay.

A delay of up to 1 s is found, to a fraction of a sample. A correction must lessen the error by 0.2 dB, and a
level that added noise or dropped detail explains is no gain. A file that correlates with its source by under
0.25 keeps no phase: its delay and gain come from spectrograms, if they are clear there. Samples that a codec
cuts off count as silence.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from scipy import fft, ndimage

from lungpress.base.arrays import Array

MOST_DELAY_SECONDS = 1.0
LEAST_BENEFIT_DB = 0.2  # a correction that lessens the error by less has only fitted the coding noise
LEAST_CORRELATION = 0.25  # of the waveforms, for a codec to count as keeping phase

_RAMP_HZ = (80, 120)
_WHITENING_FLOOR, _ROUNDING = 1e-4, 1e-7  # shares of power
_BLOCK_SECONDS, _ENVELOPE_HOP_SECONDS = 0.1, 0.004
_SIGNIFICANT = 6  # deviations by which the envelopes' best match must stand out from the other lags


class Removed(NamedTuple):
    delay_ms: float = 0.0
    gain_db: float = 0.0
    inverted: bool = False
    keeps_phase: bool = True  # if not, the delay is that of the sound's envelope, and polarity has no meaning

    def undo(self, decoded: Array, *, frames: int, sample_rate: int) -> Array:
        """`frames` samples of `decoded`, without all this. Silence stands for what the codec cut off."""
        moved = _advanced(decoded, round(self.delay_ms * sample_rate / 1000, 9), frames)
        return moved * ((-1 if self.inverted else 1) * 10 ** (-self.gain_db / 20))


def measure(source: Array, decoded: Array, sample_rate: int) -> Removed:
    """What to remove from `decoded`. Both are `(frames,)`, not always of one length."""
    if np.array_equal(source, decoded[: len(source)]):
        return Removed()
    reach = min(round(MOST_DELAY_SECONDS * sample_rate), len(source) // 2)
    size = 2 * fft.next_fast_len((max(len(source), len(decoded)) + reach) // 2 + 1, real=True)
    ramp = np.interp(fft.rfftfreq(size, 1 / sample_rate), _RAMP_HZ, (0, 1)).astype(np.float32)
    scale = np.abs(source).max() or 1
    first, second = (fft.rfft((each / scale).astype(np.float32), size) * ramp for each in (source, decoded))
    x, y = (fft.irfft(each).astype(np.float64) for each in (first, second))
    if min(x @ x, y @ y) < 1e-20:
        return Removed(keeps_phase=False)
    x, y = x[: len(source)], y[: len(decoded)]

    for delay, sign in _waveform_delays(first, second, reach):
        shared = slice(max(0, round(-delay)), max(0, round(len(y) - delay)))  # what the codec did not cut off
        before, after = x[shared], sign * _advanced(y, delay, len(x))[shared]
        if (
            keeps_phase := _correlation(before, after, round(_BLOCK_SECONDS * sample_rate))
            >= LEAST_CORRELATION
        ):
            gain = _gain(before, after)
            error, plain = (np.sum((before - after / each) ** 2) for each in (gain, 1))
            # A gain so slight may be a filter's ripple, unless it is half of all the error.
            gain = (
                gain if _better(error, plain, by_db=3 if abs(gain - 1) < 0.005 else LEAST_BENEFIT_DB) else 1
            )
            break
    else:
        if _correlation(source, _advanced(decoded, 0, len(x)), len(x)) > 0.7:  # only the rumble is in place
            return Removed(keeps_phase=False)
        hop = max(1, round(_ENVELOPE_HOP_SECONDS * sample_rate))
        delay, sign = round(hop * _envelope_delay(x, y, hop, lags=reach // hop)), 1
        gain = _gain(_magnitudes(x, hop), _magnitudes(_advanced(y, delay, len(x)), hop))
    if gain < 1 and decoded.std() > 1.2 * gain * source.std():  # it favoured the rumble over the rest
        gain = 1
    return Removed(float(1000 * delay / sample_rate), float(20 * np.log10(gain)), sign < 0, keeps_phase)


def _waveform_delays(first: Array, second: Array, reach: int) -> Iterator[tuple[float, int]]:
    """Delays in samples, each with its polarity, from two spectra. The likelier comes first.

    The plain correlation is the more exact. But it follows the loud low pitches, at the cost of the crackles
    if a codec delays each pitch differently, so a clear peak of the whitened correlation overrules it.
    """
    cross = second * first.conj()
    before, after = (np.abs(each).astype(np.float64) ** 2 for each in (first, second))
    smooth = ndimage.uniform_filter1d(before / before.sum() + after / after.sum(), len(cross) // 50 + 1)
    white = cross * (weights := 1 / (smooth / smooth.max() + _WHITENING_FLOOR))

    def match(spectrum: Array, delay: float) -> float:
        return float((spectrum @ _phasors(len(spectrum), delay)).real)

    def residue(delay: float, sign: int) -> float:
        """The share of the source that is still missed at the best positive gain."""
        return float(max(1 - max(0, sign * match(cross, delay)) ** 2 / before.sum() / after.sum(), _ROUNDING))

    def plainest(delay: float, sign: int) -> tuple[float, int]:
        least, plainer = residue(delay, sign), ((0, 1), (0, sign), (round(delay), sign))
        return next((each for each in plainer if not _better(least, residue(*each))), (delay, sign))

    whole, sign = _peak(white, reach)
    rough, exact = (_refined(sign * each, whole) for each in (white, cross))
    best, perfect = sign * match(white, rough), np.sqrt((before @ weights) * (after @ weights))
    differs = best > 0.5 * perfect and sign * match(white, exact) < 0.95 * best
    yield plainest(rough if differs else exact, sign)
    whole, sign = _peak(cross, reach)
    yield plainest(_refined(sign * cross, whole), sign)


def _peak(cross: Array, reach: int) -> tuple[int, int]:
    match = np.roll(fft.irfft(cross.astype(np.complex64)), reach)[: 2 * reach + 1]
    peak = int(np.argmax(np.abs(match)))
    return peak - reach, 1 if match[peak] > 0 else -1


def _refined(cross: Array, whole: int) -> float:
    """The correlation's peak within a sample of `whole`, by Newton's method."""
    turns, fraction = np.linspace(0, np.pi, len(cross)), 0.0
    for _ in range(4):
        turned = cross * _phasors(len(cross), whole + fraction) * turns
        if (curvature := turned.real @ turns) <= 0:
            break
        fraction = float(np.clip(fraction - (step := turned.imag.sum() / curvature), -1, 1))
        if abs(step) < 0.01:
            break
    return whole + fraction


def _phasors(bins: int, delay: float) -> Array:
    """What advances a spectrum by `delay` samples. An outer product spares most of the exponentials."""
    steps = 1j * np.pi * delay / max(1, bins - 1) * np.arange(side := int(bins**0.5) + 1)
    return np.outer(np.exp(side * steps), np.exp(steps)).ravel()[:bins]


def _advanced(samples: Array, delay: float, frames: int) -> Array:
    whole = round(delay)
    if delay != whole:
        size = 2 * fft.next_fast_len(len(samples) // 2 + 64, real=True)
        samples = fft.irfft(fft.rfft(samples, size) * _phasors(size // 2 + 1, delay - whole))[: len(samples)]
    samples = samples[whole:] if whole >= 0 else np.pad(samples, (-whole, 0))
    return np.pad(samples[:frames], (0, max(0, frames - len(samples))))


def _correlation(x: Array, y: Array, block: int) -> float:
    """A mean over short blocks, so that one loud knock, which matches at some lag, cannot decide."""
    if not len(x):
        return 0
    starts = np.arange(0, len(x), max(1, block))
    xx, xy, yy = (np.add.reduceat(each, starts) for each in (x * x, x * y, y * y))
    weights = (xx * yy) ** 0.25 + 1e-30
    return float((xy / weights).sum() / weights.sum())


def _better(error: float, than: float, *, by_db: float = LEAST_BENEFIT_DB) -> bool:
    return bool(error * 10 ** (by_db / 10) < than)


def _gain(x: Array, y: Array) -> float:
    """The ratio of the levels, or 1 if coding alone explains it.

    A codec that only adds noise has Σxy = Σx², and one that only leaves things out has Σxy = Σy². Anything
    between the two is no gain, and fitting one by least squares would flatter the codec.
    """
    xx, xy, yy = (float(np.vdot(*pair)) for pair in ((x, x), (x, y), (y, y)))
    if min(xx, xy, yy) <= 0:
        return 1.0
    margin = (xx * yy / xy**2) ** 0.1  # a tenth of that range, or chance would carry a codec past its end
    return (yy / xx) ** 0.5 if xy > (margin + _ROUNDING) * min(xx, yy) else 1.0


def _envelope_delay(x: Array, y: Array, hop: int, *, lags: int) -> float:
    """In hops, from spectrograms, for a codec that keeps the sound and not its waveform. 0 if unclear."""
    if lags < _SIGNIFICANT**2:  # among so few, none could stand out
        return 0
    changes = [np.sqrt(_magnitudes(each, hop)) for each in (x, y)]
    changes = [each - ndimage.uniform_filter1d(each, 51, axis=0) for each in changes]
    size = fft.next_fast_len(max(map(len, changes)) + lags + 1, real=True)
    first, second = (fft.rfft(each, size, axis=0) for each in changes)
    match = np.roll(fft.irfft((second * first.conj()).sum(axis=1), size), lags)[: 2 * lags + 1]
    peak = 1 + int(np.argmax(match[1:-1]))
    left, top, right = match[peak - 1 : peak + 2]
    perfect = np.linalg.norm(changes[0]) * np.linalg.norm(changes[1])
    if top <= max(_SIGNIFICANT * np.median(np.abs(match)) / 0.6745, 0.1 * perfect, match[lags] / 0.9):
        return 0
    return peak - lags + float(np.clip((left - right) / (2 * min(left - 2 * top + right, -1e-30)), -1, 1))


def _magnitudes(samples: Array, hop: int) -> Array:
    """`(hops, bins)`."""
    windows = sliding_window_view(np.pad(samples, 2 * hop), 4 * hop)[::hop]
    return np.abs(fft.rfft((windows * np.hanning(4 * hop + 1)[:-1]).astype(np.float32)))
