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

    `kbps`, from 0.5 to 32 a channel and 4 by default, is a ceiling on the whole file; a clip too short for it
    gives a warning. `snr_db` asks instead for a quality within the kept band. That band starts at about 70 Hz
    for `"lung"` and at 0 for `"full"`, and ends at half of `coding_rate`.

    `tune` spends the ceiling on what stands out from the breath (`"diagnosis"`) or on SNR (`"waveform"`).
    `lossless` keeps every bit of floats that are 16, 24 or 32-bit integers over their full scale. `tags` are
    stored as they are, outside the ceiling, and `info` gives them back.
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

    Damage raises `LungpressError`. With `salvage` it becomes silence, and a warning says where.
    """
    from lungpress.lung.whole import decode_array

    samples, sample_rate, notices = decode_array(data, salvage=salvage)
    for notice in notices:
        warnings.warn(notice, stacklevel=2)
    return samples, sample_rate


def info(data: bytes) -> Info:
    """Describe a `.lung` file, having checked all of it for damage."""
    from lungpress.lung.description import read_info

    return read_info(io.BytesIO(data))
