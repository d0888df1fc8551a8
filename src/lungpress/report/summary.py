"""The headline figures, as nested keys."""

import math
from collections.abc import Iterator
from typing import Any

import pandas as pd

from lungpress.models import baselines
from lungpress.models.default_model import DEFAULT_MODEL
from lungpress.models.examples import CODED, PLAIN
from lungpress.models.splits import Split
from lungpress.report.results import Results, select
from lungpress.scoring.codecs import summarise
from lungpress.studies.survival.answers import CYCLES


def summary(results: Results) -> dict[str, Any]:
    """A figure that the data set cannot support has no key."""
    manifest = results.manifest
    kept = select(results.integrity, question=CYCLES).set_index("codec")["agreement"]
    figures = {
        "dataset": {
            "name": manifest.name,
            "copy": manifest.copy,
            "synthetic": manifest.synthetic,
            "recordings": len(manifest.recordings),
            "patients": manifest.recordings["patient"].nunique(),
        },
        "reconstruction": {
            name: {
                "mse": round(method.scores["mse"].mean(), 6),
                "correlation": round(method.scores["correlation"].mean(), 4),
                "features": method.features,
                "bytes": round(method.scores["bytes"].mean()),
            }
            for name, method in results.reconstructions.items()
        },
        "disease": {task: disease_summary(results, task) for task in results.tasks},
        "codecs": {
            row.codec: {
                "kbps": round(row.kbps, 3),
                "snr_db": round(row.snr_db, 2),
                "mel_db": round(row.mel_db, 3),
            }
            | ({"agreement": round(kept[row.codec], 4)} if row.codec in kept else {})
            for row in summarise(results.codec_scores).itertuples()
        },
    }
    if scores := results.detector_scores:
        names = [name for name in ("specificity", "sensitivity", "score") if not math.isnan(scores[name])]
        figures["cycles"] = {name: round(scores[name], 2) for name in names}
    return figures


def intervals(results: Results) -> pd.DataFrame:
    """The 95% interval over patients of each figure that has one, by its dotted key."""
    rows = [
        (f"disease.{task}.{split.name}.{name}", row["low"], row["high"])
        for task in results.tasks
        for split, name, row in _disease_rows(results, task)
        if split.name == "patient_split"
    ]
    rows += [
        (f"codecs.{row.codec}.agreement", row.agreement_low, row.agreement_high)
        for row in select(results.integrity, question=CYCLES).itertuples()
    ]
    return pd.DataFrame(rows, columns=["key", "low", "high"])


def disease_summary(results: Results, task: str) -> dict[str, dict[str, float]]:
    """For each split, the score of each model and baseline."""
    figures: dict[str, dict[str, float]] = {}
    for split, name, row in _disease_rows(results, task):
        figures.setdefault(split.name, {})[name] = round(float(row[split.measure]), 4)
    return figures


def _disease_rows(results: Results, task: str) -> Iterator[tuple[Split, str, pd.Series]]:
    best, scores = results.best_pairing(task), results.scores
    plain = {name: select(scores, model=name, audio=PLAIN) for name in (DEFAULT_MODEL, *baselines.NAMES)}
    papers = {"paper_features": select(scores, **best)}
    if results.tuned_scores is not None:
        papers["paper_features_tuned"] = select(results.tuned_scores, **best)
    coded = select(scores, model=DEFAULT_MODEL, audio=CODED)
    wanted = {
        "paper_split": papers | {"majority": plain["majority"]},
        "patient_split": papers | plain | {"default_model_coded": coded},
    }
    for split in results.study.splits:
        for name, rows in wanted[split.name].items():
            for _, row in select(rows, task=task, split=split.name).iterrows():
                yield split, name, row
