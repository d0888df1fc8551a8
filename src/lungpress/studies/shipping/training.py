"""Train several networks side by side. Each is kept when it is done, so that a failed run can resume."""

from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd

from lungpress.base.files import atomic_write
from lungpress.base.parallel import parallel_map
from lungpress.base.seeds import named_rng
from lungpress.models.features.base import Load
from lungpress.models.network.layers import Weights
from lungpress.models.provenance import digest_of
from lungpress.scoring.detector import cycle_provenance
from lungpress.studies.shipping.batches import batches
from lungpress.studies.shipping.examples import TrainingSet, examples
from lungpress.studies.shipping.settings import Shipping


def trained_networks(
    jobs: list[pd.DataFrame],
    cycles: pd.DataFrame,
    poor: pd.DataFrame,
    settings: Shipping,
    *,
    load: Load,
    checkpoints: Path,
) -> list[Weights]:
    """One for each job, which is a part of `cycles`. It learns from its own patients' `poor` recordings."""
    run = digest_of([settings.model_dump_json(), cycle_provenance(cycles)["digest"], *poor["digest"]])[:16]
    paths = [checkpoints / f"{run}-{number}.npz" for number in range(len(jobs))]
    checkpoints.mkdir(parents=True, exist_ok=True)
    if waiting := [(number, jobs[number], path) for number, path in enumerate(paths) if not path.exists()]:
        made = examples(cycles, poor, settings.variation, load=load)
        list(
            parallel_map(partial(_train, poor=poor, made=made, settings=settings), waiting, label="Training")
        )
    return [_read(path) for path in paths]


def _train(
    job: tuple[int, pd.DataFrame, Path], *, poor: pd.DataFrame, made: TrainingSet, settings: Shipping
) -> None:
    from lungpress.studies.shipping.fitting import fit

    number, cycles, path = job
    rng, own = named_rng(settings.seed, "network", number), poor[poor["group"].isin(cycles["group"])]
    drawn = batches(cycles, own, made, size=settings.schedule.batch_size, rng=rng)
    weights = fit(drawn, settings.schedule, seed=int(rng.integers(2**31)))
    with atomic_write(path) as file:
        np.savez(file, allow_pickle=False, **weights)


def _read(path: Path) -> Weights:
    with np.load(path) as stored:
        return dict(stored)
