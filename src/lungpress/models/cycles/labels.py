"""The four classes of a breathing cycle, the table of cycles, and the ICBHI score."""

import numpy as np
import pandas as pd

from lungpress.base.arrays import Array

CLASSES = ("normal", "crackles", "wheezes", "both")
CRACKLES, WHEEZES = 1, 2  # a label is a position in CLASSES, and the sum of these
KEPT_COLUMNS = ["recording", "patient", "group", "device", "side", "start_seconds", "end_seconds", "label"]


def cycle_table(recordings: pd.DataFrame, cycles: pd.DataFrame) -> pd.DataFrame:
    """A row for each cycle of these recordings, in their order, with the recording's columns and `label`."""
    table = recordings.merge(cycles, on="recording")
    return table.assign(
        label=table["crackles"].astype(int) * CRACKLES + table["wheezes"].astype(int) * WHEEZES
    )


def icbhi_scores(counts: Array) -> dict[str, Array]:
    """From `(..., 4, 4)` confusions, in percent; NaN if there are no normal, or no abnormal, cycles.

    Specificity is the share of normal cycles that are right, and sensitivity that of abnormal cycles given
    their exact class. The score is their mean, so always answering "normal" gets 50.
    """
    right, totals = np.diagonal(counts, axis1=-2, axis2=-1), counts.sum(axis=-1)
    with np.errstate(invalid="ignore"):
        specificity = 100 * right[..., 0] / totals[..., 0]
        sensitivity = 100 * right[..., 1:].sum(axis=-1) / totals[..., 1:].sum(axis=-1)
    return {"specificity": specificity, "sensitivity": sensitivity, "score": (specificity + sensitivity) / 2}
