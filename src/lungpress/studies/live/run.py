"""The stage `live`."""

from collections.abc import Callable, Mapping
from functools import partial
from pathlib import Path
from typing import Any

import pandas as pd

from lungpress.base.arrays import Array
from lungpress.base.parallel import parallel_map
from lungpress.datasets.halves import spread, with_halves
from lungpress.scoring.codecs import Excerpt
from lungpress.scoring.fidelity import SCORING_RATE
from lungpress.scoring.peers import Verdicts
from lungpress.studies.live.losses import COLUMNS, Link, count_over_links
from lungpress.studies.live.settings import Live
from lungpress.workspace.artifacts import Workspace

Background = tuple[str, Path]  # a recording's name and its audio


def live(work: Workspace) -> None:
    """Add faint sounds to recordings of the test half, and look for them after each codec and each link."""
    settings = work.setting("live", Live)
    load = partial(work.setting("codecs.source", Excerpt).prepare, load=work.loader(SCORING_RATE))
    recordings, notes = with_halves(work.resampled())
    trained, tested = (
        spread(recordings[recordings["side"] == side], count)
        for side, count in (("train", settings.peers.recordings), ("test", settings.recordings))
    )
    lossy = [
        Link(each, bursts) for bursts in (None, settings.burst_seconds) for each in settings.loss_percents
    ]
    given: dict[str, Any] = settings.codecs
    codecs, trials = settings.peers.best(
        given,
        _backgrounds(trained),
        partial(_share_kept, load=load, links=[Link(0), *lossy[: len(lossy) // 2][-1:]]),
        entries=work.parameters["live"]["codecs"],
    )
    count = partial(_count, codecs=codecs, load=load, links=[Link(0), *lossy], draws=settings.draws)
    results = list(parallel_map(count, _backgrounds(tested), label="Live"))
    empty = (name for name, rows in zip(tested["recording"], results, strict=True) if not rows)
    notes += [f"No sounds are added to {name}, which is silent or under a second." for name in empty]
    counts = pd.DataFrame([row for rows in results for row in rows], columns=COLUMNS)
    work.save("live", notes, counts=counts.merge(tested[["recording", "group"]]), peers=trials)


def _backgrounds(recordings: pd.DataFrame) -> list[Background]:
    return list(zip(recordings["recording"], recordings["path"], strict=True))


def _count(
    item: Background,
    codecs: Mapping[str, Any],
    *,
    load: Callable[[Path], Array],
    links: list[Link],
    draws: int,
) -> list[tuple[Any, ...]]:
    return list(count_over_links(load(item[1]), codecs, links, name=item[0], draws=draws))


def _share_kept(
    item: Background, codecs: Mapping[str, Any], *, load: Callable[[Path], Array], links: list[Link]
) -> Verdicts:
    rows = pd.DataFrame(_count(item, codecs, load=load, links=links, draws=2), columns=COLUMNS)
    means = rows.assign(share=rows["kept"] / rows["added"]).groupby("codec")[["share", "kbps"]].mean()
    return {name: (means.loc[name, "share"], means.loc[name, "kbps"]) for name in codecs if len(rows)}
