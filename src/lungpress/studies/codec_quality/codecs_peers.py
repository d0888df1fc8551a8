"""The stage `codecs_peers`: fidelity, and the judges that conf/ names, on recordings of the test half."""

from collections.abc import Callable, Iterator, Mapping
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

from lungpress.base.arrays import Array
from lungpress.base.seeds import named_rng
from lungpress.bench import lineup
from lungpress.bench.floors import FLOORS
from lungpress.bench.judges import BAND_COLUMNS, VERDICT_COLUMNS, Judge, fidelity_scores, source_trial
from lungpress.bench.trials import Trial, removed_table, run_trials
from lungpress.datasets.halves import with_halves
from lungpress.scoring.codecs import family
from lungpress.studies.codec_quality.crackles import crackles_before_and_after
from lungpress.studies.codec_quality.keys import FOR_MEL
from lungpress.workspace.artifacts import Workspace


def codecs_peers(work: Workspace) -> None:
    """Each peer at its best SNR, and once more, as `opus_mel_8` for one, at its best mel distance."""
    for_snr, for_mel = (lineup.codecs_of(work, lineup.PEERS, judge=judge) for judge in ("snr", "mel"))
    again = {
        family(name) + FOR_MEL + name.removeprefix(family(name)): (
            for_snr[name] if for_snr[name] == for_mel[name] else for_mel[name]  # then it codes only once
        )
        for name in lineup.searched(work, "mel")
    }
    lineup.save_peers(work, "codecs", measure(work, for_snr | again, floors=True))


def measure(work: Workspace, codecs: Mapping[str, Any], *, floors: bool) -> lineup.Scored:
    everything, notes = with_halves(work.resampled())
    recordings = tested = everything[everything["side"] == "test"]
    if len(tested) > (most := work.setting("codecs.max_recordings", int)):
        notes.append(f"Codecs are scored on a seeded {most} of {len(tested)} recordings.")
        drawn = named_rng(work.setting("codecs.seed", int), "codecs").permutation(len(tested))[:most]
        recordings = tested.iloc[np.sort(drawn)]
    judges = lineup.build(work, lineup.OWN_JUDGES, lineup.entries_of(work, lineup.JUDGES, lineup.OWN_JUDGES))
    load, whose = lineup.source_loader(work), recordings[["recording", "group"]]
    found = run_trials(
        codecs,
        lineup.paths_by_name(recordings),
        partial(_trials, judges=judges, load=load),
        floors=FLOORS if floors and judges else {},
        only_on=work.setting("codecs.few", lineup.Few).only_on(codecs, recordings),
        timeout_seconds=lineup.PATIENCE_SECONDS,
    )
    working = {name: codec for name, codec in codecs.items() if name not in found.failures}
    bands = found.table(BAND_COLUMNS)
    tables = {
        "scores": fidelity_scores(found).merge(whose),
        "bands": bands[bands["codec"].isin(working)],
        "verdicts": found.table(VERDICT_COLUMNS).merge(whose),
        "removed": removed_table(found.trips),
        "crackles": crackles_before_and_after(working, tested, work.manifest.cycles, load=load),
    }
    return lineup.Scored([*notes, *found.notes], tables)


def _trials(
    name: str, path: Path, *, judges: Mapping[str, Judge], load: Callable[[Path], Array]
) -> Iterator[Trial]:
    yield source_trial(name, load(path), judges, bands=True)
