"""The stage `thresholds`: fit an examination's thresholds to the detector that ships."""

from functools import partial

import pandas as pd

from lungpress.base.parallel import parallel_map
from lungpress.examination.verdict import conclude
from lungpress.models.features.base import SAMPLE_RATE
from lungpress.shipped import shipped_detector
from lungpress.studies.examination.answers import answer_table, hear_case
from lungpress.studies.examination.cases import by_other_stethoscopes, lung_cases, other, with_other_sounds
from lungpress.studies.examination.fitting import fit_thresholds
from lungpress.studies.examination.settings import ThresholdFit
from lungpress.workspace.artifacts import Workspace


def thresholds(work: Workspace, key: str) -> None:
    """On the training halves of `dataset`, `external` and the sounds that are not lungs."""
    settings, detector = (
        work.setting(f"examination.{key}.thresholds", ThresholdFit),
        shipped_detector().detector,
    )
    lungs = pd.concat(
        [lung_cases(each, "train") for each in (work, work.external) if each], ignore_index=True
    )
    cases = with_other_sounds(lungs, other(work, "not_lungs"), "train", settings.mixtures)
    cases = pd.concat([cases, by_other_stethoscopes(lungs, settings.other_stethoscopes)], ignore_index=True)
    hearing = partial(hear_case, load=work.loader(SAMPLE_RATE), out_of_fold=True)
    heard = list(parallel_map(hearing, cases.to_dict("records"), label="Hearing"))
    fitted = fit_thresholds(cases, heard, detector, settings)
    answers = answer_table(cases, [conclude(each, detector, fitted) for each in heard])
    work.save("thresholds", thresholds=fitted.model_dump(), answers=answers)
