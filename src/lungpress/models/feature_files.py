"""Named feature matrices in one file."""

from collections.abc import Mapping
from pathlib import Path

import numpy as np

from lungpress.base.arrays import Array


def save_features(path: Path, features: Mapping[str, Array]) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    np.savez(path, allow_pickle=False, **features)


def load_features(path: Path) -> dict[str, Array]:
    with np.load(path) as arrays:
        return dict(arrays)
