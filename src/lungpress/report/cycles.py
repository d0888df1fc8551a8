"""Answers about breathing cycles, as a table."""

from collections.abc import Mapping

import pandas as pd

from lungpress.report.markdown import interval_cells, table


def cycle_score_table(scores: pd.DataFrame, first: Mapping[str, str | tuple[str, str]]) -> str:
    """Rows of `cycle_scores`, after the `first` columns."""
    percent = {
        "Specificity": "specificity",
        "Sensitivity": "sensitivity",
        "Crackle recall": "crackle_recall",
        "Wheeze recall": "wheeze_recall",
        "Accuracy": "accuracy",
    }
    return table(
        scores.assign(cell=interval_cells(scores, "score", ".1f")),
        {**first, "Patients": ("patients", "d"), "Cycles": ("cycles", ",d"), "ICBHI score": "cell"}
        | {heading: (column, ".1f") for heading, column in percent.items()},
    )


def challenge_score_table(scores: pd.DataFrame, first: Mapping[str, str | tuple[str, str]]) -> str:
    """Rows of `challenge_scores`, after the `first` columns."""
    shares = {"Sensitivity": "event_sensitivity", "Specificity": "event_specificity"}
    shares |= {"Average score": "average_score", "Harmonic score": "harmonic_score"}
    return table(
        scores.assign(cell=interval_cells(scores, "challenge_score", ".3f")),
        {**first, "SPRSound score": "cell"}
        | {heading: (column, ".3f") for heading, column in shares.items()},
    )
