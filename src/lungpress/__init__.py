"""Compress lung sounds and measure what survives.

    data = lungpress.compress(samples, 44100, kbps=2)
    samples, sample_rate = lungpress.decompress(data)

The codec and the models are imported on first use, so that importing the package costs nothing.
"""

from __future__ import annotations

import io
import sys
import warnings
from importlib import import_module
from typing import TYPE_CHECKING

from lungpress.base.errors import LungpressError
from lungpress.moved import Forwarder

if TYPE_CHECKING:
    from collections.abc import Mapping

    from lungpress.base.arrays import Array
    from lungpress.bench.comparison import compare as compare
    from lungpress.examination.results import Examination as Examination
    from lungpress.examination.whole import examine as examine
    from lungpress.lung.description import Info
    from lungpress.lung.live_decoder import Decoder as Decoder
    from lungpress.lung.live_encoder import Encoder as Encoder
    from lungpress.trained import TrainedModel as TrainedModel
    from lungpress.trained import load_model as load_model
    from lungpress.trained import train as train
else:
    _HOMES = {"Encoder": "lung.live_encoder", "Decoder": "lung.live_decoder", "compare": "bench.comparison"}
    _HOMES |= {"examine": "examination.whole", "Examination": "examination.results"}
    _HOMES |= dict.fromkeys(("TrainedModel", "load_model", "train"), "trained")

    def __getattr__(name: str) -> object:
        if name not in _HOMES:
            raise AttributeError(f"module 'lungpress' has no attribute {name!r}")
        return getattr(import_module(f"lungpress.{_HOMES[name]}"), name)


# Those names are not here, or a `*` would replace a program's own `train` or `Encoder`. None can be
# `classify`, because released plug-ins import from a package of that name.
__all__ = ["LungpressError", "__version__", "compress", "decompress", "info"]
__version__ = "0.1.0"

sys.meta_path.append(Forwarder())


def compress(
    samples: Array,
    sample_rate: int,
    *,
    kbps: float | None = None,
    snr_db: float | None = None,
    band: str = "wide",
    coding_rate: int = 4000,
    tune: str = "diagnosis",
    lossless: bool = False,
    tags: Mapping[str, str] | None = None,
) -> bytes:
    """Turn floats of shape `(frames,)` or `(frames, channels)` into the bytes of a `.lung` file.

    Full scale is ±1, and louder samples are kept. There may be 64 channels and 168 hours, and `sample_rate`
    is from 1 to 768,000 Hz.

    `kbps`, from 0.5 to 32 a channel and 4 by default, is a ceiling on the whole file. `tune` spends it on
    what stands out from the breath (`"diagnosis"`) or on SNR (`"waveform"`). `snr_db`, from 1 to 80, asks
    instead for a quality within the kept band. That `band` starts at 20 Hz for `"wide"`, at about 70 Hz for
    `"lung"` and at 0 for `"full"`. It ends at half of `coding_rate`, which is from 1,000 to 48,000 Hz and is
    lowered to `sample_rate`. Where the audio is resampled, the band fades over its last twelfth.

    `lossless` keeps every bit of floats that are 16, 24 or 32-bit integers over their full scale, and takes
    no `kbps`, `snr_db` or `coding_rate`. `tags` map names to strings, up to 16 MB in all. They are stored as
    they are, outside the ceiling, and `info` gives them back.

    Bad input raises `LungpressError`. A warning tells of a clip too short for its ceiling, an SNR that was
    missed, and a sound that lies mostly above the band.
    """
    from lungpress.lung.options import Options
    from lungpress.lung.whole import encode_array

    settings = Options(
        kbps=kbps, snr_db=snr_db, band=band, coding_rate=coding_rate, tune=tune, lossless=lossless
    )
    data, notices = encode_array(samples, sample_rate, settings, tags)
    for notice in notices:
        warnings.warn(notice, stacklevel=2)
    return data


def decompress(data: bytes, *, salvage: bool = False) -> tuple[Array, int]:
    """Return float64 samples, `(frames,)` for one channel and otherwise `(frames, channels)`, and their rate.

    `data` is the bytes of a `.lung` file of any version, live or not. The samples have the original's length,
    rate and level. More than 2²⁸ of them are refused: `lungpress decompress` has no such limit.

    Damage raises `LungpressError`. With `salvage`, all that can be decoded is given, and warnings say what is
    lost and has become silence, and what is unchecked because its block was cut short. A new stream in the
    data, as after a sender's restart, then follows at the first one's rate, and a warning gives its time.
    """
    from lungpress.lung.whole import decode_array

    samples, sample_rate, notices = decode_array(data, salvage=salvage)
    for notice in notices:
        warnings.warn(notice, stacklevel=2)
    return samples, sample_rate


def info(data: bytes) -> Info:
    """Describe the bytes of a `.lung` file without decoding them. Damage raises `LungpressError`."""
    from lungpress.lung.description import read_info

    return read_info(io.BytesIO(data))
