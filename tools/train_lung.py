"""Train the tables of `.lung`'s mode 2 on patients who are in no test set.

    python -m tools.train_lung ICBHI_UNFILTERED ICBHI_FILTERED SPRSOUND -o core/tables/mode2.npz

Each round builds the core with the tables so far, encodes seeded excerpts, and fits new tables to what the
encoder chose. Released tables are frozen: new ones need a new coding mode, or older files would not open.
Those of versions 1 and 2 came from this tool as it was at commits 928c4af and 9ca38ee.
"""

import argparse
import ctypes
import tempfile
from collections.abc import Sequence
from pathlib import Path

import numpy as np
from scipy import ndimage, signal

from lungpress.audio.read import read_mono
from lungpress.audio.resample import resample
from lungpress.base.arrays import Array
from lungpress.datasets.recognise import read_any
from lungpress.scoring.fidelity import SCORING_RATE
from tools import build_core, train_lung_priors, write_lung_tables

ROUNDS = ((30, 1500), (60, 3000), (600, 25_000))
"""Excerpts and optimiser steps in each round."""

_BLOCK, _LARGEST_PAYLOAD, _NOT_CODED, _ROWS_AN_EXCERPT = 40_960, 1 << 19, 255, 4000
_LUNG_BAND, _WIDE_BAND = 0, 2


class EncoderRun(ctypes.Structure):
    """`lung_run` of lung.h. An `aim` of 0 is diagnosis."""

    _fields_ = (
        *((name, ctypes.c_void_p) for name in ("samples", "before", "after")),
        *((name, ctypes.c_uint32) for name in ("count", "first_block", "aim", "bytes")),
        ("snr_db", ctypes.c_float),
    )


def training_paths(folder: Path, *, validation: bool | None = None) -> list[Path]:
    """Recordings of patients wholly in the training half: all, the `validation` third, or the rest."""
    table = read_any(folder).recordings
    tested = set(table.loc[table["side"] == "test", "patient"]) | {"156", "218"}  # ICBHI has these in both
    kept = table[(table["side"] == "train") & ~table["patient"].isin(tested)]
    return [Path(row.path) for row in kept.itertuples() if validation in (None, int(row.patient) % 3 == 0)]


def draw_excerpt(path: Path, rng: np.random.Generator) -> tuple[Array, int]:
    """One block at a random speed, tilt and band, as other stethoscopes differ, and that band's number."""
    speed = rng.choice([1, 1, 1, rng.uniform(0.5, 1.4)])
    mono = resample(read_mono(path, sample_rate=8000), from_hz=round(8000 * speed), to_hz=SCORING_RATE)
    start = rng.integers(max(1, len(mono) - _BLOCK))
    mono = mono[start : start + _BLOCK + 1].astype(np.float64)
    mono = mono[1:] - rng.choice([0, 0, 0, rng.uniform(0.5, 1)]) * mono[:-1]
    band = int(rng.choice([_LUNG_BAND, _WIDE_BAND], p=[0.15, 0.85]))
    edge_hz = 66 if band == _LUNG_BAND else rng.choice([13, 13, 13, 100])  # some stethoscopes filter
    sections = signal.butter(6, edge_hz, "highpass", fs=SCORING_RATE, output="sos")
    return np.ascontiguousarray(signal.sosfiltfilt(sections, mono), np.float32), band


def observe(library: ctypes.CDLL, samples: Array, band: int, rng: np.random.Generator) -> list[Array]:
    """Encode at a random rate. Give each network's inputs, ranks and targets, then the layout's symbols."""
    size = round(
        len(samples) / 8 * 2 ** rng.choice([rng.uniform(-3, 3), rng.uniform(-2, 1), rng.uniform(-2, 0)])
    )
    header = (ctypes.c_uint64 * 9)(2, band, 1, SCORING_RATE, SCORING_RATE)
    run = EncoderRun(samples.ctypes.data, count=len(samples), bytes=size)
    library.lung_encoder_size.restype = ctypes.c_size_t
    memory, out = (np.zeros(each, np.uint8) for each in (library.lung_encoder_size(1), _LARGEST_PAYLOAD))
    library.lung_encode(memory.ctypes, header, ctypes.byref(run), out.ctypes, (ctypes.c_uint32 * 1)())
    inputs, tiles = np.zeros((2, _BLOCK, 8), np.int16)
    points, values = np.zeros(_BLOCK, np.int32), np.zeros(_BLOCK, np.float32)
    scales, ranks, overlaps = np.zeros((3, _BLOCK), np.uint8)
    arrays = memory, inputs, tiles, points, values, scales, ranks, overlaps
    frames = library.lung_observe(*(each.ctypes for each in arrays))
    ranks, overlaps = ranks[:frames].astype(np.int64), overlaps[:frames].astype(np.int64)
    rank_of = np.repeat(ranks, 32 << ranks)
    coded = np.flatnonzero(scales[: len(rank_of)] != _NOT_CODED)
    facts = np.column_stack(
        [np.abs(points[coded]), _quantisers(np.abs(points[coded])), np.abs(values[coded])]
    )
    some = rng.random(len(coded)) < _ROWS_AN_EXCERPT / _BLOCK
    places = np.cumsum(1 << ranks) - (1 << ranks) | 16
    layout = np.log2(places & -places).astype(np.int64), np.append(0, overlaps[:-1]), 5 * ranks + overlaps
    widths, is_zero = np.repeat(1 << ranks, 32), points[: len(rank_of)] == 0
    zeros, sums = np.add.reduceat(
        [is_zero, is_zero * np.abs(values[: len(rank_of)])], np.cumsum(widths) - widths, axis=1
    )
    # Among many points, noise would add more error than it gives back in level.
    bare = (
        ndimage.uniform_filter1d(is_zero.astype(float), 16)[np.cumsum(widths) - (widths + 1) // 2].clip(0)
        ** 0.5
    )
    levels = tiles[: len(zeros), 7] / 32
    # Under the band and in digital silence there is nothing to stand in for.
    in_band = (np.arange(len(zeros)) % 32 > 0) | (band != _LUNG_BAND)
    used = np.flatnonzero((zeros > 0) & in_band & (levels < 20))[::3]
    noise = np.column_stack([zeros[used], bare[used] * sums[used] / zeros[used] * np.exp2(levels[used] / 2)])
    return [
        inputs[coded[some]],
        rank_of[coded[some]],
        facts[some],
        tiles[used],
        ranks[used // 32],
        noise,
        np.column_stack(layout),
    ]


def _quantisers(sizes: Array) -> list[int]:
    odd, state = [], 0
    for size in sizes.tolist():
        odd.append(state & 1)
        state = state >> 1 ^ 33 * odd[-1] ^ 10 * ((size + odd[-1]) >> 1 & 1)
    return odd


def train(
    corpora: Sequence[Sequence[Path]], *, rounds: Sequence[tuple[int, int]] = ROUNDS
) -> dict[str, Array]:
    """Draw equally from each of `corpora`, and return the tables."""
    rng, (first, second) = np.random.default_rng(0), map(write_lung_tables.load_tables, (1, 2))
    scale = train_lung_priors.SmallNetwork("scale", train_lung_priors.scale_pull, [0.4, 0.3])
    noise = train_lung_priors.SmallNetwork("noise", train_lung_priors.noise_pull, [])
    compiler = build_core.system_compiler() or build_core.ZIG
    tables = {name: second[name] for name in ("layout_frequencies", "magnitude_frequencies", "centroids")}
    tables |= scale.integers() | noise.integers()
    sources = [path for path in build_core.CORE.glob("[st]r*/**/*.c") if path.name != "tables.c"]
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        objects = build_core.compile_objects(compiler, sources, folder)
        for number, (excerpts, steps) in enumerate(rounds):
            text = write_lung_tables.source(first, second, tables)
            (folder / "tables.c").write_text(text.replace('"tables.h"', '"common/tables.h"'))
            trained = build_core.compile_objects(compiler, [folder / "tables.c"], folder)
            build_core.link(compiler, [*objects, *trained], folder / f"{number}.so")
            library, seen = ctypes.CDLL(str(folder / f"{number}.so")), []
            for count in range(excerpts):
                paths = corpora[count % len(corpora)]
                samples, band = draw_excerpt(paths[int(rng.integers(len(paths)))], rng)
                seen += [observe(library, samples, band, rng)] if samples.any() else []
            *rows, layout = map(np.concatenate, zip(*seen, strict=True))
            for network, own in ((scale, rows[:3]), (noise, rows[3:])):
                order = rng.permutation(len(own[0]))
                network.fit(*(each[order] for each in own), steps=steps, rng=rng)
                tables |= network.integers()
            inputs, ranks, facts = rows[:3]
            tables |= train_lung_priors.layout_table(layout)
            tables |= train_lung_priors.magnitude_tables(scale.scales(inputs, ranks), facts)
            print(f"Fitted to {len(inputs):,} points of {excerpts} excerpts", flush=True)
    return tables


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("folders", nargs="+", type=Path, help="copies of ICBHI or SPRSound")
    parser.add_argument("-o", "--output", type=Path, required=True, help="the .npz file to write")
    arguments = parser.parse_args()
    corpora = [training_paths(folder, validation=False) for folder in arguments.folders]
    print(f"Training on {' + '.join(str(len(paths)) for paths in corpora)} recordings")
    np.savez_compressed(arguments.output, allow_pickle=False, **train(corpora))


if __name__ == "__main__":
    main()
