"""The judges of one recording's copies: fidelity, and anyone's own."""

from collections.abc import Iterable, Mapping, Sequence
from functools import partial
from typing import Protocol, runtime_checkable

import numpy as np
import pandas as pd

from lungpress.base.arrays import Array
from lungpress.base.errors import LungpressError
from lungpress.bench.trials import KEYS, Results, Rows, Trial
from lungpress.scoring import fidelity

SCORE_COLUMNS = [*KEYS, "snr_db", "mel_db", "prd", "correlation"]
BAND_COLUMNS = ["recording", "codec", "snr_db", "level_db", "low_hz", "high_hz"]
VERDICT_COLUMNS = ["recording", "codec", "kbps", "value", "failure", "measure", "judge"]


@runtime_checkable
class Judge(Protocol):
    def __call__(self, original: Array, decoded: Array, sample_rate: int) -> float | Mapping[str, float]:
        """A number, or several by name. Both arrays are `(frames,)` floats of one length, and aligned."""
        ...


def source_trial(name: str, source: Array, judges: Mapping[str, Judge], *, bands: bool = False) -> Trial:
    """Rows of `SCORE_COLUMNS`, of `VERDICT_COLUMNS` for `judges` and, if asked for, of `BAND_COLUMNS`."""
    if not source.any():
        raise LungpressError(f"{name}: is silent in the scored band, so it has no SNR. Leave it out.")
    return Trial(source, partial(_score, source=source, judges=judges, bands=bands))


def fidelity_scores(found: Results) -> pd.DataFrame:
    """For `summarise`: a row for each recording and codec."""
    scores = found.table(SCORE_COLUMNS).dropna(subset="bytes")
    return scores.assign(ratio=16 * fidelity.SCORING_RATE / 1000 / scores["kbps"])


def _score(
    copies: Sequence[Array], *, source: Array, judges: Mapping[str, Judge], bands: bool
) -> Iterable[Rows]:
    for copy in copies:
        scores = {
            "snr_db": fidelity.snr_db(source, copy),
            "mel_db": fidelity.mel_distance_db(source, copy),
            "prd": fidelity.prd_percent(source, copy),
            "correlation": fidelity.correlation(source, copy),
        }
        verdicts = [row for name, judge in judges.items() for row in _ask(name, judge, source, copy)]
        yield [scores, *(fidelity.band_errors(source, copy) if bands else ()), *verdicts]


def _ask(name: str, judge: Judge, source: Array, copy: Array) -> Rows:
    """A judge that fails, as many do on the floor of silence, loses that one verdict."""
    try:
        answer = judge(source.copy(), copy.copy(), fidelity.SCORING_RATE)
        named = answer if isinstance(answer, Mapping) else {name: answer}
        return [{"judge": name, "measure": str(key), "value": float(each)} for key, each in named.items()]
    except Exception as error:
        failure = f"The judge {name} gave no number: {type(error).__name__}: {error}"
        return [{"judge": name, "measure": name, "value": np.nan, "failure": failure}]
