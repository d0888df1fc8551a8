"""How the detector that ships is trained. By default it is not."""

from importlib.util import find_spec
from shutil import which
from typing import Self

from pydantic import Field, model_validator

from lungpress.base.settings import Settings
from lungpress.studies.shipping.variation import Variation
from lungpress.studies.shipping.voices import ESPEAK

FOLDS, TEST = "folds", "test"  # how a row of answers came about


class Schedule(Settings):
    """Of one network."""

    updates: int = Field(1000, ge=10)
    batch_size: int = Field(24, ge=2)
    learning_rate: float = Field(0.004, gt=0)
    weight_decay: float = Field(0.05, ge=0)
    dropout: float = Field(0.25, ge=0, lt=1)
    mix_up: float = Field(0.0, ge=0, le=1)  # the share of stretches that are mixed with a normal one
    stretch_weight: float = Field(0.3, ge=0)  # of a whole stretch's label, beside its cycles'
    margin_weight: float = Field(1.0, ge=0)  # of keeping both sounds low under voices and handling
    track_weight: float = Field(1.0, ge=0)  # of the other tracks, beside crackles and wheezes


class Shipping(Settings):
    folds: int = Field(5, ge=2)  # a network for each, which that fold's patients calibrate
    networks_alone: int = Field(2, ge=0)  # trained on one data set, to be scored on the other
    context: float = Field(0.5, ge=0, le=10)
    seed: int = Field(0, ge=0)
    variation: Variation = Variation()
    schedule: Schedule = Schedule()

    @model_validator(mode="after")
    def _check(self) -> Self:
        if not find_spec("torch"):
            raise ValueError(
                "training the detector needs PyTorch. Run `make setup-torch`, or set shipping=none"
            )
        if self.variation.espeak and not which(ESPEAK):
            raise ValueError(
                f"the made-up voices need {ESPEAK}. Install it, or set shipping.variation.espeak=false"
            )
        return self


SECTIONS = {"shipping": Shipping | None}
