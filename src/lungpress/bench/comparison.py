"""Codecs and judges on a user's own recordings: what `lungpress.compare` and the command share."""

import math
import os
import pickle
import warnings
from collections.abc import Iterable, Iterator, Mapping
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from lungpress.audio.read import find_audio, read_audio
from lungpress.base.arrays import Array
from lungpress.base.errors import LungpressError
from lungpress.base.parallel import START_METHOD
from lungpress.bench.added import COUNT_COLUMNS, added_trials, shares
from lungpress.bench.floors import FLOORS
from lungpress.bench.isolation import TIMEOUT_SECONDS
from lungpress.bench.judges import SCORE_COLUMNS, VERDICT_COLUMNS, Judge, source_trial
from lungpress.bench.trials import Results, Trial, run_trials
from lungpress.codecs.base import Codec
from lungpress.scoring.added_sounds import STANDARD_LEVEL_DB
from lungpress.scoring.fidelity import scoring_source

PathLike = str | os.PathLike[str]
Recording = PathLike | tuple[Array, int]
COLUMNS = ["recording", "codec", "kbps", "judge", "measure", "value", "failure"]
OWN_JUDGES = ("size", "removed", "fidelity", "added_sounds", "added_sounds_by_energy")


def compare(
    recordings: PathLike | Iterable[PathLike] | Mapping[str, Recording],
    codecs: Mapping[str, Codec] | None = None,
    judges: Mapping[str, Judge] | None = None,
    *,
    added_sounds: bool = True,
    timeout_seconds: float | None = TIMEOUT_SECONDS,
) -> pd.DataFrame:
    """Score each codec on each recording: a row for each recording, codec, judge and measure.

    `recordings` is a file, a folder, a list of those, or names for files and for `(samples, sample_rate)`.
    A codec has `compress(samples, sample_rate) -> bytes` and `decompress(bytes) -> (samples, sample_rate)`;
    by default they are those of `built_in_codecs()`. A judge is `judge(original, decoded, sample_rate)`, and
    gives a number or a dict of them. Yours are asked beside the built-in ones.

    A codec that fails, crashes or takes over `timeout_seconds` for one file has a single row, with the reason
    in `failure`. With None, all runs in this process, as a debugger or a GPU needs. A recording that is
    silent or unreadable is left out, with a warning.
    """
    codecs = built_in_codecs() if codecs is None else codecs
    level_db = STANDARD_LEVEL_DB if added_sounds else None
    found = score(
        _named(recordings), codecs, judges or {}, level_db=level_db, timeout_seconds=timeout_seconds
    )
    for note in found.notes:
        warnings.warn(note, stacklevel=2)
    return _tidy(found)


def score(
    recordings: Mapping[str, Recording],
    codecs: Mapping[str, Codec],
    judges: Mapping[str, Judge] | None = None,
    *,
    level_db: float | None = None,
    timeout_seconds: float | None = TIMEOUT_SECONDS,
) -> Results:
    """Fidelity, `judges` and, at a `level_db`, the added sounds."""
    _check(recordings, codecs, judges := judges or {}, timeout_seconds)
    if START_METHOD != "fork" and not _can_travel((codecs, judges)):
        timeout_seconds = None
    trials = partial(_trials, judges=judges, level_db=level_db)
    found = run_trials(codecs, recordings, trials, floors=FLOORS, timeout_seconds=timeout_seconds)
    if len(found.skipped) == len(recordings):
        raise LungpressError(f"No recording could be scored. The first: {next(iter(found.skipped.values()))}")
    return found


def built_in_codecs() -> dict[str, Codec]:
    """At fixed settings. Only the pipeline searches for the peers' best."""
    from lungpress.codecs.adaptive_dct.codec import AdaptiveDct
    from lungpress.codecs.framework.methods import paper_methods
    from lungpress.codecs.lung_codec import LungCodec
    from lungpress.codecs.standard import Aac, Flac, Mp3, Opus

    return {
        **{f"lung_{kbps}": LungCodec(kbps=kbps) for kbps in (1, 2, 4, 8)},
        "lung_waveform_4": LungCodec(kbps=4, tune="waveform"),
        **{f"adct_{kbps}": AdaptiveDct(kbps) for kbps in (2, 4, 8)},
        **{f"opus_{kbps}": Opus(kbps) for kbps in (6, 8, 16)},
        **{f"mp3_{kbps}": Mp3(kbps) for kbps in (8, 16)},
        "mp3_default_8": Mp3(8, level=None),
        **{f"aac_{kbps}": Aac(kbps) for kbps in (8, 16)},
        "flac": Flac(),
        **{f"method_{name}": method for name, method in paper_methods().items()},
    }


def load_source(path: Path, *, seconds: float = 20.0) -> Array:
    """The `scoring_source` of an audio file. Only its start is read, so it may be of any length."""
    return scoring_source(
        *read_audio(path, seconds=seconds + 1), seconds=seconds
    )  # the resampler looks ahead


def audio_files(path: Path) -> list[Path]:
    if not (paths := find_audio(path) if path.is_dir() else [path]):
        raise LungpressError(f"{path}: holds no audio files. Check the path.")
    return paths


def _named(recordings: Any) -> Mapping[str, Recording]:
    if isinstance(recordings, Mapping):
        return {str(name): each for name, each in recordings.items()}
    given = (
        list(recordings)
        if isinstance(recordings, Iterable) and not isinstance(recordings, str)
        else [recordings]
    )
    if not all(isinstance(each, str | os.PathLike) for each in given):
        raise LungpressError("Recordings are paths. Give arrays by name, as {name: (samples, sample_rate)}.")
    return {str(path): path for each in given for path in audio_files(Path(each))}


def _check(recordings: Mapping[str, Any], codecs: Any, judges: Any, timeout_seconds: float | None) -> None:
    if not isinstance(codecs, Mapping) or not isinstance(judges, Mapping):
        raise LungpressError("Give codecs and judges by name, as in codecs={'mine': Mine()}.")
    if not codecs or not recordings:
        raise LungpressError("There is nothing to compare. Give at least one codec and one recording.")
    if timeout_seconds is not None and not 0 < timeout_seconds < math.inf:
        raise LungpressError(f"A timeout of {timeout_seconds} s cannot be kept. Give one above 0.")
    for name, codec in codecs.items():
        if not isinstance(name, str) or not isinstance(codec, Codec):
            raise LungpressError(
                f"{name!r} is no codec. Give a name and an object with compress and decompress."
            )
    for name, judge in judges.items():
        if not callable(judge):
            raise LungpressError(
                f"{name!r} is no judge. Give a function of original, decoded and sample_rate."
            )
        if name in OWN_JUDGES:
            raise LungpressError(
                f"A judge cannot be named {name}, as a built-in one is. Choose another name."
            )


def _can_travel(value: object) -> bool:
    """To a process that starts afresh, and so lacks a notebook's or a script's own classes."""
    try:
        return b"__main__" not in pickle.dumps(value)
    except (pickle.PicklingError, AttributeError, TypeError):
        return False


def _trials(
    name: str, recording: Any, *, judges: Mapping[str, Judge], level_db: float | None
) -> Iterator[Trial]:
    if isinstance(recording, str | os.PathLike):
        try:
            source, seed = load_source(Path(recording)), Path(recording).stem
        except OSError as error:
            raise LungpressError(f"{recording}: {error.strerror}. Check the path.") from error
    else:
        source, seed = scoring_source(*_checked_audio(name, recording)), name
    yield source_trial(name, source, judges)
    if level_db is not None:
        yield from added_trials(seed, source, level_db=level_db)


def _checked_audio(name: str, recording: Any) -> tuple[Array, int]:
    try:
        samples, rate = recording
        samples = np.asarray(samples, np.float64)
        shaped = samples.ndim == 1 or (samples.ndim == 2 and samples.shape[1] <= len(samples))
        if shaped and samples.size and np.isfinite(samples).all() and rate == int(rate) > 0:
            return samples, int(rate)
    except (TypeError, ValueError, OverflowError):
        pass
    raise LungpressError(
        f"{name}: is not audio. Give finite samples, (frames,) or (frames, channels), and their rate."
    )


def _tidy(found: Results) -> pd.DataFrame:
    keys, counts = ["recording", "codec"], found.table(COUNT_COLUMNS)
    scores = found.table(SCORE_COLUMNS).set_index(keys)
    trips = found.trips.drop_duplicates(keys).set_index(keys)  # the first is of the source itself
    wide = {
        "size": trips[["bytes", "kbps"]],
        "removed": trips.drop(columns=["bytes", "kbps"]),
        "fidelity": scores.drop(columns=["bytes", "kbps"]),
    }
    if len(counts):
        wide["added_sounds"] = shares(counts, by=keys)
        wide["added_sounds_by_energy"] = shares(counts, "kept_by_energy", by=keys).drop(columns="invented")
    parts = [
        rows.astype(float)
        .melt(var_name="measure", ignore_index=False)
        .dropna()
        .reset_index()
        .assign(judge=judge)
        for judge, rows in wide.items()
    ]
    parts.append(found.table(VERDICT_COLUMNS).drop(columns="kbps"))
    table = scores[["kbps"]].reset_index().merge(pd.concat(each.astype(object) for each in parts))
    failed = pd.DataFrame(
        [(name, codec, why) for codec, (name, why) in found.failures.items()], columns=[*keys, "failure"]
    )
    table = pd.concat([table.astype(object), failed.astype(object)], ignore_index=True)[COLUMNS]
    text = {
        column: table[column].map(lambda each: each if isinstance(each, str) else "") for column in COLUMNS
    }
    return pd.DataFrame(text | {column: table[column].astype(float) for column in ("kbps", "value")})
