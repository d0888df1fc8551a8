"""What every model file records about its making, and what every model asks of a recording."""

import hashlib
from collections.abc import Iterable

import numpy as np

from lungpress.base.arrays import Array
from lungpress.base.errors import LungpressError
from lungpress.base.settings import Settings
from lungpress.datasets.manifest import source_name
from lungpress.models.features.base import SAMPLE_RATE

SHORTEST_SECONDS = 2


class Provenance(Settings):
    """The data that a model learnt from. `digest` identifies the audio and its labels."""

    data: str
    synthetic: bool
    digest: str
    recordings: int
    folds: int
    seed: int
    lungpress: str

    @property
    def source(self) -> str:
        return source_name(self.data, synthetic=self.synthetic)


def digest_of(labelled_audio: Iterable[str]) -> str:
    return hashlib.sha256("\n".join(sorted(labelled_audio)).encode()).hexdigest()


def require_a_breath(samples: Array) -> None:
    if len(samples) < SHORTEST_SECONDS * SAMPLE_RATE or np.ptp(samples) == 0:
        raise LungpressError(f"is silent or under {SHORTEST_SECONDS} s. Record at least one whole breath.")
