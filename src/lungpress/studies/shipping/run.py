"""The stage `shipping`."""

import shutil
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd

from lungpress import __version__
from lungpress.base.arrays import Array
from lungpress.base.errors import LungpressError
from lungpress.base.parallel import parallel_map
from lungpress.datasets.halves import with_halves
from lungpress.datasets.manifest import Manifest
from lungpress.models.cycles.detector import decide
from lungpress.models.cycles.features import SOUNDS, SPAN_COLUMNS
from lungpress.models.cycles.labels import CRACKLES, KEPT_COLUMNS, WHEEZES, cycle_table
from lungpress.models.cycles.model import CycleScore, CycleTraining
from lungpress.models.cycles.training import patient_folds, shortage
from lungpress.models.features.base import SAMPLE_RATE, Load
from lungpress.models.model_file import save_model
from lungpress.models.network.ensemble import evidence, span_scores, step_scores, step_slices
from lungpress.models.network.layers import Weights
from lungpress.models.network.model import TrackingModel
from lungpress.scoring.cycle_scores import cycle_scores
from lungpress.scoring.detector import cycle_provenance
from lungpress.scoring.network import CHANCES, network_answers
from lungpress.studies.shipping.calibration import calibrated
from lungpress.studies.shipping.settings import FOLDS, TEST, Shipping
from lungpress.studies.shipping.training import trained_networks
from lungpress.workspace.artifacts import Workspace


def shipping(work: Workspace) -> None:
    """Train an ensemble on the training halves of `dataset` and `external`, and score it on the rest."""
    if (settings := work.setting("shipping", Shipping | None)) is None:
        return work.save("shipping")
    if work.external is None:
        raise LungpressError(
            "Setting external: the detector trains on two data sets. Give external=sprsound."
        )
    manifests = [work.manifest, work.external.manifest]
    names = [each.source for each in manifests]
    names[1] = "the other " * (names[0] == names[1]) + names[1]
    halves = map(_halves, [work, work.external], names)
    training, poor, test = (pd.concat(each, ignore_index=True) for each in zip(*halves, strict=True))
    checkpoints = work.root / "checkpoints/shipping"
    model, tables = _study(
        training, poor, test, settings, manifests, load=work.loader(SAMPLE_RATE), checkpoints=checkpoints
    )
    work.save("shipping", [f"{names[1]}: {note}" for note in manifests[1].notes], **tables)
    save_model(model, work.root / "results/shipping/model.json")
    shutil.rmtree(checkpoints)


def _halves(work: Workspace, name: str) -> tuple[pd.DataFrame, pd.DataFrame, pd.DataFrame]:
    """The training cycles, their patients' recordings without any (Poor Quality), and the test cycles.

    No patient of the test half trains, though ICBHI has two on both sides.
    """
    recordings = with_halves(work.resampled())[0]
    recordings = recordings.assign(dataset=name, group=name + " " + recordings["group"])
    cycles = cycle_table(recordings, work.manifest.cycles)
    test = cycles[cycles["side"] == "test"]
    training = cycles[(cycles["side"] == "train") & ~cycles["group"].isin(test["group"])]
    if lack := shortage(training) or "its test half has no annotated cycles" * test.empty:
        raise LungpressError(f"{name}: cannot train the detector: {lack}. Give another data set.")
    unlabelled = recordings[(recordings["side"] == "train") & (recordings["cycles"] == 0)]
    return training, unlabelled[unlabelled["group"].isin(training["group"])], test


def _study(
    training: pd.DataFrame,
    poor: pd.DataFrame,
    test: pd.DataFrame,
    settings: Shipping,
    manifests: list[Manifest],
    *,
    load: Load,
    checkpoints: Path,
) -> tuple[TrackingModel, dict[str, pd.DataFrame]]:
    held, sets = np.zeros((settings.folds, len(training)), bool), training.groupby("dataset", sort=False)
    for _, rows in sets:
        for fold, mask in enumerate(patient_folds(rows, folds=settings.folds, seed=settings.seed)):
            held[fold, rows.index[mask]] = True
    jobs = [training[~mask] for mask in held] + [
        rows for _, rows in sets for _ in range(settings.networks_alone)
    ]
    networks = iter(trained_networks(jobs, training, poor, settings, load=load, checkpoints=checkpoints))

    folded, both = [next(networks) for _ in held], np.zeros((len(training), 2, len(SOUNDS)))
    for mask, network in zip(held, folded, strict=True):
        both[mask] = _scores([network], training[mask], settings.context, load)
    scores, peaks = both.transpose(1, 0, 2)
    left_out = [sorted(set(training["patient"][mask])) for mask in held]
    ensemble = calibrated(folded, training, scores, peaks, context=settings.context, left_out=left_out)
    chances, limits = ensemble.chances(scores), [getattr(ensemble, sound).mark_score for sound in SOUNDS]
    validated = training[KEPT_COLUMNS].assign(
        **dict(zip(CHANCES, chances.T, strict=True)),
        answer=decide(chances, normal_weight=ensemble.normal_weight),
        marked=(peaks > limits) @ [CRACKLES, WHEEZES],
    )
    tested = network_answers(ensemble, test, load=load).assign(dataset=test["dataset"], protocol=TEST)

    crossed = []
    for name, _ in sets if settings.networks_alone else ():
        alone, others = (
            [next(networks) for _ in range(settings.networks_alone)],
            test[test["dataset"] != name],
        )
        columns = dict(zip(CHANCES, _scores(alone, others, settings.context, load)[:, 0].T, strict=True))
        crossed.append(others[[*KEPT_COLUMNS, "dataset"]].assign(trained_on=name, **columns))

    first = cycle_scores(tested[tested["dataset"] == tested["dataset"].iloc[0]], fewest=1)
    about = CycleTraining(
        data=" and ".join(each.copy for each in manifests),
        synthetic=any(each.synthetic for each in manifests),
        folds=settings.folds,
        seed=settings.seed,
        chosen=[settings.model_dump()],
        lungpress=__version__,
        **cycle_provenance(training),
    )
    score = CycleScore(**{name: round(first[name], 2) for name in CycleScore.model_fields})
    answers = pd.concat([tested, validated.assign(dataset=training["dataset"], protocol=FOLDS)])
    tables = {"answers": answers} | ({"crossed": pd.concat(crossed)} if crossed else {})
    return TrackingModel(training=about, scores=score, detector=ensemble), tables


def _scores(networks: list[Weights], cycles: pd.DataFrame, context: float, load: Load) -> Array:
    """`(cycles, 2, sounds)`: each cycle's own score, and that of its highest step."""
    items = [(path, rows[SPAN_COLUMNS].to_numpy()) for path, rows in cycles.groupby("path", sort=False)]
    parts = parallel_map(
        partial(_score, networks=networks, context=context, load=load), items, label="Scoring"
    )
    return np.concatenate([np.empty((0, 2, len(SOUNDS))), *parts])


def _score(item: tuple[str, Array], *, networks: list[Weights], context: float, load: Load) -> Array:
    heard = evidence(load(Path(item[0])), networks, context=context)
    steps = step_scores(*heard)
    peaks = np.array([steps[span].max(axis=0) for span in step_slices(item[1], len(steps))])
    return np.stack([span_scores(*heard, item[1]), peaks], axis=1)
