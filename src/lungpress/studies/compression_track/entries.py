"""Our entry and the peers' at each ratio, and their scores on raw recordings.

`.lung` has `tune="waveform"`, the full band and a coding rate of 4 kHz, which was the best from 1 to 8 kHz
on 30 training patients. At a ratio of 4 it is lossless. Adaptive DCT and Speex get only the band that was
best for them on those patients.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import partial

import pandas as pd

from lungpress.audio.resample import resample
from lungpress.base.arrays import Array
from lungpress.base.errors import LungpressError
from lungpress.bench.trials import Rows, Trial, run_trials
from lungpress.codecs.adaptive_dct.codec import AdaptiveDct
from lungpress.codecs.base import Codec
from lungpress.codecs.compressed_sensing.codec import CompressedSensing
from lungpress.codecs.lung_codec import LungCodec
from lungpress.codecs.speech import Speex
from lungpress.codecs.standard import Flac
from lungpress.lung.options import Options
from lungpress.lung.whole import decode_array, encode_array
from lungpress.scoring.fidelity import correlation, prd_percent
from lungpress.studies.compression_track.published import BYTES_A_SAMPLE, PUBLISHED, TRACK_RATE
from lungpress.workspace.packs import Packed

_RAW_KBPS = TRACK_RATE * BYTES_A_SAMPLE * 8 / 1000
_LOSSLESS_RATIO = 5  # which FLAC and `.lung` both pass on training patients
_CODING_RATE = 4000


@dataclass(frozen=True)
class _LosslessLung:
    def compress(self, samples: Array, sample_rate: int) -> bytes:
        return encode_array(samples, sample_rate, Options(lossless=True))[0]

    def decompress(self, payload: bytes) -> tuple[Array, int]:
        return decode_array(payload)[:2]


@dataclass(frozen=True)
class _Narrowed:
    """Gives a codec only the band under half of `rate`, played faster, so that it wastes nothing above."""

    kind: Callable[[float], Codec]
    kbps: float
    rate: int

    def compress(self, samples: Array, sample_rate: int) -> bytes:
        return self._codec().compress(resample(samples, from_hz=sample_rate, to_hz=self.rate), _CODING_RATE)

    def decompress(self, payload: bytes) -> tuple[Array, int]:
        return self._codec().decompress(payload)[0], self.rate

    def _codec(self) -> Codec:
        return self.kind(self.kbps * _CODING_RATE / self.rate)


def entries_at(ratio: int) -> dict[str, Codec]:
    """By family. Each one's sample rate was the best of those tried on 30 training patients."""
    if ratio <= _LOSSLESS_RATIO:
        return {"lung": _LosslessLung(), "flac": Flac()}
    kbps = _RAW_KBPS / ratio
    return {
        "lung": LungCodec(kbps, band="full", coding_rate=_CODING_RATE, tune="waveform"),
        "cs": CompressedSensing(kbps),
        "adct": _Narrowed(AdaptiveDct, kbps, 750 if kbps < 1 else 1000),
        "speex": _Narrowed(Speex, kbps, 500 if kbps < 1 else 1500),
    }


def score_entries(recordings: Mapping[str, tuple[Packed, int]]) -> tuple[pd.DataFrame, list[str]]:
    """A row for each recording and entry, and notes on what was left out."""
    entries = {(family, ratio): codec for ratio in PUBLISHED for family, codec in entries_at(ratio).items()}
    keys = pd.DataFrame(list(entries), columns=["family", "target"])
    keys["codec"] = [f"{family} at a ratio of {ratio}" for family, ratio in entries]
    codecs = dict(zip(keys["codec"], entries.values(), strict=True))
    found = run_trials(codecs, recordings, _trials, label="Track")
    rows = found.table(["recording", "codec", "bytes", "raw_bytes", "prd_percent", "correlation"])
    return keys.merge(rows).drop(columns="codec"), found.notes


def _trials(name: str, recording: tuple[Packed, int]) -> Iterator[Trial]:
    samples, rate = recording[0].load().astype(float), recording[1]
    if rate != TRACK_RATE or not samples.any():
        raise LungpressError(f"The compression track leaves out {name}, which is silent or not at 8 kHz.")
    yield Trial(samples, partial(_score, samples), sample_rate=rate)


def _score(original: Array, copies: Sequence[Array]) -> Iterator[Rows]:
    for copy in copies:
        prd = prd_percent(original, copy) if (original != copy).any() else 0.0  # which has a floor
        size = len(original) * BYTES_A_SAMPLE
        yield [{"raw_bytes": size, "prd_percent": prd, "correlation": correlation(original, copy)}]
