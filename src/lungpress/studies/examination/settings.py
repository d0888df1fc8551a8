"""How the thresholds of an examination are chosen, and how it is scored."""

from typing import Literal

from pydantic import Field, PositiveFloat

from lungpress.base.settings import Settings
from lungpress.examination.thresholds import Limits


class ThresholdFit(Settings):
    limits: Limits
    max_false_findings: float = Field(gt=0, lt=1)
    min_chance: float = Field(ge=0, lt=1)
    max_unusable: float = Field(gt=0, lt=1)
    min_rates_given: float = Field(gt=0, le=1)
    mixtures: int = Field(ge=1)
    other_stethoscopes: int = Field(ge=1)
    allowance: float = Field(ge=1)


class ExaminationTest(Settings):
    mixtures: int = Field(ge=1)
    times_scored: int = Field(ge=1)


class KeepFindingsTest(Settings):
    recordings: int = Field(ge=1)
    fixed_kbps: list[PositiveFloat]


class ExaminationStudy(Settings):
    thresholds: ThresholdFit
    test: ExaminationTest
    keep_findings: KeepFindingsTest


SECTIONS = {"examination": dict[Literal["shipped"], ExaminationStudy]}
