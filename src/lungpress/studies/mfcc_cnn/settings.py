"""What the report fixes, what it leaves open, and which networks are trained."""

from importlib.util import find_spec
from typing import Literal, Self

from pydantic import Field, NonNegativeInt, model_validator

from lungpress.base.settings import Settings

Protocol = Literal["augmented_first", "random_cycles", "official"]


class FrontEnd(Settings):
    """From a cycle to MFCCs. The report gives all but the common rate, the hop and the stretch's range."""

    common_rate: int = Field(4000, ge=1000)  # every source passes through it, so that its own leaves no mark
    sample_rate: int = Field(22050, ge=1000)
    seconds: float = Field(5.0, gt=0)
    fft_samples: int = Field(512, ge=16)
    hop_samples: int = Field(256, ge=1)
    mel_filters: int = Field(26, ge=1)
    coefficients: int = Field(13, ge=1)
    max_stretch: float = Field(0.1, ge=0, lt=1)

    @model_validator(mode="after")
    def _check(self) -> Self:
        self._require_order(("coefficients", "mel_filters"), ("hop_samples", "fft_samples"))
        return self

    @property
    def buffer_samples(self) -> int:
        return max(1, round(self.seconds * self.sample_rate))

    @property
    def shape(self) -> tuple[int, int]:
        """Of the network's input: coefficients and frames."""
        return self.coefficients, 1 + self.buffer_samples // self.hop_samples


class Recipe(Settings):
    """One size of network. It is trained under each protocol with each seed."""

    width: float = Field(gt=0, le=4)  # a factor on every layer's maps and hidden units
    epochs: int = Field(ge=1)
    learning_rate: float = Field(gt=0)
    batch_size: int = Field(128, ge=1)
    bfloat16: bool = False  # of the training steps; the weights and the answers stay in float32
    protocols: list[Protocol] = Field(min_length=1)
    seeds: list[NonNegativeInt] = Field(min_length=1)


class Cnn(Settings):
    front_end: FrontEnd = FrontEnd()
    test_share: float = Field(0.2, gt=0, lt=1)  # of cycles, under the report's protocol
    validation_share: float = Field(0.15, gt=0, lt=1)  # of the training part's patients
    networks: dict[str, Recipe] = Field(default_factory=dict)

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.networks and not find_spec("torch"):
            raise ValueError("the CNN needs PyTorch. Run `make setup-torch`, or set cnn=none")
        return self


SECTIONS = {"cnn": Cnn}
