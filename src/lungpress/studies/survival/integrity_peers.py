"""The stage `integrity_peers`: ask models about patients they never saw, before and after each codec."""

import pandas as pd
from pydantic import InstanceOf

from lungpress.bench import lineup
from lungpress.bench.panel import assemble
from lungpress.datasets.examples import PLAIN, Examples, example_rows
from lungpress.datasets.halves import spread, with_halves
from lungpress.datasets.tasks import Tasks
from lungpress.models.cycles.labels import cycle_table
from lungpress.models.default_model import DefaultModel
from lungpress.models.features.base import SAMPLE_RATE, FeatureSet, extract_each
from lungpress.models.splits import PatientSplit
from lungpress.studies.survival.answers import Listeners, asked_recordings, disease_models, measure_integrity
from lungpress.studies.survival.settings import Panel
from lungpress.workspace.artifacts import Workspace


def integrity_peers(work: Workspace) -> None:
    lineup.save_peers(work, "integrity", measure(work, lineup.PEERS))


def measure(work: Workspace, side: str) -> lineup.Scored:
    settings = work.setting("panel", Panel)
    recordings, notes = with_halves(work.resampled())
    cycles, tasks = cycle_table(recordings, work.manifest.cycles), work.tasks if settings.disease else {}
    tested = cycles[cycles["side"] == "test"]
    asked, borrowed = asked_recordings(recordings, tasks)
    asked = asked[asked["recording"].isin(tested["recording"]) | _in_tasks(asked, tasks)]
    if (most := settings.recordings) and most < len(asked):
        notes.append(f"The models hear a seeded {most} of {len(asked)} recordings, spread over the patients.")
        asked = spread(asked, most)
    codecs = lineup.codecs_of(work, side, judge="panel", leave_out=settings.leave_out)
    listeners = Listeners({})
    if len(asked) and (codecs or side == lineup.PEERS):
        listeners = _listeners(work, recordings, cycles[cycles["side"] == "train"], tasks)
    if len(tested) and len(listeners.panel) == 1:
        notes.append("The panel has only the shipped detector: this data set cannot train the other two.")
    found = measure_integrity(
        codecs,
        asked,
        tested,
        listeners=listeners,
        tasks=tasks,
        load=work.loader(SAMPLE_RATE),
        floors=side == lineup.PEERS,
        only_on=work.setting("codecs.few", lineup.Few).only_on(codecs, asked),
    )
    tables = {"answers": found.answers, "sizes": found.sizes, "chances": found.chances}
    return lineup.Scored([*notes, *borrowed, *found.notes], tables)


def _in_tasks(recordings: pd.DataFrame, tasks: Tasks) -> pd.Series:
    return recordings["diagnosis"].isin([name for classes in tasks.values() for name in classes])


def _listeners(work: Workspace, recordings: pd.DataFrame, training: pd.DataFrame, tasks: Tasks) -> Listeners:
    """The features are taken here: those of the stage `features` change with `.lung`."""
    panel, detector = assemble(work, training)
    if not tasks:
        return Listeners(panel, detector)
    default = work.setting("classify.default_model", DefaultModel)
    split = PatientSplit(work.setting("classify.folds", int), work.setting("classify.seed", int))
    sets = {
        name: work.setting(
            f"{'embed' if name in work.parameters['embed'] else 'features.sets'}.{name}",
            InstanceOf[FeatureSet],
        )
        for name in default.feature_sets
    }
    own = recordings[_in_tasks(recordings, tasks)]
    features = extract_each(sets, list(own["path"]), load=work.loader(SAMPLE_RATE))
    disease = disease_models(
        Examples(example_rows(own, [PLAIN]), features), tasks, model=default, split=split
    )
    return Listeners(panel, detector, sets, disease)
