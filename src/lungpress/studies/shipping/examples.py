"""Recordings as the network learns from them: the spectrograms of each copy, with what is known of it."""

from functools import partial
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pandas as pd

from lungpress.base.arrays import Array
from lungpress.base.parallel import parallel_map
from lungpress.base.seeds import named_rng
from lungpress.models.cycles.features import SOUNDS, SPAN_COLUMNS
from lungpress.models.cycles.training import patient_weights
from lungpress.models.features.base import Load
from lungpress.models.network.spectrograms import STEP_RATE, spectrograms
from lungpress.models.network.tracks import NetworkTracks
from lungpress.studies.shipping.disturbances import Clips, made_up_clips
from lungpress.studies.shipping.simulated import simulated
from lungpress.studies.shipping.variation import Copy, Variation

TARGETS = NetworkTracks._fields[2:]  # the tracks that have a target at each step
VOICE, HANDLING, BREATHING, CYCLE_START, POOR, PHASE_COS, PHASE_SIN = range(len(TARGETS))
START_SECONDS = 0.12  # the deviation of the bump at a cycle's start
MAX_GAP_SECONDS = 0.1  # cycles that follow so closely are whole breaths; SPRSound's events are not
UNLABELLED_WEIGHT = 0.1  # real voices and handling are not labelled, and lie mostly between the cycles


class Example(NamedTuple):
    """In half precision. The tones' second channel is half the first plus `background`."""

    tones: Array  # (2 × steps, bands)
    background: Array  # (bands,)
    bursts: Array
    cycles: Array  # rows of first step, last step + 1, crackles, wheezes
    targets: Array  # (steps, TARGETS)
    weights: Array  # like `targets`, and 0 where nothing is known


class TrainingSet(NamedTuple):
    copies: dict[str, list[Example]]  # of each recording, by its path
    simulated: list[Example]
    without_breath: list[Example]


def cycle_shares(cycles: pd.DataFrame) -> Array:
    """They sum to 1. Each data set's normal cycles count as much as its abnormal ones, and as any other's."""
    shares = pd.Series(patient_weights(cycles), cycles.index)
    shares /= shares.groupby([cycles["dataset"], cycles["label"] > 0]).transform("sum")
    return (shares / shares.sum()).to_numpy()


def examples(cycles: pd.DataFrame, poor: pd.DataFrame, variation: Variation, *, load: Load) -> TrainingSet:
    """From a `cycle_table`, and the recordings in which the annotators found no cycle."""
    seed = variation.stethoscope.seed
    clips = made_up_clips(variation.clips, espeak=variation.espeak, seed=seed)
    groups = cycles.assign(share=cycle_shares(cycles)).groupby("path", sort=False)
    items = [
        (
            str(path),
            rows["recording"].iloc[0],
            rows[[*SPAN_COLUMNS, *SOUNDS]].to_numpy(float),
            round(variation.copies * np.clip(rows["share"].sum() * len(groups), 0.4, 4)),
        )
        for path, rows in groups
    ]
    unlabelled = zip(poor["path"].map(str), poor["recording"], strict=True)
    items += [(path, name, np.zeros((0, 4)), variation.copies) for path, name in unlabelled]
    made = parallel_map(partial(_copies, variation=variation, clips=clips, load=load), items, label="Copies")
    copies = {item[0]: each for item, each in zip(items, made, strict=True)}
    alone = partial(_without_breath, variation=variation, clips=clips)
    chests = partial(_simulated, variation=variation, clips=clips)
    return TrainingSet(
        copies,
        list(parallel_map(chests, range(3 * variation.clips), label="Simulated")),
        list(parallel_map(alone, range(8 * variation.clips), label="Without breath")),
    )


def _copies(
    item: tuple[str, str, Array, int], *, variation: Variation, clips: Clips, load: Load
) -> list[Example]:
    path, name, cycles, count = item
    samples, rng = load(Path(path)).astype(np.float32), named_rng(variation.stethoscope.seed, "copies", name)
    copies = [variation.plain(samples, cycles)]
    copies += [variation.varied(samples, cycles, clips, rng) for _ in range(count)]
    return [_example(copy, *_targets(copy)) for copy in copies]


def _simulated(number: int, *, variation: Variation, clips: Clips) -> Example:
    made = simulated(rng := named_rng(variation.stethoscope.seed, "simulated", number))
    copy = variation.varied(*made, clips, rng) if number % 2 else variation.plain(*made)
    return _example(copy, *_targets(copy))


def _without_breath(number: int, *, variation: Variation, clips: Clips) -> Example:
    copy = variation.without_breath(clips, named_rng(variation.stethoscope.seed, "without breath", number))
    targets, weights = np.zeros((2, len(copy.disturbed), len(TARGETS)))
    targets[:, [VOICE, HANDLING]], targets[:, POOR] = copy.disturbed, 1
    weights[:, [VOICE, HANDLING, BREATHING]], weights[:, [CYCLE_START, POOR, PHASE_COS, PHASE_SIN]] = 1, 0.2
    return _example(copy, targets, weights)


def _targets(copy: Copy) -> tuple[Array, Array]:
    targets, weights = np.zeros((2, len(copy.disturbed), len(TARGETS)))
    t = (np.arange(len(targets)) + 0.5) / STEP_RATE
    starts, ends = copy.cycles[np.argsort(copy.cycles[:, 0]), :2].T
    inside = ((t >= starts[:, np.newaxis]) & (t < ends[:, np.newaxis])).any(axis=0)
    targets[:, [VOICE, HANDLING]], targets[:, POOR] = copy.disturbed, not len(starts)
    weights[:, [VOICE, HANDLING]] = copy.disturbed
    weights[:, POOR] = not (copy.disturbed.any() and len(starts))
    if not len(starts):
        return targets, weights
    quiet = np.where(inside, 0.5, UNLABELLED_WEIGHT)[:, np.newaxis]
    weights[:, [VOICE, HANDLING]] = np.where(copy.disturbed, 1, quiet)
    targets[:, BREATHING], weights[:, BREATHING] = 1, np.where(inside, 0.5, UNLABELLED_WEIGHT)
    if len(starts) > 2 and np.median(np.abs(starts[1:] - ends[:-1])) < MAX_GAP_SECONDS:
        edges = np.append(starts[1:], max(ends[-1], starts[-1]))  # the first cycle is often cut short
        angle = 2 * np.pi * np.interp(t, edges, np.arange(len(edges)))
        nearest = np.abs(t - edges[:-1, np.newaxis]).min(axis=0)
        targets[:, CYCLE_START] = np.exp(-0.5 * (nearest / START_SECONDS) ** 2)
        targets[:, PHASE_COS], targets[:, PHASE_SIN] = np.cos(angle), np.sin(angle)
        whole = inside & (t > edges[0] - START_SECONDS) & (t < edges[-2] + 2 * START_SECONDS)
        weights[:, [CYCLE_START, PHASE_COS, PHASE_SIN]] = whole[:, np.newaxis]
    return targets, weights * (t < copy.seconds)[:, np.newaxis]


def _example(copy: Copy, targets: Array, weights: Array) -> Example:
    tones, bursts = spectrograms(copy.samples)
    edges = np.floor(copy.cycles[:, 0] * STEP_RATE), np.ceil(copy.cycles[:, 1] * STEP_RATE)
    return Example(
        tones[..., 0].astype(np.float16),
        tones[0, :, 1] - tones[0, :, 0] / 2,
        bursts.astype(np.float16),
        np.column_stack([*edges, copy.cycles[:, 2:]]).astype(int),
        targets.astype(np.float16),
        weights.astype(np.float16),
    )
