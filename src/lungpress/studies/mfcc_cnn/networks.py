"""Train and score the report's CNN: each network, under each protocol, with each seed."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product
from pathlib import Path

import numpy as np
import pandas as pd

from lungpress.base.seeds import named_rng
from lungpress.models.cycles.labels import KEPT_COLUMNS
from lungpress.studies.mfcc_cnn.inputs import augmented_mfccs, balancing_draws, mfccs, segments, slice_cycles
from lungpress.studies.mfcc_cnn.protocols import divide
from lungpress.studies.mfcc_cnn.settings import Cnn


@dataclass(frozen=True)
class Run:
    """Both tables start with the columns network, protocol and seed."""

    answers: pd.DataFrame  # a row for each test cycle, with its `answer`
    epochs: pd.DataFrame  # a row for each epoch; `chosen` marks the one that answered


def run_networks(cycles: pd.DataFrame, settings: Cnn, *, checkpoints: Path) -> Iterator[Run]:
    """`cycles` is a `cycle_table` whose `path` names the original files."""
    from lungpress.studies.mfcc_cnn.training import train

    front, labels = settings.front_end, cycles["label"].to_numpy()
    audio = [
        cycle
        for path, rows in cycles.groupby("path", sort=False)
        for cycle in slice_cycles(Path(path), rows, front)
    ]
    plain = [mfccs(cycle, front) for cycle in audio]
    for name, recipe in settings.networks.items():
        for seed, protocol in product(recipe.seeds, recipe.protocols):
            print(f"Network {name}, protocol {protocol}, seed {seed}")
            rows, held, test = divide(cycles, protocol, settings=settings, seed=seed)
            rng = named_rng(seed, "augment", protocol)
            copied = rows[balancing_draws(labels[rows], rng)]
            training = segments(
                [*(plain[row] for row in rows), *augmented_mfccs([audio[row] for row in copied], front, rng)],
                labels[np.concatenate([rows, copied])],
            )
            validation, scored = (
                segments([plain[row] for row in part], labels[part]) for part in (held, test)
            )
            trained = train(
                training, validation, shape=front.shape, recipe=recipe, seed=seed, folder=checkpoints
            )
            keys = {"network": name, "protocol": protocol, "seed": seed}
            size = {
                "width": recipe.width,
                "parameters": sum(each.numel() for each in trained.network.parameters()),
                "buffers": len(training.mfccs),
            }
            epochs = pd.DataFrame([keys | size | epoch for epoch in trained.history])
            answers = pd.DataFrame(keys, index=test).join(cycles[KEPT_COLUMNS])
            yield Run(
                answers.assign(answer=trained.answers(scored)),
                epochs.assign(chosen=epochs["epoch"] == trained.best_epoch),
            )
