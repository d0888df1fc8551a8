"""From recordings to one row of features a patient."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from lungpress.base.arrays import Array
from lungpress.datasets.examples import PLAIN, Examples
from lungpress.models.features.base import SAMPLE_RATE, FeatureSet
from lungpress.scoring.fidelity import scoring_source
from lungpress.studies.diagnosis.findings import findings
from lungpress.studies.diagnosis.names import FINDINGS

PATIENT = ["group", "patient", "diagnosis"]


def source_of(samples: Array) -> tuple[Array, float]:
    """What a codec is given, which is the whole recording unfiltered, and the gain back to its own level."""
    source = scoring_source(samples, SAMPLE_RATE, seconds=None, high_pass_hz=0)
    return source, float(np.abs(samples).max() / (np.abs(source).max() or 1))


def features_of(samples: Array, sets: Mapping[str, FeatureSet], *, network: int) -> dict[str, Array]:
    return {name: each.extract(samples) for name, each in sets.items()} | {
        FINDINGS: findings(samples, network)
    }


def by_patient(recordings: pd.DataFrame, features: Mapping[str, Array]) -> Examples:
    """The means of each patient's rows. A mean, unlike a maximum, does not grow with their count."""
    grouped = recordings.groupby(PATIENT, as_index=False)
    number = grouped.ngroup().to_numpy()
    table = grouped.agg(age=("age", "mean"), recordings=("recording", "size"))
    means = {name: pd.DataFrame(each).groupby(number).mean().to_numpy() for name, each in features.items()}
    return Examples(table.assign(recording=table["patient"], view=PLAIN), means)
