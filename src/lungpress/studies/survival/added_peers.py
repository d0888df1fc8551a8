"""The stage `added_peers`: add faint sounds to the test half, and look for them after each codec."""

from collections.abc import Callable, Collection, Iterator
from functools import partial
from pathlib import Path

from lungpress.base.arrays import Array
from lungpress.base.errors import LungpressError
from lungpress.bench import lineup
from lungpress.bench.added import COUNT_COLUMNS, added_trials
from lungpress.bench.floors import FLOORS
from lungpress.bench.trials import Trial, removed_table, run_trials
from lungpress.datasets.halves import spread, with_halves
from lungpress.scoring.added_sounds import SOUNDS, STANDARD_LEVEL_DB
from lungpress.studies.survival.settings import AddedSounds
from lungpress.workspace.artifacts import Workspace


def added_peers(work: Workspace) -> None:
    lineup.save_peers(work, "added", measure(work, lineup.PEERS))


def measure(work: Workspace, side: str) -> lineup.Scored:
    settings = work.setting("added", AddedSounds)
    recordings, notes = with_halves(work.resampled())
    tested = spread(recordings[recordings["side"] == "test"], settings.recordings)
    codecs = lineup.codecs_of(work, side, judge="added", leave_out=settings.leave_out)
    trials = partial(
        _trials,
        load=lineup.source_loader(work),
        other_levels=[level for level in settings.levels_db if level != STANDARD_LEVEL_DB],
        levelled=set(spread(tested, settings.level_recordings)["recording"]),
    )
    found = run_trials(
        codecs,
        lineup.paths_by_name(tested),
        trials,
        floors=FLOORS if side == lineup.PEERS else {},
        only_on=work.setting("codecs.few", lineup.Few).only_on(codecs, tested),
        timeout_seconds=lineup.PATIENCE_SECONDS,
        label="Added sounds",
    )
    counts = found.table(COUNT_COLUMNS).merge(tested[["recording", "group", "device"]])
    return lineup.Scored([*notes, *found.notes], {"counts": counts, "removed": removed_table(found.trips)})


def _trials(
    name: str,
    path: Path,
    *,
    load: Callable[[Path], Array],
    other_levels: list[float],
    levelled: Collection[str],
) -> Iterator[Trial]:
    if not (standard := list(added_trials(name, background := load(path)))):
        raise LungpressError(f"No sounds are added to {name}, which is silent or under a second.")
    yield from standard
    for level in other_levels if name in levelled else ():
        yield from added_trials(name, background, level_db=level, kinds=SOUNDS, only_kept=True)
