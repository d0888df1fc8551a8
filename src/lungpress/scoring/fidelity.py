"""The source that every codec is given, and the measures of what it gives back.

Most of a raw recording's energy is rumble under 100 Hz, so a plain error would reward a codec that keeps
the rumble and drops the wheeze. The source is therefore high-passed before any codec sees it.
"""

from collections.abc import Sequence
from functools import cache

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from scipy import signal

from lungpress.audio.channels import one_channel
from lungpress.audio.mel import mel_filters
from lungpress.audio.resample import resample
from lungpress.base.arrays import Array
from lungpress.base.errors import LungpressError

SCORING_RATE = 4000
SNR_LIMIT_DB = 120.0
"""SNR is held within ± this, so that a lossless codec has a finite score."""
BAND_EDGES_HZ = (100, 200, 300, 400, 600, 800, 1000, 1400, 1800)

_WINDOW, _HOP = 256, 64
_MEL_BANDS, _MEL_LOW_HZ, _MEL_HIGH_HZ = 32, 100, 1800
_RELATIVE_FLOOR = 1e-4
_SILENT_POWER = 1e-20  # the floor when the original is digital silence


def scoring_source(
    samples: Array,
    sample_rate: int,
    *,
    seconds: float | None = 20.0,
    high_pass_hz: float = 100.0,
    peak: float = 0.9,
) -> Array:
    """Turn `(frames,)` or `(frames, channels)` audio into `one_channel` of float64 at `SCORING_RATE`.

    It keeps the first `seconds` (all, if None), runs a sixth-order Butterworth high-pass forwards and
    backwards (none at 0 Hz), scales to `peak` and rounds to 16 bits. Silence stays silence.
    """
    if not (0 <= high_pass_hz < SCORING_RATE / 2 and 0 < peak <= 1 and (seconds is None or seconds > 0)):
        raise LungpressError(
            f"Cannot score with seconds={seconds}, high_pass_hz={high_pass_hz} and peak={peak}. Use seconds "
            f"above 0, a high-pass from 0 to under {SCORING_RATE // 2} Hz and a peak above 0, up to 1."
        )
    mono = one_channel(np.asarray(samples, np.float64))
    mono = resample(mono, from_hz=sample_rate, to_hz=SCORING_RATE)
    if seconds is not None:
        mono = mono[: max(1, round(seconds * SCORING_RATE))]
    rounding_error = 1e-9 * np.abs(mono).max()
    if high_pass_hz:
        sections = signal.butter(6, high_pass_hz, "highpass", fs=SCORING_RATE, output="sos")
        mono = signal.sosfiltfilt(sections, mono, padlen=min(21, len(mono) - 1))  # 21 is scipy's default
    largest = np.abs(mono).max()
    if largest <= rounding_error:  # a constant: what the filter leaves of it must not be amplified
        return np.zeros_like(mono)
    return np.minimum(np.round(mono * (peak / largest * 32768)), 32767) / 32768


def snr_db(original: Array, decoded: Array) -> float:
    """10 log10(Σx² / Σ(x − y)²) of two `(frames,)` signals, within ±`SNR_LIMIT_DB`."""
    x, y = _pair(original, decoded)
    return _ratio_db(np.sum(x**2), np.sum((x - y) ** 2))


def prd_percent(original: Array, decoded: Array) -> float:
    """The percentage root-mean-square difference, 100 √(Σ(x − y)² / Σx²)."""
    return float(100 * 10 ** (-snr_db(original, decoded) / 20))


def correlation(original: Array, decoded: Array) -> float:
    """Pearson's, or 0 if either signal is constant."""
    x, y = _pair(original, decoded)
    return float(np.corrcoef(x, y)[0, 1]) if np.ptp(x) and np.ptp(y) else 0.0


def mel_distance_db(original: Array, decoded: Array, *, sample_rate: int = SCORING_RATE) -> float:
    """The mean of |10 log10((X + f) / (Y + f))| over 32 mel bands from 100 to 1,800 Hz, f = 1e-4 mean(X).

    It ignores phase, so it is fair to perceptual codecs, and it notices quiet breaths that SNR does not.
    """
    x, y = (_power_spectra(samples) @ _mel_bank(sample_rate).T for samples in _pair(original, decoded))
    return float(np.abs(_level_change_db(x, y, floor=_floor(x))).mean())


def band_errors(
    original: Array,
    decoded: Array,
    *,
    sample_rate: int = SCORING_RATE,
    edges_hz: Sequence[float] = BAND_EDGES_HZ,
) -> list[dict[str, float]]:
    """One row a band: `low_hz`, `high_hz`, `snr_db` and `level_db`.

    `level_db` is the mel distance's formula on the band's power: how far its level is off, frame by frame.
    """
    x, y = _pair(original, decoded)
    frequencies = np.fft.rfftfreq(_WINDOW, 1 / sample_rate)
    low, high = np.asarray(edges_hz[:-1]), np.asarray(edges_hz[1:])
    members = (frequencies[:, None] >= low) & (frequencies[:, None] < high)
    means = members / np.maximum(members.sum(axis=0), 1)
    before, after, error = (_power_spectra(samples) @ means for samples in (x, y, x - y))
    levels = np.abs(_level_change_db(before, after, floor=_floor(before))).mean(axis=0)
    return [
        {
            "low_hz": float(low[band]),
            "high_hz": float(high[band]),
            "snr_db": _ratio_db(before[:, band].sum(), error[:, band].sum()),
            "level_db": float(levels[band]),
        }
        for band in range(len(low))
    ]


def _pair(original: Array, decoded: Array) -> tuple[Array, Array]:
    x, y = np.asarray(original, np.float64), np.asarray(decoded, np.float64)
    if x.ndim != 1 or x.shape != y.shape or not x.size:
        raise LungpressError(
            f"Cannot compare signals of shapes {x.shape} and {y.shape}. Pass mono audio of one length."
        )
    return x, y


def _ratio_db(energy: float, error: float) -> float:
    if error == 0:
        return SNR_LIMIT_DB
    if energy == 0:
        return -SNR_LIMIT_DB
    return float(np.clip(10 * (np.log10(energy) - np.log10(error)), -SNR_LIMIT_DB, SNR_LIMIT_DB))


def _power_spectra(samples: Array) -> Array:
    """`(windows, bins)`: centred Hann windows over zero padding, as librosa frames them."""
    windows = sliding_window_view(np.pad(samples, _WINDOW // 2), _WINDOW)[::_HOP]
    spectra = np.fft.rfft(windows * signal.get_window("hann", _WINDOW))
    return spectra.real**2 + spectra.imag**2


@cache
def _mel_bank(sample_rate: int) -> Array:
    return mel_filters(
        sample_rate=sample_rate, window=_WINDOW, bands=_MEL_BANDS, low_hz=_MEL_LOW_HZ, high_hz=_MEL_HIGH_HZ
    )


def _floor(powers: Array) -> float:
    return max(_RELATIVE_FLOOR * float(powers.mean()), _SILENT_POWER)


def _level_change_db(before: Array, after: Array, *, floor: float) -> Array:
    return 10 * np.log10((after + floor) / (before + floor))
