"""Method B against pywt.cwt with scikit-learn's DictionaryLearning, on the same clips and one thread.

Usage: python -m benchmarks.method_b ICBHI_FOLDER [--clips 24]
"""

import argparse
import sys
import time
import warnings
from pathlib import Path

import numpy as np
import pywt
from sklearn.decomposition import DictionaryLearning
from threadpoolctl import threadpool_limits

from lungpress.audio.clean import Cleaning, clean, normalise_peak
from lungpress.audio.read import find_audio, read_mono
from lungpress.base.arrays import Array
from lungpress.codecs.framework.methods import DictionarySvd
from lungpress.codecs.framework.morlet import Morlet

RATE = 4000
LEAST_SPEEDUP = 10
MOST_OBJECTIVE_RATIO = 1.02
MORLET = Morlet()
METHOD = DictionarySvd(transform=MORLET)
PATIENT = DictionarySvd(transform=MORLET, iterations=1000, tolerance=1e-8)  # scikit-learn's default limits


def reference(clip: Array) -> tuple[Array, list[float]]:
    """The transform and both parts' objectives. It writes no payload, which spares it some of our work."""
    matrix, _ = pywt.cwt(clip, MORLET.scale_samples(RATE), MORLET.wavelet, method="fft")
    objectives = []
    for part in (matrix.real, matrix.imag):
        learner = DictionaryLearning(
            METHOD.atoms,
            alpha=METHOD.alpha,
            max_iter=METHOD.iterations,
            tol=METHOD.tolerance,
            fit_algorithm="cd",  # quicker here than the default, "lars"
            transform_algorithm="omp",
            transform_n_nonzero_coefs=METHOD.nonzero_codes,
            random_state=0,
        )
        np.linalg.svd(learner.fit(part).transform(part), full_matrices=False)
        objectives.append(float(learner.error_[-1]))
    return matrix, objectives


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--clips", type=int, default=24)
    arguments = parser.parse_args()
    paths = find_audio(arguments.folder)
    paths = paths[:: max(1, len(paths) // arguments.clips)][: arguments.clips]
    clips = [
        normalise_peak(clean(read_mono(path, sample_rate=RATE), Cleaning())[: 7 * RATE]) for path in paths
    ]
    ours_seconds = reference_seconds = 0.0
    same_matrix, whole_path, converged = [], [], []
    warnings.simplefilter("ignore")  # scikit-learn's lasso reports every inner solve that stops early
    with threadpool_limits(1):
        METHOD.compress(clips[0], RATE), reference(clips[0])  # compile and fill caches
        for clip in clips:
            start = time.process_time()
            METHOD.compress(clip, RATE)
            middle = time.process_time()
            matrix, objectives = reference(clip)
            ours_seconds += middle - start
            reference_seconds += time.process_time() - middle
            for ratios, ours in ((same_matrix, matrix), (whole_path, MORLET.forward(clip, sample_rate=RATE))):
                ratios.append(
                    sum(METHOD.learn(part).objective for part in (ours.real, ours.imag)) / sum(objectives)
                )
            parts = (matrix.real, matrix.imag)
            converged.append(
                same_matrix[-1] * sum(objectives) / sum(PATIENT.learn(p).objective for p in parts)
            )
    speedup = reference_seconds / ours_seconds
    print(f"{len(clips)} clips of 7 s from {arguments.folder.name}, one thread")
    print(f"pywt + scikit-learn  {1000 * reference_seconds / len(clips):7.1f} ms a clip")
    print(
        f"lungpress            {1000 * ours_seconds / len(clips):7.1f} ms a clip, {speedup:.0f} times as fast"
    )
    for name, ratios in (("on their matrix", same_matrix), ("on our own matrix", whole_path)):
        print(
            f"our objective / theirs, {name}: mean {np.mean(ratios):.4f}, "
            f"{min(ratios):.4f} to {max(ratios):.4f}"
        )
    print(f"our objective / ours run to convergence: mean {np.mean(converged):.4f}")
    worst = max(np.mean(same_matrix), np.mean(whole_path))
    return int(speedup < LEAST_SPEEDUP or worst > MOST_OBJECTIVE_RATIO)


if __name__ == "__main__":
    sys.exit(main())
