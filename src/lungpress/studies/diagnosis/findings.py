"""The shipped detector's findings as features, from a network that did not train on the patient.

Every patient gets one network, even one whom none of them saw: the mean of six would have another scale.
"""

import hashlib
from collections.abc import Iterable
from pathlib import Path

import numpy as np

from lungpress.base.arrays import Array
from lungpress.base.seeds import named_rng
from lungpress.base.settings import Settings
from lungpress.models.network.ensemble import Ensemble, evidence, pooled, step_scores
from lungpress.shipped import shipped_detector

LEFT_OUT_FILE = Path(__file__).with_name("left_out.json")  # tools/write_left_out.py writes it


class LeftOut(Settings):
    """For each network of the `detector` with this fingerprint, the training patients that it left out."""

    version: int = 1
    detector: str
    patients: list[list[str]]


def fingerprint(ensemble: Ensemble) -> str:
    return hashlib.sha256("\n".join(ensemble.networks).encode()).hexdigest()


def unseen_networks(patients: Iterable[str]) -> list[int] | None:
    """For each patient a network that never saw them, or None if the record is of another detector."""
    record = LeftOut.model_validate_json(LEFT_OUT_FILE.read_bytes())
    if record.detector != fingerprint(shipped_detector().detector):
        return None
    known = {name: network for network, names in enumerate(record.patients) for name in names}
    count = len(record.patients)
    return [known.get(name, int(named_rng(0, "network", name).integers(count))) for name in patients]


def findings(samples: Array, network: int) -> Array:
    """For crackles and wheezes: the recording's pooled score, its usual one, and its mean and peak chance."""
    ensemble = shipped_detector().detector
    logits, around = evidence(samples, [ensemble.weights[network]], context=ensemble.context)
    chances = ensemble.chances(step_scores(logits, around))
    return np.concatenate([pooled(logits), logits.mean(axis=0), chances.mean(axis=0), chances.max(axis=0)])
