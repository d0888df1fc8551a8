"""Train one network, resuming from its checkpoint, and keep the epoch that validation prefers."""

import hashlib
import math
import pickle
import time
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import torch
from tqdm import tqdm

from lungpress.base.arrays import Array
from lungpress.base.errors import LungpressError
from lungpress.base.files import atomic_write
from lungpress.base.parallel import worker_count
from lungpress.base.seeds import named_rng
from lungpress.models.cycles.labels import CLASSES, icbhi_scores
from lungpress.scoring.cycle_scores import cycle_confusion
from lungpress.studies.mfcc_cnn.inputs import Segments
from lungpress.studies.mfcc_cnn.network import MfccNetwork
from lungpress.studies.mfcc_cnn.settings import Recipe

CHECKPOINT_SECONDS = 120
WARM_UP_SHARE = 0.1


@dataclass(frozen=True)
class Trained:
    network: MfccNetwork  # as it was after `best_epoch`
    mean: Array  # of each coefficient over the training frames
    deviation: Array
    history: list[dict[str, float]]  # for each epoch: epoch, loss, train_accuracy, validation_score
    best_epoch: int

    def answers(self, segments: Segments) -> Array:
        """A class for each cycle, from the mean probabilities of its buffers."""
        return _answers(self.network, _tensors(segments, self.mean, self.deviation), segments.cycle)


def train_network(
    training: Segments,
    validation: Segments,
    *,
    shape: tuple[int, int],
    recipe: Recipe,
    seed: int,
    folder: Path,
) -> Trained:
    """Adam with a warm-up and a cosine decay. A resumed run gives what an unbroken one would.

    A checkpoint in `folder` is named after the inputs and settings, so no other run can take it up.
    """
    torch.set_num_threads(worker_count())
    torch.manual_seed(seed)
    network = MfccNetwork(shape, width=recipe.width).to(_device())
    optimiser = torch.optim.Adam(network.parameters(), recipe.learning_rate)
    frames = np.concatenate(training.mfccs, axis=1)
    mean, deviation = frames.mean(axis=1, keepdims=True), frames.std(axis=1, keepdims=True) + 1e-6
    inputs, held = (_tensors(part, mean, deviation) for part in (training, validation))
    labels = torch.as_tensor(training.label, device=_device())
    held_labels = validation.label[np.unique(validation.cycle, return_index=True)[1]]

    path = folder / f"{_digest(training, validation, (shape, seed, recipe.model_dump(exclude=_LISTS)))}.pt"
    state = _resume(path, network, optimiser)
    batches = list(_batches(len(inputs), recipe, seed))
    per_epoch, saved = len(batches) // recipe.epochs, time.monotonic()
    for step in tqdm(range(state["step"], len(batches)), "CNN", len(batches), initial=state["step"], delay=1):
        torch.manual_seed(int(named_rng(seed, "dropout", step).integers(2**62)))
        optimiser.param_groups[0]["lr"] = recipe.learning_rate * _schedule((step + 0.5) / len(batches))
        rows = batches[step]
        with torch.autocast(_device().type, torch.bfloat16, enabled=recipe.bfloat16):
            logits = network.train()([inputs[row] for row in rows]).float()
        loss = torch.nn.functional.cross_entropy(logits, labels[rows])
        optimiser.zero_grad()
        loss.backward()
        torch.nn.utils.clip_grad_norm_(network.parameters(), 1.0)
        optimiser.step()
        state["step"] += 1
        state["loss"] += loss.item() * len(rows) / len(inputs)
        state["train_accuracy"] += (logits.argmax(dim=1) == labels[rows]).sum().item() / len(inputs)
        if epoch_ended := state["step"] % per_epoch == 0:
            counts = cycle_confusion(held_labels, _answers(network, held, validation.cycle))
            _end_epoch(state, network, float(icbhi_scores(counts)["score"]))
        if epoch_ended or time.monotonic() - saved > CHECKPOINT_SECONDS:
            with atomic_write(path) as file:
                torch.save(
                    state | {"network": network.state_dict(), "optimiser": optimiser.state_dict()}, file
                )
            saved = time.monotonic()
    network.load_state_dict(state["best"])
    return Trained(network, mean, deviation, state["history"], state["best_epoch"])


_LISTS = {"protocols", "seeds"}  # of other runs


def _device() -> torch.device:
    return torch.accelerator.current_accelerator(check_available=True) or torch.device("cpu")


def _schedule(progress: float) -> float:
    return min(progress / WARM_UP_SHARE, 1) * (1 + math.cos(math.pi * progress)) / 2


def _batches(count: int, recipe: Recipe, seed: int) -> Iterator[Array]:
    for epoch in range(recipe.epochs):
        order = named_rng(seed, "order", epoch).permutation(count)
        yield from np.array_split(order, -(-count // recipe.batch_size))


def _tensors(segments: Segments, mean: Array, deviation: Array) -> list[torch.Tensor]:
    return [torch.from_numpy((mfcc - mean) / deviation).to(_device()) for mfcc in segments.mfccs]


def _answers(network: MfccNetwork, inputs: list[torch.Tensor], cycle: Array) -> Array:
    totals = np.zeros((cycle.max() + 1, len(CLASSES)))
    order = np.argsort([each.shape[1] for each in inputs], kind="stable")
    with torch.no_grad():
        for rows in np.array_split(order, -(-len(order) // 64)):
            logits = network.eval()([inputs[row] for row in rows])
            np.add.at(totals, cycle[rows], logits.softmax(dim=1).cpu().numpy())
    return totals.argmax(axis=1)


def _end_epoch(state: dict[str, Any], network: MfccNetwork, score: float) -> None:
    history = state["history"]
    if all(score > earlier["validation_score"] for earlier in history):
        state["best"] = {name: values.clone() for name, values in network.state_dict().items()}
        state["best_epoch"] = len(history) + 1
    sums = {name: state[name] for name in ("loss", "train_accuracy")}
    history.append({"epoch": len(history) + 1, **sums, "validation_score": score})
    state.update(dict.fromkeys(sums, 0.0))
    tqdm.write(", ".join(f"{name} {value:.3g}" for name, value in history[-1].items()))


def _digest(training: Segments, validation: Segments, settings: object) -> str:
    digest = hashlib.sha256(repr(settings).encode())
    for values in (*training.mfccs, training.label, *validation.mfccs, validation.label):
        digest.update(np.ascontiguousarray(values).data)
    return digest.hexdigest()[:24]


def _resume(path: Path, network: MfccNetwork, optimiser: torch.optim.Optimizer) -> dict[str, Any]:
    if not path.exists():
        return {"step": 0, "loss": 0.0, "train_accuracy": 0.0, "history": []}
    try:
        state = dict(torch.load(path, map_location=_device(), weights_only=True))
        network.load_state_dict(state.pop("network"))
        optimiser.load_state_dict(state.pop("optimiser"))
    except (RuntimeError, EOFError, KeyError, OSError, pickle.UnpicklingError) as error:
        raise LungpressError(f"{path}: is a damaged checkpoint. Delete it to train this run anew.") from error
    return state
