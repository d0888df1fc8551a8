"""The three experiments of the adaptive DCT paper, at its six rates, through real files.

The paper trains on 20 s of each subject. Most patients here have only 20 s, so the first half of each
recording trains, and the second is coded into a file and scored. Its 1, 2, 4, 8, 16 and 32 kbit/s are 12,
25, 50, 100, 200 and 400 bits a frame, gain and switch included. Tables come on top: `frame_kbps` is without
them, and `kbps` is the file's. SNR is over the mean square and not the variance, as for every codec; on
high-passed audio they agree.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from lungpress.base.arrays import Array
from lungpress.base.errors import LungpressError
from lungpress.base.parallel import parallel_map
from lungpress.base.seeds import named_rng
from lungpress.codecs.adaptive_dct import allocation, bitstream
from lungpress.codecs.adaptive_dct.frames import FRAME_SIZE, analyse
from lungpress.codecs.adaptive_dct.tables import CLASS_NAMES, SortedFrames, sort_frames, train_coder
from lungpress.scoring.fidelity import snr_db
from lungpress.studies.adaptive_dct.settings import Experiments

PAPER_RATE_HZ = 10_240
PAPER_KBPS = (1, 2, 4, 8, 16, 32)
ALLOCATION_COLUMNS = ["paper_kbps", "frames", "coefficient", "hz", "bits"]

_FEWEST_FRAMES = 8  # on each side of a subject's split


@dataclass(frozen=True)
class Findings:
    """Tidy tables, and a sentence for each thing that was left out.

    `scores` has a row for each subject, method and rate:
    - `method`: uniform, variance, density (experiment 1), adaptive (2) or predefined (3);
    - `paper_kbps`, `bits_per_sample`: the budget of the frames, as the paper names it and in its true unit;
    - `frame_bytes`, `frame_kbps`: what the frames took, gains and switch flags included;
    - `table_bytes`: the rest of the file; `bytes`, `kbps`: the whole file;
    - `snr_db`, and `in_panel`: whether the subject helped to fix the predefined allocations.

    `allocations` has the predefined `bits` for each `paper_kbps`, class of `frames` and `coefficient`.
    """

    scores: pd.DataFrame
    allocations: pd.DataFrame
    notes: list[str]


@dataclass(frozen=True)
class _Subject:
    name: str
    training: Array
    test: Array


def run_experiments(
    recordings: Mapping[str, Sequence[Array]], sample_rate: int, settings: Experiments | None = None
) -> Findings:
    """Score every method on `{subject: [mono arrays]}`, at the paper's bits per sample.

    The start of each recording trains its subject's tables and the rest is scored. With no subject left
    outside the panel, experiment 3 is left out, `allocations` is empty and a note says so.
    """
    settings = settings or Experiments()
    subjects, notes = [], []
    for name in sorted(recordings):
        subject = _split(name, recordings[name], settings.training_share)
        parts = (subject.training, subject.test)
        if all(len(part) >= _FEWEST_FRAMES * FRAME_SIZE and part.any() for part in parts):
            subjects.append(subject)
        else:
            notes.append(f"Subject {name} is left out: too little sound to train on and to score.")
    if not subjects:
        raise LungpressError(
            f"None of {len(recordings)} subjects has enough sound for the adaptive DCT experiments. "
            "Give at least one recording of a few seconds."
        )

    panel: list[_Subject] = []
    if len(subjects) > settings.panel_subjects:
        order = named_rng(settings.seed, "adaptive DCT panel").permutation(len(subjects))
        panel = [subjects[index] for index in order[: settings.panel_subjects]]
    else:
        notes.append(
            f"Predefined allocations are left out: they need {settings.panel_subjects} subjects to fix them "
            f"and another to score, and there are {len(subjects)}."
        )
    predefined = _predefine(panel) if panel else {}
    score = partial(_score, sample_rate=sample_rate, predefined=predefined)
    scores = pd.DataFrame([row for rows in parallel_map(score, subjects, label="subjects") for row in rows])
    scores["in_panel"] = scores["subject"].isin([subject.name for subject in panel])
    allocations = [
        (paper_kbps, frames, index, index * sample_rate / (2 * FRAME_SIZE), int(count))
        for paper_kbps, pair in predefined.items()
        for frames, bits in zip(CLASS_NAMES, pair, strict=True)
        for index, count in enumerate(bits)
    ]
    return Findings(scores, pd.DataFrame(allocations, columns=ALLOCATION_COLUMNS), notes)


def _split(name: str, recordings: Sequence[Array], training_share: float) -> _Subject:
    """Cut at whole frames, so that no frame spans two recordings."""
    training, test = [np.zeros(0)], [np.zeros(0)]
    for samples in recordings:
        count = len(samples) // FRAME_SIZE
        cut = round(count * training_share) * FRAME_SIZE
        training.append(samples[:cut])
        test.append(samples[cut : count * FRAME_SIZE])
    return _Subject(name, np.concatenate(training), np.concatenate(test))


def _allocations(training: SortedFrames, rule: allocation.Rule) -> dict[int, list[Array]]:
    """By rate, one allocation a class, of the bits that the side information leaves."""
    weights = [rule(coefficients) for coefficients in training.coefficients]
    side_bits = bitstream.side_bits(len(weights))
    budgets = {kbps: kbps * 1000 * FRAME_SIZE // PAPER_RATE_HZ - side_bits for kbps in PAPER_KBPS}
    return {kbps: [allocation.allocate(each, bits) for each in weights] for kbps, bits in budgets.items()}


def _predefine(panel: Sequence[_Subject]) -> dict[int, list[Array]]:
    own = [_allocations(sort_frames(analyse(s.training), switched=True), allocation.variance) for s in panel]
    return {
        kbps: [allocation.average(np.array(bits)) for bits in zip(*(each[kbps] for each in own), strict=True)]
        for kbps in PAPER_KBPS
    }


def _score(
    subject: _Subject, *, sample_rate: int, predefined: Mapping[int, list[Array]]
) -> list[dict[str, Any]]:
    frames = analyse(subject.training)
    constant, switched = sort_frames(frames, switched=False), sort_frames(frames, switched=True)
    methods = {
        "uniform": (constant, _allocations(constant, allocation.uniform)),
        "variance": (constant, _allocations(constant, allocation.variance)),
        "density": (constant, _allocations(constant, allocation.density)),
        "adaptive": (switched, _allocations(switched, allocation.variance)),
        "predefined": (switched, predefined),
    }
    kbps_a_byte = 8 * sample_rate / len(subject.test) / 1000
    rows = []
    for method, (training, by_rate) in methods.items():
        for paper_kbps, bits in by_rate.items():
            payload = bitstream.encode(subject.test, sample_rate, train_coder(training, bits))
            table_bytes = bitstream.table_bytes(bits)
            rows.append(
                {
                    "subject": subject.name,
                    "method": method,
                    "paper_kbps": paper_kbps,
                    "bits_per_sample": paper_kbps * 1000 / PAPER_RATE_HZ,
                    "frame_bytes": len(payload) - table_bytes,
                    "table_bytes": table_bytes,
                    "bytes": len(payload),
                    "frame_kbps": (len(payload) - table_bytes) * kbps_a_byte,
                    "kbps": len(payload) * kbps_a_byte,
                    "snr_db": snr_db(subject.test, bitstream.decode(payload)[0]),
                }
            )
    return rows
