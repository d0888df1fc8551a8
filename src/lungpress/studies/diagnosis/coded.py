"""What the models of `diagnose` answer after each codec. None trained on the patient, or on a codec."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from lungpress.base.arrays import Array
from lungpress.bench.trials import Trial, run_trials
from lungpress.datasets.examples import Examples
from lungpress.models.features.base import SAMPLE_RATE, Load
from lungpress.studies.diagnosis.model import log_odds
from lungpress.studies.diagnosis.patients import PATIENT, by_patient, features_of, source_of
from lungpress.studies.diagnosis.settings import Sets
from lungpress.workspace.artifacts import Workspace

FIT = ["task", "model", "repeat", "fold"]


def answer_after(
    work: Workspace,
    stage: str,
    codecs: Mapping[str, Any],
    *,
    floors: Mapping[str, Callable[[Array], Array]] | None = None,
    notes: Sequence[str] = (),
) -> None:
    """Keeps `answers` like those of `diagnose` for each codec and floor, and the codecs' `rates`."""
    recordings = work.resampled().merge(work.result("diagnose", "coded"))
    items = {row["recording"]: (row["path"], row["network"]) for row in recordings.to_dict("records")}
    trials = partial(_trials, sets=work.setting("diagnosis.sets", Sets), load=work.loader(SAMPLE_RATE))
    found = run_trials(codecs, items, trials, floors=floors, label="Diagnosis")
    if found.rows.empty:
        return work.save(stage, [*notes, *found.notes])
    scored = work.result("diagnose", "answers", text=FIT[:2]).groupby(FIT)
    fits = [
        (fit, scored.get_group(tuple(fit[key] for key in FIT))) for fit in work.result("diagnose", "fits")
    ]
    answers = []
    for codec, rows in found.rows.merge(recordings, on="recording").groupby("codec", sort=False):
        features = {
            name: np.stack([each[name] for each in rows["features"]]) for name in rows["features"].iloc[0]
        }
        answers.append(_answers(by_patient(rows, features), fits).assign(codec=codec))
    rates = found.trips.groupby("codec", sort=False, as_index=False)["kbps"].mean()
    work.save(stage, [*notes, *found.notes], answers=pd.concat(answers), rates=rates)


def _trials(name: str, item: tuple[Path, int], *, sets: Sets, load: Load) -> Iterator[Trial]:
    source, gain = source_of(load(item[0]))

    def score(copies: Sequence[Array]) -> Iterator[list[dict[str, Any]]]:
        return ([{"features": features_of(gain * copy, sets, network=item[1])}] for copy in copies)

    yield Trial(source, score)


def _answers(patients: Examples, fits: list[tuple[dict[str, Any], pd.DataFrame]]) -> pd.DataFrame:
    """Each fit answers for the patients that it held out."""
    held = pd.concat([rows[[*FIT, *PATIENT]].assign(fit=number) for number, (_, rows) in enumerate(fits)])
    held = held.merge(patients.table[PATIENT].reset_index(names="row"))
    odds = np.stack([log_odds(fit, patients.features) for fit, _ in fits])
    return held.drop(columns=["fit", "row", "fold"]).assign(log_odds=odds[held["fit"], held["row"]].round(4))
