"""The added sounds' settings. The codecs and the models are as the other studies set them."""

from collections.abc import Iterator
from typing import Any

from pydantic import Field, field_validator

from lungpress.base.settings import Settings
from lungpress.bench.floors import FLOORS
from lungpress.scoring.added_sounds import STANDARD_LEVEL_DB
from lungpress.studies.survival.keys import ALWAYS_NORMAL, CYCLES, UNCOMPRESSED


class AddedSounds(Settings):
    recordings: int = Field(ge=1)
    levels_db: list[float]
    level_recordings: int = Field(ge=1)  # of those, the ones that get the other levels too
    leave_out: list[str]  # codecs or families

    @field_validator("levels_db")
    @classmethod
    def _check(cls, levels: list[float]) -> list[float]:
        if STANDARD_LEVEL_DB not in levels or len(set(levels)) < len(levels):
            raise ValueError(f"name each level once, with the standard {STANDARD_LEVEL_DB:g} among them")
        return levels


class Panel(Settings):
    recordings: int | None = Field(ge=1)
    leave_out: list[str]
    disease: bool  # whether the default model is asked too


SECTIONS = {"panel": Panel, "added": AddedSounds}


def disagreements(settings: dict[str, Any]) -> Iterator[str]:
    for key, taken, names in (
        ("tasks", [CYCLES], settings["tasks"] or {}),
        ("codecs.entries", [UNCOMPRESSED, ALWAYS_NORMAL, *FLOORS], settings["codecs"].entries),
    ):
        for name in (name for name in taken if name in names):
            yield f"Setting {key}.{name}: the integrity stage uses that name. Choose another."
