"""Answers about breathing cycles, as the rows and columns of a table."""

import pandas as pd

from lungpress.report.markdown import Columns, interval_cells


def cycle_score_columns(scores: pd.DataFrame, first: Columns) -> tuple[pd.DataFrame, Columns]:
    """Rows of `cycle_scores`, after the `first` columns."""
    percent = {
        "Specificity": "specificity",
        "Sensitivity": "sensitivity",
        "Crackle recall": "crackle_recall",
        "Wheeze recall": "wheeze_recall",
        "Accuracy": "accuracy",
    }
    columns = {
        **first,
        "Patients": ("patients", "d"),
        "Cycles": ("cycles", ",d"),
        "ICBHI score (95%)": "cell",
    }
    columns |= {heading: (column, ".1f") for heading, column in percent.items()}
    return scores.assign(cell=interval_cells(scores, "score", ".1f")), columns


def challenge_score_columns(scores: pd.DataFrame, first: Columns) -> tuple[pd.DataFrame, Columns]:
    """Rows of `challenge_scores`, after the `first` columns."""
    shares = {"Sensitivity": "event_sensitivity", "Specificity": "event_specificity"}
    shares |= {"Average score": "average_score", "Harmonic score": "harmonic_score"}
    columns = {**first, "SPRSound score (95%)": "cell"}
    columns |= {heading: (column, ".3f") for heading, column in shares.items()}
    return scores.assign(cell=interval_cells(scores, "challenge_score", ".3f")), columns
