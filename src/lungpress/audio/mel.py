"""Slaney's mel filters, as librosa makes them. librosa itself would add 200 MB to an install."""

import numpy as np

from lungpress.base.arrays import Array

_LINEAR_HZ, _HZ_A_MEL, _LOG_A_MEL = 1000, 200 / 3, np.log(6.4) / 27  # above 1 kHz the scale is logarithmic


def mel_filters(*, sample_rate: int, window: int, bands: int, low_hz: float, high_hz: float) -> Array:
    """`(bands, bins)` in float32: triangles of unit area, in Hz."""
    ends, knee = np.array([low_hz, high_hz], float), _LINEAR_HZ / _HZ_A_MEL
    ends = np.minimum(ends / _HZ_A_MEL, knee) + np.log(np.maximum(ends / _LINEAR_HZ, 1)) / _LOG_A_MEL
    mels = np.linspace(ends[0], ends[1], bands + 2)[:, None]
    hz = _HZ_A_MEL * np.minimum(mels, knee) * np.exp(_LOG_A_MEL * np.maximum(mels - knee, 0))
    bins, low, middle, high = np.fft.rfftfreq(window, 1 / sample_rate), hz[:-2], hz[1:-1], hz[2:]
    triangles = np.minimum((bins - low) / (middle - low), (high - bins) / (high - middle)).clip(0)
    return (triangles * 2 / (high - low)).astype(np.float32)
