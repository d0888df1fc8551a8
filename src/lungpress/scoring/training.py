"""Score a default model on a user's data, then train it on all of it."""

from collections.abc import Sequence
from functools import partial

from lungpress import __version__
from lungpress.audio.read import read_mono
from lungpress.audio.stethoscope import DeviceAugmentation
from lungpress.base.errors import LungpressError
from lungpress.codecs.lung_codec import LungCodec
from lungpress.datasets.manifest import Manifest
from lungpress.datasets.tasks import in_any_task, patients_by_class, resolve_tasks
from lungpress.models.baselines import baselines
from lungpress.models.cycles.features import cycle_features
from lungpress.models.cycles.labels import cycle_table
from lungpress.models.cycles.model import CycleModel
from lungpress.models.cycles.training import DetectorSearch, shortage
from lungpress.models.default_model import DEFAULT_MODEL, DefaultModel
from lungpress.models.disease_model import DiseaseModel, Score, Training
from lungpress.models.extraction import Extraction
from lungpress.models.features.base import SAMPLE_RATE
from lungpress.models.features.events import Events
from lungpress.models.features.log_mel import LogMel
from lungpress.models.features.normalised import Normalised
from lungpress.models.features.rhythm import Rhythm
from lungpress.models.provenance import digest_of
from lungpress.models.splits import PatientSplit
from lungpress.scoring.cross_validation import Evaluation, cross_validate
from lungpress.scoring.detector import train_detector
from lungpress.scoring.scores import score_table

FOLDS, REPEATS, CODED_KBPS = 5, 5, 2
EXTRACTION = Extraction(
    sets={"log_mel": LogMel(), "normalised": Normalised(), "rhythm": Rhythm(), "events": Events()},
    device_augmentation=DeviceAugmentation(copies=0),  # the default model does not train on them
    codec=LungCodec(kbps=CODED_KBPS),
)


def train_disease_model(
    manifest: Manifest, *, classes: Sequence[str] | None = None, seed: int = 0
) -> tuple[DiseaseModel, list[str]]:
    """The model with its patient-split scores and baselines, and notes on what was left out.

    With no `classes`, every label is one. A class of three or four patients lowers the count of folds.
    """
    tasks = resolve_tasks({"chosen": sorted(classes)} if classes else None, manifest)
    ((task, classes),) = tasks.items()
    recordings = in_any_task(manifest, tasks)
    patients = patients_by_class(recordings, classes)
    split, default = PatientSplit(min(FOLDS, *patients.values()), seed), DefaultModel()
    examples = EXTRACTION.examples(recordings, load=partial(read_mono, sample_rate=SAMPLE_RATE))
    guesses, notes = baselines(examples.table)
    trials = [
        Evaluation(task, classes, split, name, "", learner, examples, REPEATS)
        for name, learner in {DEFAULT_MODEL: default, **guesses}.items()
    ]
    predictions = cross_validate(trials, label="Scoring").predictions
    scores = score_table(predictions, fewest=1)[list(Score.model_fields)]  # a model file always has bounds
    linear, chosen = default.train(examples, classes=classes, split=split)
    if others := len(manifest.recordings) - len(recordings):
        notes.append(f"{others} recordings of other classes are left out.")
    training = Training(
        data=manifest.copy,
        synthetic=manifest.synthetic,
        digest=digest_of(recordings["digest"] + recordings["diagnosis"]),
        recordings=len(recordings),
        patients=patients,
        folds=split.folds,
        repeats=REPEATS,
        seed=seed,
        chosen=chosen,
        lungpress=__version__,
    )
    model = DiseaseModel(
        classes=classes,
        training=training,
        scores=[Score(**row) for row in scores.round(4).to_dict("records")],
        features={name: EXTRACTION.sets[name].describe() for name in linear.weights},
        bias=linear.bias.tolist(),
        weights={name: weights.tolist() for name, weights in linear.weights.items()},
    )
    return model, notes


def train_cycle_model(manifest: Manifest, *, seed: int = 0) -> tuple[CycleModel, list[str]]:
    """The detector of crackles and wheezes with its scores, and a note on what was left out."""
    cycles = cycle_table(manifest.recordings, manifest.cycles)
    if cycles.empty:
        raise LungpressError(
            f"{manifest.copy}: has no annotated cycles. Give the labels table a column named annotations, "
            "which names for each recording a table of start, end, crackles and wheezes."
        )
    if lack := shortage(cycles):
        raise LungpressError(f"{manifest.copy}: cannot train a detector: {lack}. Annotate more patients.")
    features = cycle_features(cycles, load=partial(read_mono, sample_rate=SAMPLE_RATE))
    model, _ = train_detector(cycles, features, DetectorSearch(seed=seed), manifest=manifest)
    others = len(manifest.recordings) - model.training.recordings
    return model, [f"{others} recordings without annotated cycles are left out."] if others else []
