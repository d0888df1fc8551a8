"""The stage `search`."""

from collections.abc import Callable, Iterator, Mapping
from functools import partial
from pathlib import Path
from typing import Any

import pandas as pd

from lungpress.base.arrays import Array
from lungpress.bench.added import added_trials
from lungpress.bench.judges import source_trial
from lungpress.bench.lineup import (
    FILE_CODECS,
    PACKET_CODECS,
    PATIENCE_SECONDS,
    PEERS,
    build,
    entries_of,
    paths_by_name,
    source_loader,
)
from lungpress.bench.links import Link, link_trials
from lungpress.bench.search import TRIAL_COLUMNS, Choice, best_settings
from lungpress.bench.trials import Trial, run_trials
from lungpress.datasets.halves import spread, with_halves
from lungpress.scoring.fidelity import SCORING_RATE
from lungpress.scoring.peers import Peers, PeerSearch
from lungpress.workspace.artifacts import Workspace

Found = tuple[dict[str, dict[str, Choice]], pd.DataFrame]
Trials = Callable[[str, Any], Iterator[Trial]]


def search(work: Workspace) -> None:
    """Choose each peer's settings for each judge, on recordings of the training half."""
    chosen, tried = dict[str, dict[str, Choice]](), []
    for own, trials in _searches(work):
        chosen |= own
        tried += [trials] * (len(trials) > 0)
    work.save("search", chosen=chosen, trials=pd.concat(tried or [pd.DataFrame(columns=TRIAL_COLUMNS)]))


def _searches(work: Workspace) -> Iterator[Found]:
    peers, live = work.setting("peers", Peers), work.setting("live.peers", PeerSearch)
    recordings, _ = with_halves(work.resampled())
    training, load = recordings[recordings["side"] == "train"], source_loader(work)
    paths, best = paths_by_name(spread(training, peers.recordings)), partial(_best, work, FILE_CODECS, peers)
    if paths and (fidelity := [judge for judge in ("snr", "mel") if judge in peers.judges]):
        yield best(paths, partial(_on_source, load=load, trials=_fidelity), fidelity)
    if paths and "added" in peers.judges:
        yield best(
            paths, partial(_on_source, load=load, trials=partial(added_trials, only_kept=True)), ["added"]
        )
    labelled = spread(training[training["cycles"] > 0], 2 * peers.recordings)  # each is coded only once
    if len(labelled) and "panel" in peers.judges:
        yield best(*_panel(work, training, labelled), ["panel"])
    if (paths := paths_by_name(spread(training, live.recordings))) and "live" in peers.judges:
        links = [Link(0), *map(Link, sorted(work.setting("live.loss_percents", list[float]))[-1:])]
        trials = partial(_on_source, load=load, trials=partial(link_trials, links=links, draws=2))
        yield _best(work, PACKET_CODECS, live, paths, trials, ["live"])


def _best(
    work: Workspace,
    setting: str,
    choices: PeerSearch,
    items: Mapping[str, Any],
    trials: Trials,
    judges: list[str],
) -> Found:
    def rows_of(codecs: Mapping[str, Any]) -> pd.DataFrame:
        rows = run_trials(codecs, items, trials, timeout_seconds=PATIENCE_SECONDS, label="Peers").rows
        if "kept" in rows:
            return rows.assign(**{judges[0]: rows["kept"] / rows["added"]})
        return rows.assign(snr=rows["snr_db"], mel=-rows["mel_db"]) if "snr_db" in rows else rows

    entries = entries_of(work, PEERS, setting)
    codecs = build(work, setting, entries)
    return best_settings(choices, codecs, rows_of, judges, entries=entries, raw="panel" in judges)


def _on_source(name: str, path: Path, *, load: Callable[[Path], Array], trials: Trials) -> Iterator[Trial]:
    return trials(name, load(path))


def _fidelity(name: str, source: Array) -> Iterator[Trial]:
    yield source_trial(name, source, {})


def _panel(work: Workspace, training: pd.DataFrame, labelled: pd.DataFrame) -> tuple[dict[str, Any], Trials]:
    from lungpress.bench.panel import assemble, steadiness_trials  # scikit-learn takes a second to load
    from lungpress.models.cycles.features import SPAN_COLUMNS
    from lungpress.models.cycles.labels import cycle_table

    cycles = cycle_table(training, work.manifest.cycles)
    items = {
        name: (path, cycles.loc[cycles["recording"] == name, SPAN_COLUMNS].to_numpy())
        for name, path in paths_by_name(labelled).items()
    }
    return items, partial(steadiness_trials, panel=assemble(work, cycles)[0], load=work.loader(SCORING_RATE))
