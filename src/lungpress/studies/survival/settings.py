"""This study has no settings of its own: it takes the codecs and the models as the others set them."""

from collections.abc import Iterator
from typing import Any

from lungpress.studies.survival.answers import CYCLES, UNCOMPRESSED

SECTIONS: dict[str, Any] = {}


def disagreements(settings: dict[str, Any]) -> Iterator[str]:
    for key, name, names in (
        ("tasks", CYCLES, settings["tasks"] or {}),
        ("codecs.entries", UNCOMPRESSED, settings["codecs"].entries),
    ):
        if name in names:
            yield f"Setting {key}.{name}: the integrity stage uses that name. Choose another."
