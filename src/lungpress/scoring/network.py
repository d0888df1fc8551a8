"""Ask an ensemble about annotated cycles."""

from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd

from lungpress.base.arrays import Array
from lungpress.base.parallel import parallel_map
from lungpress.models.cycles.detector import decide
from lungpress.models.cycles.features import SPAN_COLUMNS
from lungpress.models.cycles.labels import KEPT_COLUMNS
from lungpress.models.cycles.marks import marked_classes
from lungpress.models.features.base import Load
from lungpress.models.network.ensemble import Ensemble, span_scores, step_scores

CHANCES = ["crackle_chance", "wheeze_chance"]


def network_answers(ensemble: Ensemble, cycles: pd.DataFrame, *, load: Load) -> pd.DataFrame:
    """For each row of a `cycle_table`: `CHANCES`, the `answer`, and the class that it is `marked` with.

    The marks are made without the cycles' edges.
    """
    items = [(path, rows[SPAN_COLUMNS].to_numpy()) for path, rows in cycles.groupby("path", sort=False)]
    heard = parallel_map(partial(_ask, ensemble=ensemble, load=load), items, label="Networks")
    chances, marked = map(np.concatenate, zip(*heard, strict=True))
    answers = decide(chances, normal_weight=ensemble.normal_weight)
    return cycles[KEPT_COLUMNS].assign(
        **dict(zip(CHANCES, chances.T, strict=True)), answer=answers, marked=marked
    )


def _ask(item: tuple[str, Array], *, ensemble: Ensemble, load: Load) -> tuple[Array, Array]:
    samples, spans = load(Path(item[0])), item[1]
    heard = ensemble.listen(samples)
    marks = ensemble.marks(step_scores(*heard), frames=len(samples))
    return ensemble.chances(span_scores(*heard, spans)), marked_classes(marks, spans)
