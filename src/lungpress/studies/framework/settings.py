"""The clips, the transforms, and methods A to D."""

from collections.abc import Iterator
from typing import Any

from pydantic import Field, InstanceOf

from lungpress.audio.augment import Augmentation
from lungpress.base.settings import Settings
from lungpress.codecs.framework.methods import Method
from lungpress.codecs.framework.transform import Transform


class Rebuilding(Settings):
    examples_per_class: int = Field(ge=1)


SECTIONS = {
    "augment": Augmentation,
    "transform": dict[str, InstanceOf[Transform]],
    "compress": dict[str, InstanceOf[Method]],
    "reconstruct": Rebuilding,
}


def disagreements(settings: dict[str, Any]) -> Iterator[str]:
    for name, method in settings["compress"].items():
        if method.transform != settings["transform"].get(method.transform.name):
            yield f"Setting compress.{name}.transform: set transform.{method.transform.name} instead."
    for name, transform in settings["transform"].items():
        if getattr(transform, "max_hz", 0) > settings["clean"].sample_rate / 2:
            yield f"Setting transform.{name}.max_hz: is over half of clean.sample_rate. Lower it."
