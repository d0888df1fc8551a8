"""Many arrays in one file. Hashing, caching and checking a file for each clip costs more than making it."""

from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

import numpy as np

from lungpress.base.arrays import Array


class Packed(NamedTuple):
    """Where one array lies. It is small enough to send to a worker."""

    path: Path
    offset: int

    def load(self) -> Array:
        with self.path.open("rb") as file:
            file.seek(self.offset)
            return np.load(file)


def write_pack(folder: Path, arrays: Iterable[Array]) -> None:
    """Write one .npy after another, holding only one at a time."""
    offsets = []
    with (folder / "arrays.npys").open("wb") as file:
        for array in arrays:
            offsets.append(file.tell())
            np.save(file, array)
    np.save(folder / "offsets.npy", offsets)


def read_pack(folder: Path) -> list[Packed]:
    return [Packed(folder / "arrays.npys", int(offset)) for offset in np.load(folder / "offsets.npy")]
