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
