"""The headline figures, as nested keys."""

import math
from typing import Any

from lungpress.classify import baselines
from lungpress.classify.default_model import DEFAULT_MODEL
from lungpress.classify.examples import CODED, PLAIN
from lungpress.evaluate.codecs import summarise
from lungpress.evaluate.cycle_scores import cycle_scores
from lungpress.evaluate.detector import OFFICIAL
from lungpress.evaluate.integrity import CYCLES
from lungpress.report.results import Results, select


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
        "disease": {task: _disease(results, task) for task in results.tasks},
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
    if results.detector is not None:
        scores = cycle_scores(select(results.detector, protocol=OFFICIAL))
        names = [name for name in ("specificity", "sensitivity", "score") if not math.isnan(scores[name])]
        figures["cycles"] = {name: round(scores[name], 2) for name in names}
    return figures


def _disease(results: Results, task: str) -> dict[str, dict[str, float]]:
    paper_features = {"paper_features": results.best_pairing(task)}
    others = {name: {"model": name, "audio": PLAIN} for name in (DEFAULT_MODEL, *baselines.NAMES)}
    wanted = {
        "paper_split": paper_features | {"majority": others["majority"]},
        "patient_split": paper_features
        | others
        | {"default_model_coded": {"model": DEFAULT_MODEL, "audio": CODED}},
    }
    return {
        split.name: {
            name: round(rows[split.measure].item(), 4)
            for name, keys in wanted[split.name].items()
            if len(rows := select(results.scores, task=task, split=split.name, **keys))
        }
        for split in results.study.splits
    }
