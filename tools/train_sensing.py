"""Learn the dictionary of compressed sensing from patients who are in no test set.

    python -m tools.train_sensing ICBHI_UNFILTERED SPRSOUND \\
        -o src/lungpress/codecs/compressed_sensing/atoms.npz

It learns from two thirds of the training patients, and prints each basis's scores on the other third, which
is where the codec's constants were chosen.
"""

import argparse
import warnings
from collections.abc import Sequence
from itertools import product
from pathlib import Path

import numpy as np
from scipy import fft
from sklearn.decomposition import MiniBatchDictionaryLearning
from sklearn.exceptions import ConvergenceWarning
from threadpoolctl import threadpool_limits

from lungpress.audio.read import read_mono
from lungpress.base.arrays import Array
from lungpress.codecs.compressed_sensing.codec import reconstruct
from lungpress.codecs.compressed_sensing.measurements import FRAME_SIZE, SENSING_RATE, frames_of, measure
from lungpress.scoring.fidelity import mel_distance_db, scoring_source, snr_db
from tools.train_lung import training_paths

ATOMS, SPARSITY_WEIGHT, WHITENING = 128, 0.1, 0.75
TRAINING_RECORDINGS, VALIDATION_RECORDINGS = 80, 20  # of each data set


def draw_recordings(folders: Sequence[Path], count: int, *, validation: bool) -> list[Array]:
    rng, recordings = np.random.default_rng(0), []
    for folder in folders:
        paths = training_paths(folder, validation=validation)
        drawn = rng.permutation(len(paths))[:count]
        recordings += [read_mono(paths[index], sample_rate=SENSING_RATE) for index in drawn]
    return recordings


def as_source(recording: Array, *, raw: bool) -> Array:
    """The codec is given both kinds. Atoms learnt from high-passed audio alone could not rebuild a rumble."""
    return scoring_source(recording, SENSING_RATE, high_pass_hz=0 if raw else 100)


def train(sources: Sequence[Array], *, passes: int = 2) -> dict[str, Array]:
    """Both bases, each atom as long as its coefficient's deviation in frames of unit power."""
    frames = np.concatenate([frames_of(source)[::4] for source in sources])
    frames = _unit_rows(frames[frames.any(axis=1)]) * np.sqrt(FRAME_SIZE)
    dct = fft.dct(np.eye(FRAME_SIZE), norm="ortho", axis=0)
    spectrum = np.sqrt(np.mean((frames @ dct.T) ** 2, axis=0))
    colour = spectrum**WHITENING  # without whitening, every atom would go to the lowest 300 Hz
    learner = MiniBatchDictionaryLearning(
        ATOMS, alpha=SPARSITY_WEIGHT, fit_algorithm="cd", max_iter=passes, max_no_improvement=None, tol=0
    )
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", ConvergenceWarning)  # a rough code is enough for one step
        learner.set_params(random_state=0).fit(_unit_rows(frames @ dct.T / colour))
    learnt = _unit_rows(learner.components_ * colour @ dct)
    return {"dct": dct * spectrum[:, None], "learnt": learnt * _deviations(learnt, frames)[:, None]}


def _unit_rows(rows: Array) -> Array:
    return rows / np.linalg.norm(rows, axis=1, keepdims=True)


def _deviations(atoms: Array, frames: Array) -> Array:
    """The likeliest, if coefficients are independent and Gaussian."""
    covariance, variances = frames.T @ frames / len(frames), np.ones(len(atoms))
    for _ in range(30):
        weighed = atoms @ np.linalg.inv(atoms.T * variances @ atoms + 1e-5 * np.eye(FRAME_SIZE))
        variances *= np.sqrt((weighed @ covariance * weighed).sum(axis=1) / (weighed * atoms).sum(axis=1))
    return np.sqrt(variances)


def score(sources: Sequence[Array], atoms: Array, kbps: float) -> Array:
    """The mean SNR and mel distance."""
    scores = []
    for source in sources:
        taken = measure(source, most_bytes=kbps * 125 * len(source) / SENSING_RATE)
        decoded = reconstruct(taken, atoms)[: len(source)]
        scores.append((snr_db(source, decoded), mel_distance_db(source, decoded)))
    return np.mean(scores, axis=0)


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("folders", nargs="+", type=Path, help="copies of ICBHI or SPRSound")
    parser.add_argument("-o", "--output", type=Path, required=True, help="the .npz file to write")
    arguments = parser.parse_args()
    with threadpool_limits(1):
        recordings = draw_recordings(arguments.folders, TRAINING_RECORDINGS, validation=False)
        bases = train([as_source(each, raw=number % 4 == 0) for number, each in enumerate(recordings)])
        stored = {name: atoms.astype(np.float32) for name, atoms in bases.items()}
        np.savez_compressed(arguments.output, allow_pickle=False, **stored)
        held_out = draw_recordings(arguments.folders, VALIDATION_RECORDINGS, validation=True)
        for raw, kbps, name in product((False, True), (2, 8), bases):
            snr, mel = score([as_source(each, raw=raw) for each in held_out], bases[name], kbps)
            kind = "Raw" if raw else "High-passed"
            print(f"{kind}, {kbps} kbit/s, {name}: SNR {snr:.1f} dB, mel distance {mel:.2f} dB")


if __name__ == "__main__":
    main()
