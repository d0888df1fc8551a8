"""What a figure needs of a clip and its rebuilt copy, which is too little to listen to."""

import numpy as np
import pandas as pd

from lungpress.base.arrays import Array

ENVELOPE_STEPS, DETAIL_SECONDS = 280, 0.1


def outline(original: Array, rebuilt: Array, *, sample_rate: int) -> pd.DataFrame:
    """Rows of two `part`s, with `seconds` and each signal's `_low` and `_high`.

    The "envelope" has the extremes in each step of the whole clip. The "detail" has each sample about the
    original's loudest, so its low and high are the same.
    """
    starts = np.unique(np.linspace(0, len(original), ENVELOPE_STEPS, endpoint=False).astype(int))
    away = np.abs(np.arange(len(original)) - np.abs(original).argmax())
    near = np.flatnonzero(away < DETAIL_SECONDS * sample_rate / 2)
    columns = {
        f"{name}_{end}": np.r_[extreme.reduceat(samples, starts), samples[near]].astype(float).round(4)
        for name, samples in (("original", original), ("rebuilt", rebuilt))
        for end, extreme in (("low", np.minimum), ("high", np.maximum))
    }
    parts = ["envelope"] * len(starts) + ["detail"] * len(near)
    return pd.DataFrame({"part": parts, "seconds": np.r_[starts, near] / sample_rate, **columns})
