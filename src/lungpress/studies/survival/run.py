"""The stages `added` and `integrity`."""

from collections.abc import Callable, Mapping
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd
from pydantic import InstanceOf

from lungpress.base.arrays import Array
from lungpress.base.parallel import parallel_map
from lungpress.codecs.base import Codec
from lungpress.datasets.examples import Examples
from lungpress.datasets.halves import spread, with_halves
from lungpress.models.cycles.features import SPAN_COLUMNS
from lungpress.models.cycles.labels import cycle_table
from lungpress.models.cycles.model import CycleModel
from lungpress.models.default_model import DefaultModel
from lungpress.models.features.base import SAMPLE_RATE, FeatureSet, Load
from lungpress.models.model_file import load_model
from lungpress.models.splits import PatientSplit
from lungpress.scoring.added_sounds import COUNT_COLUMNS, count_added_sounds
from lungpress.scoring.codecs import Excerpt, Refused
from lungpress.scoring.peers import PeerSearch, Verdicts
from lungpress.shipped import shipped_detector
from lungpress.studies.survival.answers import Listeners, asked_recordings, disease_models, measure_integrity
from lungpress.studies.survival.panel import LOGISTIC, Member, logistic_chances, network_chances, steadiness
from lungpress.studies.survival.settings import AddedSounds, Panel
from lungpress.studies.survival.trees import TreeDetector
from lungpress.workspace.artifacts import Workspace

Background = tuple[str, Path]  # a recording's name and its audio
Codecs = dict[str, InstanceOf[Codec]]


def added(work: Workspace) -> None:
    """Add faint sounds to recordings of the test half, and look for them after each codec."""
    settings, search = work.setting("added", AddedSounds), work.setting("peers", PeerSearch)
    load = partial(work.setting("codecs.source", Excerpt).prepare, load=work.loader(SAMPLE_RATE))
    recordings, notes = with_halves(work.resampled())
    trained, tested = (
        spread(recordings[recordings["side"] == side], count)
        for side, count in (("train", search.recordings), ("test", settings.recordings))
    )
    codecs, trials = search.best(
        work.setting("codecs.entries", Codecs),
        list(zip(trained["recording"], trained["path"], strict=True)),
        partial(_share_kept, load=load),
        entries=work.parameters["codecs"]["entries"],
    )
    count = partial(_count, codecs=codecs, levels_db=settings.levels_db, load=load)
    results = list(
        parallel_map(count, list(zip(tested["recording"], tested["path"], strict=True)), label="Added")
    )
    notes += [each for each in results if isinstance(each, str)]
    rows = (row for each in results if not isinstance(each, str) for row in each)
    counts = pd.DataFrame(rows, columns=COUNT_COLUMNS).merge(tested[["recording", "group", "device"]])
    work.save("added", notes, counts=counts, peers=trials)


def integrity(work: Workspace) -> None:
    """Ask the panel and the disease model about patients they never saw, before and after each codec."""
    recordings, notes = with_halves(work.resampled())
    cycles, load = cycle_table(recordings, work.manifest.cycles), work.loader(SAMPLE_RATE)
    asked, borrowed = asked_recordings(recordings, work.tasks)
    if (most := work.setting("panel", Panel).recordings) and most < len(asked):
        notes.append(f"The models hear a seeded {most} of {len(asked)} recordings, spread over the patients.")
        asked = spread(asked, most)
    listeners = _listeners(work, cycles[cycles["side"] == "train"], load)
    if len(cycles) and len(listeners.panel) == 1:
        notes.append("The panel has only the shipped detector: this data set cannot train the other two.")

    search = work.setting("peers", PeerSearch)
    training = recordings[(recordings["side"] == "train") & (recordings["cycles"] > 0)]
    spans = (
        (path, cycles.loc[cycles["path"] == path, SPAN_COLUMNS].to_numpy())
        for path in spread(training, 2 * search.recordings)[
            "path"
        ]  # the added sounds make three files of each
    )
    codecs, trials = search.best(
        work.setting("codecs.entries", Codecs),
        list(spans),
        partial(steadiness, panel=listeners.panel, load=load),
        entries=work.parameters["codecs"]["entries"],
        raw=True,
    )
    tested = cycles[cycles["side"] == "test"]
    found = measure_integrity(codecs, asked, tested, listeners=listeners, tasks=work.tasks, load=load)
    results = {"answers": found.answers, "sizes": found.sizes, "chances": found.chances, "peers": trials}
    work.save("integrity", [*notes, *borrowed, *found.notes], **results)


def _count(
    item: Background, *, codecs: Mapping[str, Codec], levels_db: list[float], load: Callable[[Path], Array]
) -> list[tuple[object, ...]] | str:
    name, path = item
    try:
        rows = count_added_sounds(load(path), codecs, name=name, levels_db=levels_db)
    except Refused as error:
        return f"No sounds are added to {name}: a codec refused it. {error}"
    return rows or f"No sounds are added to {name}, which is silent or under a second."


def _share_kept(item: Background, codecs: Mapping[str, Codec], *, load: Callable[[Path], Array]) -> Verdicts:
    rows = pd.DataFrame(count_added_sounds(load(item[1]), codecs, name=item[0]), columns=COUNT_COLUMNS)
    means = rows.assign(share=rows["kept"] / rows["added"]).groupby("codec")[["share", "kbps"]].mean()
    return {name: tuple(np.array(means.loc[name])) for name in codecs if len(rows)}


def _listeners(work: Workspace, training: pd.DataFrame, load: Load) -> Listeners:
    panel: dict[str, Member] = {"network": partial(network_chances, shipped_detector().detector)}
    stored = load_model(work.root / "results/detect/model.json") if work.has("detect", "model") else None
    if detector := stored.detector if isinstance(stored, CycleModel) else None:
        panel |= {
            "trees": TreeDetector.train(training, load=load),
            LOGISTIC: partial(logistic_chances, detector),
        }
    if not work.tasks:
        return Listeners(panel, detector)
    default = work.setting("classify.default_model", DefaultModel)
    split = PatientSplit(work.setting("classify.folds", int), work.setting("classify.seed", int))
    kind = dict[str, InstanceOf[FeatureSet]]
    sets = work.setting("features.sets", kind) | work.setting("embed", kind)
    examples = Examples.load(work.root / "features/recordings", plain=work.root / "embed/features.npz")
    return Listeners(
        panel,
        detector,
        feature_sets={name: sets[name] for name in default.feature_sets},
        disease=disease_models(examples, work.tasks, model=default, split=split),
    )
