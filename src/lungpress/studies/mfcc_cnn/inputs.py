"""The report's preprocessing: resample, slice, augment, split into buffers, and take MFCCs.

Audio reaches the report's 22,050 Hz by way of 4 kHz, ICBHI's lowest rate. Otherwise the first coefficient
would tell the source's rate, and so the stethoscope. A cycle over 5 s is split into equal parts, whose
probabilities are averaged. The report gives no hop; 256 makes inputs of 13 × 431. Its mel formula needs a
natural logarithm.
"""

from dataclasses import dataclass

import librosa
import numpy as np
import pandas as pd

from lungpress.base.arrays import Array
from lungpress.studies.mfcc_cnn.settings import FrontEnd

FULL_SCALE = 2**15 - 1


@dataclass(frozen=True)
class Segments:
    """The buffers that some cycles fill. The network pads each `(coefficients, frames)` array itself."""

    mfccs: list[Array]
    cycle: Array  # for each, the position of its cycle
    label: Array


def interpolate(samples: Array, frames: int) -> Array:
    """The report's resampling, which also stretches: linear interpolation to `frames` samples."""
    return np.interp(np.arange(frames) * (len(samples) / frames), np.arange(len(samples)), samples)


def slice_cycles(samples: Array, cycles: pd.DataFrame, front: FrontEnd) -> list[Array]:
    """The 16-bit audio of each of the `cycles` of a recording at `common_rate`, at least one sample long."""
    mono = interpolate(samples, max(1, round(len(samples) * front.sample_rate / front.common_rate)))
    whole = np.round(mono * FULL_SCALE / max(1, np.abs(mono).max())).astype(np.int16)
    edges = np.round(cycles[["start_seconds", "end_seconds"]].to_numpy() * front.sample_rate).astype(int)
    return [whole[min(start, len(whole) - 1) : max(end, start + 1)] for start, end in edges]


def stretch_and_shift(cycle: Array, *, stretch: float, shift: float) -> Array:
    """`stretch` times as long, and turned around by the fraction `shift` of its length."""
    stretched = interpolate(cycle, max(1, round(len(cycle) * stretch)))
    return np.roll(stretched, round(shift * len(stretched)))


def mfccs(cycle: Array, front: FrontEnd) -> list[Array]:
    """For each buffer, its frames up to the padding. A long cycle is split into equal parts."""
    parts = np.array_split(cycle.astype(np.float32) / FULL_SCALE, -(-len(cycle) // front.buffer_samples))
    return [
        librosa.feature.mfcc(
            y=np.pad(part, (0, front.fft_samples)),
            sr=front.sample_rate,
            n_mfcc=front.coefficients,
            n_fft=front.fft_samples,
            hop_length=front.hop_samples,
            n_mels=front.mel_filters,
            htk=True,  # the report's mel scale, read with a natural logarithm
        )[:, : 1 + len(part) // front.hop_samples]
        for part in parts
    ]


def balancing_draws(labels: Array, rng: np.random.Generator) -> Array:
    """Positions of cycles to copy, spread evenly, so that every class is as large as the largest."""
    counts = np.bincount(labels)
    return np.concatenate(
        [
            np.resize(rng.permutation(np.flatnonzero(labels == label)), counts.max() - counts[label])
            for label in np.flatnonzero(counts)
        ]
    )


def augmented_mfccs(cycles: list[Array], front: FrontEnd, rng: np.random.Generator) -> list[list[Array]]:
    stretches = 1 + rng.uniform(-front.max_stretch, front.max_stretch, len(cycles))
    return [
        mfccs(stretch_and_shift(cycle, stretch=stretch, shift=shift), front)
        for cycle, stretch, shift in zip(cycles, stretches, rng.random(len(cycles)), strict=True)
    ]


def segments(by_cycle: list[list[Array]], labels: Array) -> Segments:
    cycle = np.repeat(np.arange(len(by_cycle)), [len(parts) for parts in by_cycle])
    return Segments([part for parts in by_cycle for part in parts], cycle, labels[cycle])
