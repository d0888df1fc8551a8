"""Hear a case, and put its examination in a row."""

from typing import Any

import numpy as np
import pandas as pd

from lungpress.examination.hearing import HeardRecording, hear
from lungpress.examination.results import Examination
from lungpress.models.cycles.features import SOUNDS
from lungpress.models.features.base import SAMPLE_RATE, Load
from lungpress.shipped import shipped_detector
from lungpress.studies.examination.cases import Case, case_samples


def hear_case(case: Case, *, load: Load, out_of_fold: bool = False) -> HeardRecording:
    """`out_of_fold`, a training patient is heard by the one network that never saw them."""
    detector = shipped_detector().detector
    member = detector.member_without(case["patient"]) if out_of_fold and case["path"] else None
    return hear([case_samples(case, load)[:, np.newaxis]], SAMPLE_RATE, detector, member=member)


def answer_table(cases: pd.DataFrame, examinations: list[Examination]) -> pd.DataFrame:
    return cases.drop(columns=["rough_rate", "path", "added_path"]).join(
        pd.DataFrame(map(_row, examinations), cases.index)
    )


def _row(result: Examination) -> dict[str, Any]:
    row: dict[str, Any] = {
        "usable": result.usable,
        "reasons": "; ".join(reason.partition(".")[0] for reason in result.reasons),
        "answered_rate": result.breaths_per_minute or np.nan,
    }
    for sound in SOUNDS:
        finding, marked = getattr(result, sound), any(mark.sound == sound for mark in result.marks)
        row |= {f"{sound}_found": finding.found, f"{sound}_chance": finding.chance, f"{sound}_marked": marked}
    return row
