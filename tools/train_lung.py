"""Train the tables of the `.lung` format on ICBHI patients who have no recording in the official test half.

    python -m tools.train_lung ICBHI_UNFILTERED ICBHI_FILTERED -o tables.npz

Each round encodes seeded excerpts with the tables so far, and fits new ones to what the encoder chose.
Released tables are frozen: new ones need a new coding mode, or files written before would not open.
Training needs PyTorch: `make setup-torch`.
"""

from __future__ import annotations

import argparse
from collections import defaultdict
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np
from numba import njit

from lungpress.audio.read import read_audio
from lungpress.audio.resample import resample
from lungpress.base.arrays import Array
from lungpress.datasets.icbhi import read_icbhi
from lungpress.lung import bursts, envelope, layout, trellis
from lungpress.lung.container import BLOCK_SAMPLES
from lungpress.lung.encoder import Draft
from lungpress.lung.network import UNIT, WIDTH
from lungpress.lung.options import BAND_LOW_HZ
from lungpress.lung.payload import Context
from lungpress.lung.rangecoder import SYMBOLS, TOTAL, start_writing
from lungpress.lung.search import Forecast, prepare
from lungpress.lung.signals import cut_blocks, high_pass
from lungpress.lung.spectrum import code_points
from lungpress.lung.tables import CENTROID_UNIT, LungTables, build_tables
from lungpress.scoring.fidelity import SCORING_RATE, scoring_source

if TYPE_CHECKING:
    from torch import Tensor

    from tools.train_lung_fill import FillExample
    from tools.train_lung_network import Batch

ROUNDS = ((20, 1500), (40, 3000), (80, 4000), (200, 12_000), (700, 60_000))
"""Excerpts and optimiser steps in each round."""

_SHAPE, _DEAD_ZONE = 1.25, 0.15  # of the Weibull law that the spectrum network is fitted under
_LOWEST_OCTAVE = -2.5  # log2 of the law's scale, in steps, at scale 0
_OCTAVES_AN_OUTPUT = UNIT / 8 / trellis.CLASSES_AN_OCTAVE
_ROWS_AN_EXCERPT, _BATCH = 12_000, 512
_RANKS = np.arange(layout.RANKS)


def training_paths(folder: Path, *, hold_out: bool) -> list[Path]:
    """Recordings of patients wholly in the training half. `hold_out` leaves a third for validation."""
    table = read_icbhi(folder).recordings
    excluded = set(table.loc[table["side"] != "train", "patient"]) | {
        "156",
        "218",
    }  # these two are in both halves
    kept = table[~table["patient"].isin(excluded)]
    return [Path(row.path) for row in kept.itertuples() if not (hold_out and int(row.patient) % 3 == 0)]


def draw_excerpt(path: Path, rng: np.random.Generator) -> tuple[Array, float]:
    """One block at a random speed, tilt and band, as other stethoscopes differ, and where its band starts."""
    samples, rate = read_audio(path)
    speed = rng.choice([1, 1, 1, rng.uniform(0.5, 1.4)])
    mono = resample(
        samples.reshape(len(samples), -1).mean(axis=1), from_hz=round(rate * speed), to_hz=SCORING_RATE
    )
    start = rng.integers(max(1, len(mono) - BLOCK_SAMPLES))
    mono = mono[start : start + BLOCK_SAMPLES + 1].astype(np.float64)
    mono = mono[1:] - rng.choice([0, 0, 0, rng.uniform(0.5, 1)]) * mono[:-1]
    kind = rng.choice(["scored", "lung", "full"], p=[0.55, 0.33, 0.12])
    if kind == "scored":
        mono = scoring_source(mono, SCORING_RATE)
    low_hz = BAND_LOW_HZ["full" if kind == "full" else "lung"]
    return next(cut_blocks(high_pass([mono[:, None]], low_hz=low_hz, rate=SCORING_RATE)))[
        :, 0
    ], 2 * low_hz / SCORING_RATE


def observe(draft: Draft, model: LungTables, rng: np.random.Generator) -> dict[str, Array]:
    """The entropy networks' inputs and targets, and the layout's symbols, in one coded block."""
    content, nowhere = draft.content, (start_writing(), np.empty(0, np.uint8))
    points, levels = content.points, content.levels
    spectrum, cells = (np.zeros((rows, WIDTH), np.int16) for rows in (len(points), levels.size))
    code_points(
        *nowhere,
        points,
        content.layout,
        strips=content.fields.strips,
        coding_rate=SCORING_RATE,
        model=model,
        record=spectrum,
    )
    forced = 1e3 * (np.arange(envelope.LEVELS) != levels[..., None])
    envelope.code_levels(*nowhere, content.activity, model, forced, cells)
    coded = np.flatnonzero(content.scales >= 0)
    sizes = np.abs(points[coded])
    facts = np.column_stack([sizes, _quantisers(sizes), np.abs(draft.values[coded])]).astype(np.float32)
    some = rng.random(len(coded)) < _ROWS_AN_EXCERPT / len(points)
    references = np.vstack([np.append(0, levels[0, :-1]), levels[:-1]])
    ranks, overlaps = content.layout
    largest = [layout.largest_rank(place) for place in np.cumsum(1 << ranks) - (1 << ranks)]
    return {
        "spectrum_inputs": spectrum[coded[some]],
        "spectrum_targets": facts[some],
        "envelope_inputs": cells,
        "envelope_targets": (levels - references + envelope.NO_CHANGE).ravel(),
        "gains": np.column_stack([content.gains[:-1], content.gains[1:]]),
        "layout": np.column_stack([largest, np.append(0, overlaps[:-1]), ranks * layout.RANKS + overlaps]),
    }


@njit
def _quantisers(sizes: Array) -> Array:
    odd, state = np.zeros_like(sizes), 0
    for index, size in enumerate(sizes):
        odd[index] = state & 1
        state = trellis.next_state(state, (size + odd[index]) >> 1)
    return odd


def draw_rows(inputs: Array, targets: Array, loss: Callable[..., Tensor], rng: np.random.Generator) -> Batch:
    """A run of rows, which the caller has shuffled."""
    start = rng.integers(max(1, len(inputs) - _BATCH))
    return inputs[start : start + _BATCH], partial(loss, targets=targets[start : start + _BATCH])


def draw_fill(examples: Sequence[FillExample], rng: np.random.Generator) -> Batch:
    return examples[int(rng.integers(len(examples)))].draw(rng)


def _hazards(points: Array, odd: Array, octaves: Array | float) -> tuple[Array, Array]:
    """−log P(size > t) under the Weibull law, at both ends of the interval that becomes each point."""
    low = np.where(points > 0, np.maximum(points - 1, 0.5) + _DEAD_ZONE, 0)
    high = np.where(points > 0, points + 1, 1 - odd / 2) + _DEAD_ZONE
    factor = np.exp2(-_SHAPE * octaves)
    return low**_SHAPE * factor, high**_SHAPE * factor


def spectrum_loss(outputs: Tensor, targets: Array) -> Tensor:
    """Bits a point, but for outliers, whose cost grows only as its logarithm so as to bound their pull."""
    factor = (-_SHAPE * (outputs[:, 0] * _OCTAVES_AN_OUTPUT + _LOWEST_OCTAVE)).exp2()
    low, high = (outputs.new_tensor(end) * factor for end in _hazards(targets[:, 0], targets[:, 1], 0))
    below = low.clamp(max=12) + 12 * (low / 12).clamp(min=1).log()
    return (below - (-(low - high).expm1()).log()).mean() / np.log(2)


def envelope_loss(outputs: Tensor, targets: Array) -> Tensor:
    logs = (outputs * (UNIT / 64 * np.log(2))).log_softmax(dim=1)
    return -logs[np.arange(len(targets)), targets].mean() / np.log(2)


def frequencies(counts: Array) -> Array:
    """Scale the last axis to `TOTAL`. Only a count of zero gives a frequency of zero."""
    scaled = (counts / counts.sum(axis=-1, keepdims=True) * (TOTAL - SYMBOLS)).astype(np.int64) + (counts > 0)
    spare = TOTAL - scaled.sum(axis=-1, keepdims=True)
    return (scaled + spare * (np.arange(SYMBOLS) == scaled.argmax(axis=-1)[..., None])).astype(np.int32)


def layout_table(seen: Array) -> dict[str, Array]:
    rank, overlap = np.divmod(np.arange(SYMBOLS), layout.RANKS)
    largest, left = _RANKS[:, None, None], _RANKS[:, None]
    counts = 5.0 * ((rank <= largest) & (rank >= np.minimum(left, largest)) & (overlap <= rank))
    np.add.at(counts, tuple(seen.T), 1)
    return {"layout_frequencies": frequencies(counts)}


def gain_table(seen: Array) -> dict[str, Array]:
    gains = np.arange(SYMBOLS)
    distances = np.abs(gains - bursts.UNITY) + np.abs(gains - gains[: bursts.GAINS, None])
    counts = 20 * 0.5**distances * (gains < bursts.GAINS)
    np.add.at(counts, tuple(seen.T), 1)
    return {"gain_frequencies": frequencies(counts)}


def magnitude_tables(scales: Array, facts: Array) -> dict[str, Array]:
    """Count each scale's magnitudes on top of the Weibull law, and average the values behind each point."""
    octaves = (np.arange(trellis.CLASSES)[:, None] + 0.5) / trellis.CLASSES_AN_OCTAVE + _LOWEST_OCTAVE
    symbols = np.arange(SYMBOLS)
    ends = [_hazards(np.maximum(2 * symbols - odd, 0), np.array(odd), octaves) for odd in (0, 1)]
    ends.append(((2 * symbols / 2**octaves) ** _SHAPE, ((2 * symbols + 2) / 2**octaves) ** _SHAPE))
    counts = np.array([300 * (np.exp(-low) - np.exp(-high)) + 1e-9 for low, high in ends])
    points, odd = facts[:, 0].astype(np.int64), facts[:, 1].astype(np.int64)
    shifts = np.maximum(0, (scales - trellis.CLASSES) // trellis.CLASSES_AN_OCTAVE + 1)
    kinds, classes = np.where(shifts > 0, trellis.SHIFTED, odd), scales - trellis.CLASSES_AN_OCTAVE * shifts
    np.add.at(counts, (kinds, classes, np.minimum((points + odd) >> 1 >> shifts, trellis.ESCAPE)), 1)
    sums, numbers = np.zeros((2, trellis.CLASSES, trellis.CENTROIDS))
    small = (shifts == 0) & (points > 0) & (points < trellis.CENTROIDS)
    np.add.at(sums, (scales[small], points[small]), (facts[:, 2] - points)[small])
    np.add.at(numbers, (scales[small], points[small]), 1)
    centroids = np.rint(CENTROID_UNIT * sums / (numbers + 50)).astype(np.int16)
    return {"magnitude_frequencies": frequencies(counts), "centroids": centroids}


def train(
    corpora: Sequence[Sequence[Path]], *, rounds: Sequence[tuple[int, int]] = ROUNDS, seed: int = 0
) -> dict[str, Array]:
    """Draw equally from each of `corpora`, and return the tables."""
    from tools.train_lung_fill import FillExample
    from tools.train_lung_network import FloatNetwork

    rng = np.random.default_rng(seed)
    starts = {
        "spectrum": np.array([0.7]),
        "envelope": -np.abs(np.arange(SYMBOLS) - envelope.NO_CHANGE) / 4,
        "fill": np.zeros(1),
    }
    networks = {name: FloatNetwork(outputs, rng) for name, outputs in starts.items()}
    tables = layout_table(np.empty((0, 3), np.int64)) | magnitude_tables(
        np.empty(0, np.int64), np.empty((0, 3))
    )
    tables |= gain_table(np.empty((0, 2), np.int64))
    for name, network in networks.items():
        tables |= network.integers(name)
    for excerpts, steps in rounds:
        model, seen, examples = build_tables(tables), defaultdict(list), []
        for count in range(excerpts):
            paths = corpora[count % len(corpora)]
            block, lowest = draw_excerpt(paths[int(rng.integers(len(paths)))], rng)
            forecast = Forecast([block])
            bits_a_sample = 2 ** rng.choice([rng.uniform(-3, 3), rng.uniform(-2, 1)])
            step = forecast.step_for(forecast.bits, bits_a_sample * len(block))
            (coder,) = prepare([block], [Context(count, SCORING_RATE, lowest, model)], forecast, step)
            coder.draft(step)  # as in a rate search, a later draft is the one kept
            draft = coder.draft(step)
            examples.append(FillExample.of(draft))
            for name, rows in observe(draft, model, rng).items():
                seen[name].append(rows)
        data = {name: np.concatenate(seen.pop(name)) for name in list(seen)}
        for name, loss, share in (("spectrum", spectrum_loss, 1), ("envelope", envelope_loss, 0.25)):
            order = rng.permutation(len(data[f"{name}_inputs"]))
            draw = partial(
                draw_rows, data[f"{name}_inputs"][order], data[f"{name}_targets"][order], loss, rng
            )
            bits = networks[name].fit(draw, steps=round(share * steps), rate=0.004)
            tables |= networks[name].integers(name)
            print(f"{excerpts} excerpts: {bits:.4f} bits a symbol in the {name}", flush=True)
        outputs = networks["spectrum"].predict(data["spectrum_inputs"])[:, 0]
        scales = np.clip(outputs * UNIT // 8, 0, trellis.LARGEST_SCALE).astype(np.int64)
        tables |= layout_table(data["layout"]) | magnitude_tables(scales, data["spectrum_targets"])
        loss_db = networks["fill"].fit(partial(draw_fill, examples, rng), steps=steps // 8, rate=0.004)
        tables |= networks["fill"].integers("fill") | gain_table(data["gains"])
        print(f"{excerpts} excerpts: {loss_db:.3f} dB in the noise filling", flush=True)
    return tables


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("folders", nargs="+", type=Path, help="copies of ICBHI in the official layout")
    parser.add_argument("-o", "--output", type=Path, required=True, help="the .npz file to write")
    parser.add_argument(
        "--hold-out", action="store_true", help="leave out patients whose number divides by 3"
    )
    arguments = parser.parse_args()
    corpora = [training_paths(folder, hold_out=arguments.hold_out) for folder in arguments.folders]
    print(f"Training on {' + '.join(str(len(paths)) for paths in corpora)} recordings")
    np.savez_compressed(arguments.output, allow_pickle=False, **train(corpora))


if __name__ == "__main__":
    main()
