"""The training and test halves of a data set: the official ones, or seeded ones in their place."""

import numpy as np
import pandas as pd

from lungpress.base.seeds import named_rng

TEST_SHARE = 0.4  # as in ICBHI's split


def with_halves(recordings: pd.DataFrame) -> tuple[pd.DataFrame, list[str]]:
    """A manifest's recordings with every `side` filled in, and a note if that took a draw.

    A recording without a side joins the test half only if its patient is there already.
    """
    group, side = recordings["group"], recordings["side"]
    tested, notes = set(group[side == "test"]), []
    if not tested or tested == set(group):
        diagnoses = recordings.groupby("group")["diagnosis"].min()
        # Not scikit-learn's stratified split, which refuses a diagnosis that one patient has.
        drawn = diagnoses.iloc[named_rng(0, "halves").permutation(len(diagnoses))].sort_values(kind="stable")
        quota = np.floor(np.arange(len(drawn) + 1) * TEST_SHARE + 0.5)
        tested, side = set(drawn.index[np.diff(quota) > 0]), pd.Series("", recordings.index)
        notes = [
            f"The data set has no official split of patients, so a seeded {len(tested)} of its "
            f"{len(drawn)} patients are the test half."
        ]
    return recordings.assign(
        side=side.where(side != "", np.where(group.isin(tested), "test", "train"))
    ), notes


def spread(recordings: pd.DataFrame, count: int) -> pd.DataFrame:
    """A seeded `count` of the recordings, of as many patients as can be."""
    drawn = recordings.iloc[named_rng(0, "spread").permutation(len(recordings))]
    turn = drawn.groupby("group").cumcount().sort_values(kind="stable")
    return drawn.loc[turn.index[:count]].sort_index()
