"""The one loop that puts every codec before every judge."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, TypeVar

import pandas as pd

from lungpress.base.arrays import Array
from lungpress.base.errors import LungpressError
from lungpress.base.parallel import parallel_map
from lungpress.bench.alignment import Removed
from lungpress.bench.isolation import TIMEOUT_SECONDS, CodecFailed, Isolated
from lungpress.bench.trip import Trip, round_trip
from lungpress.scoring.fidelity import SCORING_RATE

Item = TypeVar("Item")
Rows = list[dict[str, Any]]
KEYS = ["recording", "codec", "bytes", "kbps"]


@dataclass(frozen=True)
class Trial:
    """Audio that each codec codes once. `score` takes all the decoded copies, and gives rows for each."""

    audio: Array
    score: Callable[[Sequence[Any]], Iterable[Rows]]
    sample_rate: int = SCORING_RATE
    trip: Callable[[Any, Array, int], Trip] = round_trip


@dataclass(frozen=True)
class Results:
    """A codec that failed on any recording has no rows at all, so that every mean is of the same audio."""

    rows: pd.DataFrame  # `KEYS`, and what the trials scored. A floor has no size
    trips: pd.DataFrame  # `KEYS`, and what was `Removed`
    failures: dict[str, tuple[str, str]]  # for a codec, the first recording that it failed on, and why
    skipped: dict[str, str]  # for a recording, why it gave no trial

    def table(self, columns: Sequence[str]) -> pd.DataFrame:
        """Those columns, of the rows that have the last of them. A trial may score rows of many kinds."""
        rows = self.rows.reindex(columns=columns)
        return rows[rows[columns[-1]].notna()].reset_index(drop=True)

    @property
    def notes(self) -> list[str]:
        failed = (
            f"{codec} is left out: it failed on {name}. {why}" for codec, (name, why) in self.failures.items()
        )
        return [*self.skipped.values(), *failed]


def run_trials(
    codecs: Mapping[str, Any],
    recordings: Mapping[str, Item],
    trials: Callable[[str, Item], Iterable[Trial]],
    *,
    floors: Mapping[str, Callable[[Array], Array]] | None = None,
    only_on: Mapping[str, Collection[str]] | None = None,
    timeout_seconds: float | None = TIMEOUT_SECONDS,
    label: str = "Codecs",
) -> Results:
    """`trials(name, item)` may raise `LungpressError`, which skips that recording.

    `only_on` names, for a slow codec, the recordings that it gets. One object under two names codes once.
    With no `timeout_seconds`, everything runs in this process.
    """
    if taken := set(codecs) & set(floors or {}):
        raise LungpressError(f"A codec cannot be named {taken.pop()}, which is a floor. Choose another name.")
    run = _Run(codecs, Isolated(codecs, timeout_seconds), trials, floors or {}, only_on or {})
    items = list(recordings.items()) if codecs or floors else []
    try:
        outcomes = list(map(run, items) if timeout_seconds is None else parallel_map(run, items, label=label))
    finally:
        run.isolated.close()
    first = {codec: why for each in reversed(outcomes) for codec, why in each.failures.items()}
    order = {name: index for index, name in enumerate([*codecs, *(floors or {})]) if name not in first}

    def by_codec(parts: Iterable[Rows]) -> Rows:
        kept = (row for part in parts for row in part if row["codec"] in order)
        return sorted(kept, key=lambda row: order[row["codec"]])

    rows, trips = by_codec(each.rows for each in outcomes), by_codec(each.trips for each in outcomes)
    return Results(
        pd.DataFrame(rows, columns=list(dict.fromkeys([*KEYS, *(key for row in rows for key in row)]))),
        pd.DataFrame(trips, columns=[*KEYS, *Removed._fields]),
        {codec: first[codec] for codec in codecs if codec in first},
        {name: each.skipped for (name, _), each in zip(items, outcomes, strict=True) if each.skipped},
    )


def removed_table(trips: pd.DataFrame) -> pd.DataFrame:
    """A row a codec: the median delay and gain that were removed, and shares of its files for the rest."""
    trips = trips.astype(dict.fromkeys(Removed._fields, float))
    altered = trips[["delay_ms", "gain_db", "inverted"]].any(axis=1)
    by_codec = trips.assign(altered=altered).groupby("codec", sort=False, as_index=False)
    shares = dict.fromkeys(("inverted", "keeps_phase", "altered"), "mean")
    return by_codec.agg({"delay_ms": "median", "gain_db": "median", **shares})


@dataclass
class _Outcome:
    rows: Rows = field(default_factory=list)
    trips: Rows = field(default_factory=list)
    failures: dict[str, tuple[str, str]] = field(default_factory=dict)
    skipped: str = ""


@dataclass
class _Run:
    codecs: Mapping[str, Any]
    isolated: Isolated
    trials: Callable[[str, Any], Iterable[Trial]]
    floors: Mapping[str, Callable[[Array], Array]]
    only_on: Mapping[str, Collection[str]]
    failed: set[str] = field(default_factory=set)  # a worker waits only once for a codec that hangs

    def __call__(self, recording: tuple[str, Any]) -> _Outcome:
        name, outcome = recording[0], _Outcome()
        try:
            trials = list(self.trials(*recording))
        except LungpressError as error:
            return _Outcome(skipped=str(error))
        for trial in trials:
            trips = self._trips(trial, name, outcome)
            keys = [
                {"recording": name, "codec": codec, "bytes": trip.size, "kbps": trip.kbps}
                for codec, trip in trips.items()
            ]
            outcome.trips += [
                key | trip.removed._asdict() for key, trip in zip(keys, trips.values(), strict=True)
            ]
            keys += [{"recording": name, "codec": floor} for floor in self.floors]
            copies = [trip.samples for trip in trips.values()]
            copies += [floor(trial.audio) for floor in self.floors.values()]
            for key, rows in zip(keys, trial.score(copies) if copies else (), strict=True):
                outcome.rows += [key | row for row in rows]
        return outcome

    def _trips(self, trial: Trial, recording: str, outcome: _Outcome) -> dict[str, Trip]:
        trips, made = {}, dict[int, Trip]()
        for name, codec in self.codecs.items():
            if name in self.failed or recording not in self.only_on.get(name, [recording]):
                continue
            try:
                if id(codec) not in made:
                    made[id(codec)] = self.isolated.call(trial.trip, name, trial.audio, trial.sample_rate)
                trips[name] = made[id(codec)]
            except CodecFailed as error:
                self.failed.add(name)
                outcome.failures[name] = recording, str(error)
        return trips
