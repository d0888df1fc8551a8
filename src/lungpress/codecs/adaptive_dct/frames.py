"""Audio to gain-normalised DCT frames and back (section II.C and equations 2 to 4).

The paper's gain is the standard deviation, of unstated precision. Ours is the RMS, since an offset would
overload the quantisers, in 4 bits: steps of 4 dB below the loudest frame.
"""

from dataclasses import dataclass

import numpy as np
from scipy import fft

from lungpress.base.arrays import Array
from lungpress.base.errors import LungpressError

FRAME_SIZE = 128
GAIN_BITS = 4
GAIN_STEP_DB = 4.0
MAX_SAMPLES = 2**24
MAX_LEVEL = 1e30  # the top gain is stored as a float32


@dataclass(frozen=True)
class Frames:
    """A signal, cut and transformed. Each frame is divided by its quantised gain, as the decoder knows it."""

    coefficients: Array  # (frames, FRAME_SIZE)
    variances: Array  # (frames,), before normalising
    gain_codes: Array  # (frames,), steps below the top gain
    top_gain: float


def analyse(samples: Array) -> Frames:
    """Transform `(samples,)` floats. The last frame is filled with silence."""
    if samples.ndim != 1 or not 0 < len(samples) <= MAX_SAMPLES or not np.abs(samples).max() < MAX_LEVEL:
        raise LungpressError(
            f"Adaptive DCT cannot code this audio (shape {samples.shape}). "
            f"Pass 1 to {MAX_SAMPLES:,} finite mono samples."
        )
    blocks = np.pad(samples.astype(np.float64), (0, -len(samples) % FRAME_SIZE)).reshape(-1, FRAME_SIZE)
    variances = np.mean(blocks**2, axis=1)  # about zero, so that an offset cannot overload the quantisers
    top_gain = float(np.float32(np.sqrt(variances.max())))
    reference = top_gain or 1.0
    below_top_db = -10 * np.log10(np.maximum(variances / reference**2, 1e-30))
    codes = np.clip(np.round(below_top_db / GAIN_STEP_DB), 0, 2**GAIN_BITS - 1).astype(np.int64)
    coefficients = fft.dct(blocks / _gains(codes, reference), norm="ortho")
    return Frames(coefficients, variances, codes, top_gain)


def synthesise(coefficients: Array, gain_codes: Array, top_gain: float) -> Array:
    """The inverse of `analyse`: `(frames × FRAME_SIZE,)` floats."""
    return (fft.idct(coefficients, norm="ortho") * _gains(gain_codes, top_gain)).ravel()


def _gains(codes: Array, top_gain: float) -> Array:
    return top_gain * 10 ** (-GAIN_STEP_DB / 20 * codes[:, None])
