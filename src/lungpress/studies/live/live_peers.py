"""The stage `live_peers`: add faint sounds, and look for them after each codec and each link."""

from collections.abc import Callable, Iterator, Mapping
from functools import partial
from pathlib import Path

from lungpress.base.arrays import Array
from lungpress.base.errors import LungpressError
from lungpress.bench import lineup
from lungpress.bench.links import COLUMNS, Link, link_trials
from lungpress.bench.trials import Trial, removed_table, run_trials
from lungpress.codecs.base import PacketCodec
from lungpress.datasets.halves import spread, with_halves
from lungpress.workspace.artifacts import Workspace


def live_peers(work: Workspace) -> None:
    lineup.save_peers(work, "live", measure(work, lineup.codecs_of(work, lineup.PEERS, judge="live")))


def measure(work: Workspace, codecs: Mapping[str, PacketCodec]) -> lineup.Scored:
    recordings, notes = with_halves(work.resampled())
    tested = spread(recordings[recordings["side"] == "test"], work.setting("live.recordings", int))
    percents, burst = (
        work.setting("live.loss_percents", list[float]),
        work.setting("live.burst_seconds", float),
    )
    links = [Link(0), *(Link(percent, seconds) for seconds in (None, burst) for percent in percents)]
    trials = partial(
        _trials, load=lineup.source_loader(work), links=links, draws=work.setting("live.draws", int)
    )
    found = run_trials(
        codecs, lineup.paths_by_name(tested), trials, timeout_seconds=lineup.PATIENCE_SECONDS, label="Live"
    )
    counts = found.table(COLUMNS).merge(tested[["recording", "group"]])
    return lineup.Scored([*notes, *found.notes], {"counts": counts, "removed": removed_table(found.trips)})


def _trials(
    name: str, path: Path, *, load: Callable[[Path], Array], links: list[Link], draws: int
) -> Iterator[Trial]:
    if not (trials := list(link_trials(name, load(path), links=links, draws=draws))):
        raise LungpressError(f"No sounds are added to {name}, which is silent or under a second.")
    yield from trials
