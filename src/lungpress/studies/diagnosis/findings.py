"""The shipped detector's findings as features, from a network that did not train on the patient.

Every patient gets one network, even one whom none of them saw: the mean of all would have another scale.
"""

from collections.abc import Iterable

import numpy as np

from lungpress.base.arrays import Array
from lungpress.base.seeds import named_rng
from lungpress.models.network.ensemble import evidence, pooled, step_scores
from lungpress.shipped import shipped_detector


def unseen_networks(patients: Iterable[str]) -> list[int]:
    """For each patient a network that never saw them."""
    left_out = shipped_detector().detector.left_out
    known = {name: network for network, names in enumerate(left_out) for name in names}
    return [known.get(name, int(named_rng(0, "network", name).integers(len(left_out)))) for name in patients]


def findings(samples: Array, network: int) -> Array:
    """For crackles and wheezes: the recording's pooled score, its usual one, and its mean and peak chance."""
    ensemble = shipped_detector().detector
    logits, around = evidence(samples, [ensemble.weights[network]], context=ensemble.context)
    chances = ensemble.chances(step_scores(logits, around))
    return np.concatenate([pooled(logits), logits.mean(axis=0), chances.mean(axis=0), chances.max(axis=0)])
