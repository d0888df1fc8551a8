"""The trained tables of format version 1. tools/train_lung.py makes them; released ones never change."""

from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import NamedTuple

import numpy as np

from lungpress.base.arrays import Array
from lungpress.lung.network import pair_weights
from lungpress.lung.rangecoder import TOTAL

TABLES_PATH = Path(__file__).with_name("tables_v1.npz")
CENTROID_UNIT = 256


class Network(NamedTuple):
    weights: Array
    biases: Array


class LungTables(NamedTuple):
    """The stored tables in the form the loops use: cumulative frequencies to code, and bits to search."""

    spectrum: Network
    envelope: Network
    fill: Network
    layout_tables: Array
    layout_bits: Array
    magnitude_tables: Array
    magnitude_bits: Array
    gain_tables: Array
    gain_bits: Array
    centroids: Array


def build_tables(tables: Mapping[str, Array]) -> LungTables:
    """Prepare tables that have the names and shapes given in docs/format.md."""

    def network(name: str) -> Network:
        weights = pair_weights(tables[f"{name}_weights"].astype(np.int16))
        return Network(weights, tables[f"{name}_biases"].astype(np.int32))

    def coding_tables(name: str) -> tuple[Array, Array]:
        counts = tables[f"{name}_frequencies"].astype(np.int64)
        bits = np.where(counts > 0, np.log2(TOTAL / np.maximum(counts, 1)), np.inf)
        return np.insert(counts.cumsum(axis=-1), 0, 0, axis=-1).astype(np.int32), bits.astype(np.float32)

    networks = network("spectrum"), network("envelope"), network("fill")
    centroids = (tables["centroids"] / CENTROID_UNIT).astype(np.float32)
    return LungTables(
        *networks, *coding_tables("layout"), *coding_tables("magnitude"), *coding_tables("gain"), centroids
    )


@cache
def load_tables() -> LungTables:
    with np.load(TABLES_PATH) as tables:
        return build_tables(tables)
