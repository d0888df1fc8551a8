"""The stages from `features` to `external`."""

import tempfile
from collections.abc import Callable
from functools import partial, wraps
from pathlib import Path

from pydantic import InstanceOf

from lungpress.audio.augment import Augmentation
from lungpress.audio.read import read_mono
from lungpress.base.errors import LungpressError
from lungpress.codecs.framework.methods import Method
from lungpress.datasets.examples import AUGMENTED, Examples, load_features, save_features
from lungpress.datasets.manifest import read_csv
from lungpress.datasets.tasks import in_any_task
from lungpress.models.baselines import baselines
from lungpress.models.classifiers import Logistic
from lungpress.models.default_model import DefaultModel
from lungpress.models.extraction import Extraction
from lungpress.models.features.base import SAMPLE_RATE, extract_each
from lungpress.scoring.cross_validation import Trial, cross_validate
from lungpress.studies.disease.confounds import measure_confounds
from lungpress.studies.disease.control import control_scores, every_class_augmented
from lungpress.studies.disease.external import validate_externally
from lungpress.studies.disease.search import Grid
from lungpress.studies.disease.settings import Classification, Encoders, OtherHospital, Probes
from lungpress.studies.disease.trials import Material, default_trials, paper_trials, tuned_trials
from lungpress.workspace.artifacts import Workspace
from lungpress.workspace.packs import read_pack


def _needs_diagnoses(stage: Callable[[Workspace], None]) -> Callable[[Workspace], None]:
    @wraps(stage)
    def run(work: Workspace) -> None:
        if work.tasks:
            return stage(work)
        work.save(stage.__name__, ["Disease is not classified: the data set has no diagnoses."])

    return run


def features(work: Workspace) -> None:
    """Take the feature sets from whole recordings and their altered copies, and the light ones from clips."""
    if not work.tasks:
        (work.folder("features/recordings") / "EMPTY.txt").write_text("The data set has no diagnoses.\n")
        return save_features(work.root / "features/clips.npz", {})
    extraction, load = work.setting("features", Extraction), work.loader(SAMPLE_RATE)
    recordings = work.resampled(in_any_task(work.manifest, work.tasks))
    extraction.examples(recordings, load=load).save(work.folder("features/recordings"))
    light = {name: each for name, each in extraction.sets.items() if not each.costly}
    clips = read_pack(work.root / "augment/clips")
    save_features(work.root / "features/clips.npz", extract_each(light, clips, load=load))


def embed(work: Workspace) -> None:
    """Pass whole recordings through any pretrained encoders. They are slow, so they have their own stage."""
    if not (encoders := work.setting("embed", Encoders)):
        print("Skipped: no pretrained encoder is switched on. features=pretrained adds one.")
    paths = list(work.resampled(in_any_task(work.manifest, work.tasks))["path"])
    found = extract_each(encoders, paths, load=work.loader(SAMPLE_RATE)) if paths else {}
    save_features(work.folder("embed") / "features.npz", found)


@_needs_diagnoses
def classify(work: Workspace) -> None:
    """Cross-validate the paper's classifiers on a method's features, under both splits."""
    study = work.setting("classify", Classification)
    _validate(work, "classify", list(paper_trials(study, work.tasks, _method_clips(work, study))))


@_needs_diagnoses
def tune(work: Workspace) -> None:
    """Repeat that for the forest and the SVC, with a grid search inside each training fold."""
    study, grid = work.setting("classify", Classification), work.setting("grid", Grid)
    if trials := list(tuned_trials(study, grid, work.tasks, _method_clips(work, study))):
        return _validate(work, "tune", trials)
    work.save("tune", ["Tuning is skipped: it needs grid=quick or grid=paper, and a forest or an SVC."])


@_needs_diagnoses
def default_model(work: Workspace) -> None:
    """Cross-validate our own model, beside the guesses that never hear the recording."""
    study = work.setting("classify", Classification)
    clips = Examples(
        read_csv(work.root / "augment/clips.csv"), load_features(work.root / "features/clips.npz")
    )
    material = Material(clips, _recordings(work))
    notes = baselines(material.recordings.table)[1]
    if absent := [name for name in study.default_model.feature_sets if name not in clips.features]:
        notes.append(
            f"The default model under the paper's split is skipped: clips have no {', '.join(absent)}."
        )
    _validate(work, "default_model", list(default_trials(study, work.tasks, material)), *notes)


@_needs_diagnoses
def confounds(work: Workspace) -> None:
    """Measure how much of a score is the stethoscope or the patient's age."""
    study = work.setting("classify", Classification)
    material = Material(_method_clips(work, study), _recordings(work))
    found = measure_confounds(work.setting("confounds", Probes), study, work.tasks, material)
    work.save("confounds", found.notes, scores=found.scores, ages=found.ages, patients=found.patients)


@_needs_diagnoses
def control(work: Workspace) -> None:
    """Score the paper's best model again, with every class augmented."""
    study, augmentation = work.setting("classify", Classification), work.setting("augment", Augmentation)
    clips = _method_clips(work, study)
    if len(set((clips.table["view"] == AUGMENTED).groupby(clips.table["diagnosis"]).any())) == 1:
        return work.save("control", ["The control of augmentation is skipped: it treats all classes alike."])
    cleaned = read_pack(work.root / "clean/cleaned")
    altered = every_class_augmented(
        clips,
        dict(zip(work.manifest.recordings["recording"], cleaned, strict=True)),
        augmentation=augmentation,
        method=work.setting(f"compress.{study.method}", InstanceOf[Method]),
        sample_rate=work.setting("clean.sample_rate", int),
    )
    work.save("control", scores=control_scores(study, work.tasks, paper=clips, control=altered))


@_needs_diagnoses
def external(work: Workspace) -> None:
    """Train on this data set and score on another hospital's, then the reverse."""
    skipped = "External validation is skipped"
    if (dataset := work.setting("external", OtherHospital).dataset) is None:
        return work.save("external", [f"{skipped}: no second data set is chosen, such as external=kauh."])
    extraction = work.setting("features", Extraction)
    extraction = extraction.model_copy(update={"sets": extraction.sets | work.setting("embed", Encoders)})
    with tempfile.TemporaryDirectory(dir=work.root) as scratch:
        other = dataset.load(workspace=Path(scratch), downloads=work.downloads)
        if (recordings := in_any_task(other, work.tasks)).empty:
            return work.save("external", [f"{skipped}: {other.source} has none of the tasks' classes."])
        examples = extraction.examples(recordings, load=partial(read_mono, sample_rate=SAMPLE_RATE))
    home = work.manifest.source
    away = f"the other {other.source}" if other.source == home else other.source
    scores, notes = validate_externally(
        {home: _recordings(work), away: examples},
        work.tasks,
        default_model=work.setting("classify.default_model", DefaultModel),
        probe=work.setting("confounds.logistic", Logistic),
        seed=work.setting("classify.seed", int),
    )
    notes = [*(f"{away}: {note}" for note in other.notes), *notes]
    work.save("external", notes, **({"scores": scores} if len(scores) else {}))


def _validate(work: Workspace, stage: str, trials: list[Trial], *notes: str) -> None:
    outcome = cross_validate(trials, label=stage)
    work.save(stage, [*notes, *outcome.notes], predictions=outcome.predictions, details=outcome.details)


def _method_clips(work: Workspace, study: Classification) -> Examples:
    found = load_features(work.root / "compress" / study.method / "features.npz")
    if absent := [name for name in study.feature_sets if name not in found]:
        raise LungpressError(
            f"Setting classify.feature_sets: method {study.method}'s {', '.join(absent)} is too large to "
            f"classify. Choose from {', '.join(found)}."
        )
    return Examples(
        read_csv(work.root / "augment/clips.csv"), {name: found[name] for name in study.feature_sets}
    )


def _recordings(work: Workspace) -> Examples:
    return Examples.load(work.root / "features/recordings", plain=work.root / "embed/features.npz")
