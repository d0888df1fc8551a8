"""Which recordings are tracheal, and how they are divided."""

from pydantic import Field

from lungpress.base.settings import Settings
from lungpress.scoring.fidelity import SCORING_RATE


class Experiments(Settings):
    """The share of each recording that trains, and the panel of subjects that fixes allocations ahead."""

    training_share: float = Field(default=0.5, gt=0, lt=1)
    panel_subjects: int = Field(default=5, ge=1)
    seed: int = Field(default=0, ge=0)


class Tracheal(Settings):
    site: str
    high_pass_hz: float = Field(ge=0, lt=SCORING_RATE / 2)
    experiments: Experiments


SECTIONS = {"adaptive_dct": Tracheal}
