"""The stage `cnn`."""

import shutil
from collections.abc import Callable, Iterator
from itertools import product
from pathlib import Path

import pandas as pd

from lungpress.base.arrays import Array
from lungpress.base.seeds import named_rng
from lungpress.datasets.halves import with_halves
from lungpress.models.cycles.labels import KEPT_COLUMNS, cycle_table
from lungpress.studies.mfcc_cnn.inputs import augmented_mfccs, mfccs, segments, slice_cycles
from lungpress.studies.mfcc_cnn.protocols import deal
from lungpress.studies.mfcc_cnn.settings import Cnn
from lungpress.workspace.artifacts import Workspace


def cnn(work: Workspace) -> None:
    """Train and score each network that is switched on, under each protocol, with each seed."""
    settings, manifest = work.setting("cnn", Cnn), work.manifest
    if not settings.networks or manifest.cycles.empty:
        skipped = ["The CNN is not trained, because the data set has no annotated cycles."]
        return work.save("cnn", skipped if settings.networks else [])
    recordings, notes = with_halves(work.resampled())
    checkpoints = work.root / "checkpoints"  # no output of the stage, which is deleted before it could resume
    load = work.loader(settings.front_end.common_rate)
    runs = run_networks(
        cycle_table(recordings, manifest.cycles), settings, load=load, checkpoints=checkpoints
    )
    answers, epochs = zip(*runs, strict=True)
    work.save("cnn", notes, answers=pd.concat(answers), epochs=pd.concat(epochs))
    shutil.rmtree(checkpoints)


def run_networks(
    cycles: pd.DataFrame, settings: Cnn, *, load: Callable[[Path], Array], checkpoints: Path
) -> Iterator[tuple[pd.DataFrame, pd.DataFrame]]:
    """For each run, its `answer` for each test cycle, and its epochs, of which one is `chosen`.

    `cycles` is a `cycle_table` whose `path` `load` reads, at the front end's `common_rate`.
    """
    from lungpress.studies.mfcc_cnn.training import train_network

    front, labels = settings.front_end, cycles["label"].to_numpy()
    audio = [
        cycle
        for path, rows in cycles.groupby("path", sort=False)
        for cycle in slice_cycles(load(Path(path)), rows, front)
    ]
    plain = [mfccs(cycle, front) for cycle in audio]
    for name, recipe in settings.networks.items():
        for seed, protocol in product(recipe.seeds, recipe.protocols):
            print(f"Network {name}, protocol {protocol}, seed {seed}")
            parts = deal(cycles, protocol, settings=settings, seed=seed)
            rng = named_rng(seed, "stretch", protocol)
            training, validation, scored = (
                segments(
                    [plain[row] for row in part.plain]
                    + augmented_mfccs([audio[row] for row in part.copied], front, rng),
                    labels[part.rows],
                )
                for part in parts
            )
            trained = train_network(
                training, validation, shape=front.shape, recipe=recipe, seed=seed, folder=checkpoints
            )
            keys = {"network": name, "protocol": protocol, "seed": seed}
            size = {
                "width": recipe.width,
                "parameters": sum(each.numel() for each in trained.network.parameters()),
                "buffers": len(training.mfccs),
            }
            epochs = pd.DataFrame([keys | size | epoch for epoch in trained.history])
            answers = cycles[KEPT_COLUMNS].iloc[parts[2].rows].assign(**keys)
            yield (
                answers.assign(answer=trained.answers(scored)),
                epochs.assign(chosen=epochs["epoch"] == trained.best_epoch),
            )
