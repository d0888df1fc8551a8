"""Train a model and ask it, from Python: what `lungpress train` and `lungpress classify` do."""

import warnings
from collections.abc import Sequence
from dataclasses import dataclass, field
from os import PathLike
from pathlib import Path
from typing import Literal, NamedTuple

import numpy as np

from lungpress.audio.channels import channel_notice, choose_channel
from lungpress.audio.read import to_mono
from lungpress.audio.resample import MAX_SAMPLE_RATE, MIN_SAMPLE_RATE
from lungpress.base.arrays import Array
from lungpress.base.errors import LungpressError
from lungpress.datasets.recognise import read_any
from lungpress.examination.whole import examine, marks_by
from lungpress.lung.options import require_within
from lungpress.lung.source import Source
from lungpress.models import model_file
from lungpress.models.cycles.marks import Mark
from lungpress.models.cycles.model import MarkingModel
from lungpress.models.default_model import DEFAULT_MODEL
from lungpress.models.features.base import SAMPLE_RATE
from lungpress.models.provenance import require_a_breath
from lungpress.scoring.training import train_cycle_model, train_disease_model
from lungpress.shipped import DETECTOR_FILE

Task = Literal["disease", "cycles"]
_AUDIO = "The audio"


class Estimate(NamedTuple):
    """A score on unseen patients, with its 95% interval."""

    value: float
    low: float
    high: float


@dataclass(frozen=True)
class ModelAnswer:
    """A model of cycles gives `marks`, and a disease model `probabilities`; the other is None.

    `notices` are those of `lungpress.examine`, with its reasons to record again. No answer is a diagnosis.
    """

    marks: list[Mark] | None
    probabilities: dict[str, float] | None
    trained_on: str
    notices: list[str] = field(default_factory=list)


class TrainedModel:
    """What `lungpress.train` and `lungpress.load_model` return."""

    def __init__(self, stored: model_file.StoredModel) -> None:
        self._stored = stored

    @property
    def task(self) -> Task:
        return self._stored.kind

    @property
    def trained_on(self) -> str:
        """The data's name, which says so if it is synthetic."""
        return self._stored.training.source

    @property
    def scores(self) -> dict[str, Estimate]:
        """Of "model" and each trivial guess: balanced accuracy, or for cycles the ICBHI score."""
        if isinstance(self._stored, MarkingModel):
            own = self._stored.scores
            guess = Estimate(50.0, 50.0, 50.0)  # all of the specificity and none of the sensitivity
            return {"model": Estimate(own.score, own.score_low, own.score_high), "always_normal": guess}
        rows = (row for row in self._stored.scores if row.audio == "plain")
        scores = {row.model: Estimate(row.balanced_accuracy, row.low, row.high) for row in rows}
        return {"model" if name == DEFAULT_MODEL else name: each for name, each in scores.items()}

    def classify(self, samples: Array, sample_rate: int, *, channel: int | None = None) -> ModelAnswer:
        """Answer for 2 s or more of floats, `(frames,)` or `(frames, channels)`.

        One `channel` is heard, counted from 1. If they differ and none is chosen, a warning says which.
        """
        require_within("The sample rate in Hz", sample_rate, (MIN_SAMPLE_RATE, MAX_SAMPLE_RATE), whole=True)
        checked = np.concatenate(list(Source([samples], sample_rate)))
        mono = to_mono(Path(_AUDIO), checked, from_hz=int(sample_rate), to_hz=SAMPLE_RATE, channel=channel)
        if channel is None and (notice := channel_notice(checked)):
            warnings.warn(f"{_AUDIO} {notice} Choose another with channel=.", stacklevel=2)
        try:
            require_a_breath(mono)
        except LungpressError as error:
            raise LungpressError(f"{_AUDIO} {error}") from None
        examination = examine(checked, sample_rate, choose_channel(checked, channel))
        notices = [*examination.reasons, *examination.notices]
        if isinstance(self._stored, MarkingModel):
            marks = marks_by(self._stored, examination, lambda: mono)
            return ModelAnswer(marks, None, self.trained_on, notices)
        return ModelAnswer(None, self._stored.probabilities(mono), self.trained_on, notices)

    def save(self, path: str | PathLike[str]) -> None:
        """Write the model file. It replaces a model, but never a file of another kind."""
        refuse_other_file(Path(path))
        model_file.save_model(self._stored, Path(path))


def train(
    data: str | PathLike[str], *, task: Task = "disease", classes: Sequence[str] | None = None, seed: int = 0
) -> TrainedModel:
    """Score a model on unseen patients, then train it on all of `data`. What is left out gives a warning.

    `data` is a labels table, its folder, or an unpacked copy of ICBHI, SPRSound or KAUH.
    """
    if task not in ("disease", "cycles"):
        raise LungpressError(f'task is {task!r}. Give "disease" or "cycles".')
    if classes is not None and task == "cycles":
        raise LungpressError('classes chooses diseases. Leave it out with task="cycles".')
    if classes is not None and (isinstance(classes, str) or not len(classes) == len(set(classes)) > 1):
        raise LungpressError(f"classes is {classes!r}. Give a list of two labels or more, each named once.")
    if not isinstance(seed, int | np.integer) or seed < 0:
        raise LungpressError(f"seed is {seed!r}. Give a whole number from 0.")
    manifest = read_any(Path(data))
    for note in manifest.notes:
        warnings.warn(note, stacklevel=2)
    stored, notes = (
        train_cycle_model(manifest, seed=int(seed))
        if task == "cycles"
        else train_disease_model(manifest, classes=classes, seed=int(seed))
    )
    for note in notes:
        warnings.warn(note, stacklevel=2)
    return TrainedModel(stored)


def load_model(path: str | PathLike[str] | None = None) -> TrainedModel:
    """Read a file that `TrainedModel.save` or `lungpress train` wrote. Nothing in it is run.

    With no path, the detector of crackles and wheezes that ships.
    """
    return TrainedModel(model_file.load_model(DETECTOR_FILE if path is None else Path(path)))


def refuse_other_file(path: Path) -> None:
    """So that a model never takes the place of a recording or its labels."""
    if path.is_dir():
        raise LungpressError(f"{path}: is a folder. Name a file, such as model.json.")
    if path.exists():
        with path.open("rb") as file:
            start = file.read(64)
        if start and model_file.FORMAT.encode() not in start:
            raise LungpressError(f"{path}: exists and is not a model. Name another file.")
