"""What turns the detector's tracks into a verdict. The stage `thresholds` fits it, for one detector."""

import hashlib
from collections.abc import Mapping
from typing import Any, Literal

from pydantic import Field
from scipy.special import expit

from lungpress.base.settings import Settings
from lungpress.models.network.ensemble import Ensemble


class Rule(Settings):
    """A logistic regression on named measures, and the chance from which it says yes."""

    weights: dict[str, float]
    bias: float
    min_chance: float = Field(ge=0, le=1)

    def logit(self, measures: Mapping[str, Any]) -> Any:
        """Of numbers, or of arrays of them."""
        return self.bias + sum(weight * measures[name] for name, weight in self.weights.items())

    def chance(self, measures: Mapping[str, float]) -> float:
        return float(expit(self.logit(measures)))


class Limits(Settings):
    """Logits of the detector's tracks, beyond which a stretch is set aside."""

    max_voice: float
    max_handling: float
    min_breathing: float


class Thresholds(Settings):
    format: Literal["lungpress-thresholds"] = "lungpress-thresholds"
    version: Literal[1] = 1
    detector: str  # its `detector_digest`
    limits: Limits
    poor: Rule  # that physicians would call the recording too poor to label
    crackles: Rule
    wheezes: Rule
    rate: Rule  # a softmax over rates, whose chance is that of being within 2 a minute


def detector_digest(detector: Ensemble) -> str:
    return hashlib.sha256("".join(detector.networks).encode()).hexdigest()[:16]
