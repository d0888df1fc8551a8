"""Train the tables of live packets on patients who are in no test set.

    python -m tools.train_live ICBHI_UNFILTERED ICBHI_FILTERED SPRSOUND -o core/tables/live1.npz

Each round builds the encoder with the tables so far, encodes seeded excerpts, and fits new tables to what it
chose. Released tables are frozen: new ones need a new packet mode. Without folders, it writes
core/src/live/priors.c from core/tables/live1.npz.
"""

import argparse
import ctypes
import tempfile
import textwrap
from collections.abc import Iterator, Sequence
from pathlib import Path

import numpy as np
from scipy import signal

from lungpress.audio.read import read_mono
from lungpress.base.arrays import Array
from tools import build_core, train_live_priors
from tools.train_live_priors import CONTEXTS, KNOTS, MAX_GAINS, REGIONS, Tables
from tools.train_lung import training_paths

TABLES, SOURCE = build_core.CORE / "tables/live1.npz", build_core.CORE / "src/live/priors.c"
ROUNDS = (60, 150, 150, 600)  # excerpts in each
_SOURCES = "src/common/*.c", "src/live/*.c", "src/stream/container.c", "training/observe_live.c"
_EXCERPT, _OVERLAP = 8800, 64
_PLANS = [(512, 62)] * 6 + [(384, 47), (512, 31), (512, 125), (512, 250)]  # a packet's samples and bytes


def source(tables: Tables) -> str:
    """The C source of the tables, in the order of `lung_live_priors`."""
    frequencies = (tables[name] for name in ("rises", "emphases", "resolutions", "gains", "depths"))
    fields = [np.insert(each.cumsum(axis=-1), 0, 0, axis=-1) for each in frequencies]
    fields += [tables[name] for name in ("weights", "noise", "centroids")]
    values = str([each.tolist() for each in fields]).replace("[", "{").replace("]", "}")
    definition = textwrap.fill(
        f"const lung_live_priors lung_live_tables = {values};", 110, subsequent_indent="    "
    )
    return (
        f'/* Written by tools/train_live.py. */\n/* clang-format off */\n#include "live.h"\n\n{definition}\n'
    )


def draw_excerpt(path: Path, rng: np.random.Generator) -> Array:
    """At a random speed, tilt and lower edge, as other stethoscopes and the other bands differ."""
    mono = read_mono(path, sample_rate=int(rng.choice([4000, 4000, 4000, 100 * int(rng.integers(30, 60))])))
    start = rng.integers(max(1, len(mono) - _EXCERPT))
    mono = mono[start : start + _EXCERPT].astype(np.float64)
    edge = signal.butter(*((1, 5) if rng.random() < 0.8 else (6, 66)), "highpass", fs=4000, output="sos")
    mono = signal.sosfilt(edge, mono - mono[0])
    return np.rint(2**23 * (mono[1:] - rng.choice([0, 0, 0, rng.uniform(0.5, 1)]) * mono[:-1])).astype(
        np.int32
    )


def observe(
    library: ctypes.CDLL, samples: Array, plan: tuple[int, int]
) -> Iterator[tuple[Array, int, Array]]:
    """Each packet's side information, its length, and the rows of a third of its coefficients."""
    encoder, length = ctypes.create_string_buffer(library.lung_live_encoder_size()), plan[0]
    library.lung_live_start(encoder, *plan, 1)
    for start in range(0, len(samples) - length - _OVERLAP, length):
        sides = np.zeros(2 + KNOTS + 2 * REGIONS + MAX_GAINS, np.uint8)
        rows = np.zeros((length, CONTEXTS + 5), np.int32)
        library.lung_observe_live(encoder, *(each.ctypes for each in (samples[start:], sides, rows)))
        yield sides, length, rows[::3]


def train(corpora: Sequence[Sequence[Path]], *, rounds: Sequence[int] = ROUNDS) -> Tables:
    """Draw equally from each of `corpora`."""
    rng, compiler = np.random.default_rng(0), build_core.system_compiler() or build_core.ZIG
    tables = train_live_priors.side_tables(np.zeros((0, 0)), []) | train_live_priors.first_point_tables()
    with np.load(build_core.CORE / "tables/version2.npz") as files:
        magnitudes = files["magnitude_frequencies"]
    sources = [path for each in _SOURCES for path in build_core.CORE.glob(each) if path != SOURCE]
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        objects = build_core.compile_objects(compiler, sources, folder)
        for number, excerpts in enumerate(rounds):
            (folder / "priors.c").write_text(source(tables).replace("live.h", "live/live.h"))
            trained = build_core.compile_objects(compiler, [folder / "priors.c"], folder)
            build_core.link(compiler, [*objects, *trained], folder / f"{number}.so")
            library, seen = ctypes.CDLL(str(folder / f"{number}.so")), list[tuple[Array, int, Array]]()
            for count in range(excerpts):
                paths = corpora[count % len(corpora)]
                samples = draw_excerpt(paths[int(rng.integers(len(paths)))], rng)
                seen += observe(library, samples, _PLANS[count % len(_PLANS)])
            sides, lengths, rows = zip(*seen, strict=True)
            tables |= train_live_priors.side_tables(np.array(sides), lengths)
            tables |= train_live_priors.point_tables(np.concatenate(rows), magnitudes, tables["weights"])
            print(f"Fitted to {len(sides):,} packets of {excerpts} excerpts", flush=True)
    return tables


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("folders", nargs="*", type=Path, help="copies of ICBHI or SPRSound")
    parser.add_argument("-o", "--output", type=Path, help="the .npz file to write")
    arguments = parser.parse_args()
    if not arguments.folders:
        with np.load(TABLES) as tables:
            SOURCE.write_text(source(dict(tables)))
    elif not arguments.output:
        parser.error("Name the file for the tables with -o.")
    else:
        corpora = [training_paths(folder, validation=False) for folder in arguments.folders]
        np.savez_compressed(arguments.output, allow_pickle=False, **train(corpora))


if __name__ == "__main__":
    main()
