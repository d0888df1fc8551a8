"""The one loop that scores every codec: same source, real bytes, a decoder that sees only those."""

import logging
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import Any

import pandas as pd
from pydantic import Field

from lungpress.audio.read import read_audio
from lungpress.base.arrays import Array
from lungpress.base.errors import LungpressError
from lungpress.base.parallel import parallel_map
from lungpress.base.settings import Settings
from lungpress.codecs.base import Codec
from lungpress.scoring.fidelity import (
    SCORING_RATE,
    band_errors,
    correlation,
    mel_distance_db,
    prd_percent,
    scoring_source,
    snr_db,
)

MEASURES = ("bytes", "kbps", "snr_db", "mel_db", "ratio", "prd", "correlation")

_log = logging.getLogger(__name__)


class Refused(LungpressError):
    """A codec does not take this recording. A codec that decodes wrongly is a fault, and stops the run."""


class Excerpt(Settings):
    """What every codec is given of a recording."""

    seconds: float = Field(gt=0)
    high_pass_hz: float = Field(ge=0, lt=SCORING_RATE / 2)
    peak: float = Field(gt=0, le=1)

    def prepare(self, path: Path, *, load: Callable[[Path], Array]) -> Array:
        return scoring_source(load(path), SCORING_RATE, **self.model_dump())


@dataclass(frozen=True)
class CodecScores:
    """Tidy tables. A lossless codec's SNR is `fidelity.SNR_LIMIT_DB`, so every value is finite.

    - `scores`: recording, codec, family, and `MEASURES`.
    - `bands`: recording, codec, family, low_hz, high_hz, snr_db, level_db.
    - `skipped`: why each recording that is in neither table could not be scored.
    """

    scores: pd.DataFrame
    bands: pd.DataFrame
    skipped: dict[str, str]


@dataclass
class _Rows:
    scores: list[dict[str, Any]] = field(default_factory=list)
    bands: list[dict[str, Any]] = field(default_factory=list)


def load_source(
    path: Path, *, seconds: float = 20.0, high_pass_hz: float = 100.0, peak: float = 0.9
) -> Array:
    """The `scoring_source` of an audio file. Only its start is read, so it may be of any length."""
    start = read_audio(path, seconds=max(seconds, 0) + 1)  # the resampler looks ahead
    return scoring_source(*start, seconds=seconds, high_pass_hz=high_pass_hz, peak=peak)


def family(name: str) -> str:
    """A codec's name without its rate: `opus_8` and `lung_0.5` belong to `opus` and `lung`."""
    return re.sub(r"_\d+([._]\d+)?$", "", name)


def score_codecs(
    codecs: Mapping[str, Codec],
    recordings: Mapping[str, Path],
    *,
    load: Callable[[Path], Array] = load_source,
) -> CodecScores:
    """Run each `{name: codec}` on each `{name: path}`. `load` gives mono audio at `SCORING_RATE`.

    A recording that is silent, unreadable or refused by one codec is skipped for all of them, with a
    warning, so that every mean is over the same recordings.
    """
    if not codecs or not recordings:
        raise LungpressError("There is nothing to compare. Give at least one codec and one recording.")
    score = partial(_score_or_explain, codecs=codecs, load=load)
    rows, skipped = _Rows(), {}
    results = parallel_map(score, list(recordings.items()), label="recordings")
    for name, result in zip(recordings, results, strict=True):
        if isinstance(result, str):
            skipped[name] = result
            _log.warning("Not scored: %s", result)
        else:
            rows.scores += result.scores
            rows.bands += result.bands
    if not rows.scores:
        raise LungpressError(f"No recording could be scored. The first: {next(iter(skipped.values()))}")
    return CodecScores(pd.DataFrame(rows.scores), pd.DataFrame(rows.bands), skipped)


def round_trip(codec: Codec, source: Array) -> tuple[int, Array]:
    """The size of the file that `codec` makes of audio at `SCORING_RATE`, and what that file decodes to."""
    try:
        payload = codec.compress(source.copy(), SCORING_RATE)
    except LungpressError as error:
        raise Refused(str(error)) from error
    decoded, sample_rate = codec.decompress(payload)
    if sample_rate != SCORING_RATE or decoded.shape != source.shape:
        raise LungpressError(
            f"{type(codec).__name__} returned {decoded.shape} at {sample_rate} Hz for {source.shape} at "
            f"{SCORING_RATE} Hz. A codec must give back the rate and length it was given."
        )
    return len(payload), decoded


def kbps(size: int, source: Array) -> float:
    """The rate of a file of `size` bytes, for audio at `SCORING_RATE`."""
    return size * 8 * SCORING_RATE / len(source) / 1000


def summarise(scores: pd.DataFrame) -> pd.DataFrame:
    """A row a codec, in their given order: codec, family, recordings, and the means of the measures."""
    means = {column: (column, "mean") for column in MEASURES}
    by_codec = scores.groupby(["codec", "family"], sort=False, as_index=False)
    return by_codec.agg(recordings=("recording", "nunique"), **means)


def summarise_bands(bands: pd.DataFrame) -> pd.DataFrame:
    """A row for each codec and band, with the means of `snr_db` and `level_db`."""
    by_band = bands.groupby(["codec", "family", "low_hz", "high_hz"], sort=False, as_index=False)
    return by_band[["snr_db", "level_db"]].mean()


def _score_or_explain(
    recording: tuple[str, Path], *, codecs: Mapping[str, Codec], load: Callable[[Path], Array]
) -> _Rows | str:
    name, path = recording
    try:
        source = load(path)
    except LungpressError as error:
        return str(error)
    if not source.any():
        return f"{path}: is silent in the scored band, so it has no SNR. Leave it out."
    rows = _Rows()
    for codec_name, codec in codecs.items():
        try:
            size, decoded = round_trip(codec, source)
        except Refused as error:
            return f"{path}: {codec_name} refused it. {error}"
        keys = {"recording": name, "codec": codec_name, "family": family(codec_name)}
        measures = {
            "bytes": size,
            "kbps": kbps(size, source),
            "snr_db": snr_db(source, decoded),
            "mel_db": mel_distance_db(source, decoded),
            "ratio": 2 * len(source) / size,
            "prd": prd_percent(source, decoded),
            "correlation": correlation(source, decoded),
        }
        rows.scores.append(keys | measures)
        rows.bands += [keys | band for band in band_errors(source, decoded)]
    return rows
