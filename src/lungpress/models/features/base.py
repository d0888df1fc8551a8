"""The interface of every feature set."""

import importlib
import pkgutil
from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from pathlib import Path
from typing import Any, ClassVar

import numpy as np

from lungpress.base.arrays import Array
from lungpress.base.errors import LungpressError
from lungpress.base.parallel import parallel_map
from lungpress.base.settings import Settings

SAMPLE_RATE = 4000

Load = Callable[[Path], Array]  # to mono audio at that rate


class FeatureSet(Settings, ABC):
    """Stored models hold weights for these values, so a released set never changes: add another."""

    costly: ClassVar[bool] = False  # if so, it is taken from each recording alone, not from altered copies

    @abstractmethod
    def extract(self, samples: Array) -> Array:
        """A vector of fixed length from `(frames,)` audio at `SAMPLE_RATE`, finite for any input."""

    def describe(self) -> dict[str, Any]:
        """What `restore` needs."""
        return {"kind": type(self).__name__, **self.model_dump()}


def restore(description: dict[str, Any]) -> FeatureSet:
    """The feature set that `describe` described. Only this package's own sets can be named."""
    for module in pkgutil.iter_modules([str(Path(__file__).parent)]):
        importlib.import_module(f"{__package__}.{module.name}")
    kinds = {kind.__name__: kind for kind in FeatureSet.__subclasses__()}
    settings = dict(description)
    if (kind := str(settings.pop("kind", ""))) not in kinds:
        raise LungpressError(f"This lungpress has no feature set named {kind!r}. Upgrade it.")
    return kinds[kind](**settings)


def extract_each(
    sets: Mapping[str, FeatureSet], items: Sequence[Any], *, load: Callable[[Any], Array]
) -> dict[str, Array]:
    """For each set, a row for each of the `items` that `load` reads."""
    if not sets:
        return {}
    rows = list(parallel_map(partial(_extract, sets=sets, load=load), items, label=", ".join(sets)))
    return {name: np.stack([row[name] for row in rows]) for name in sets}


def _extract(item: Any, *, sets: Mapping[str, FeatureSet], load: Load) -> dict[str, Array]:
    samples = load(item)
    return {name: features.extract(samples) for name, features in sets.items()}
