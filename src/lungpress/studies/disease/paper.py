"""The scores of Albiges et al. (2023), to set beside ours. Its tables stand where its text differs."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

METHOD = "B"  # the one that the 2023 paper classifies
_CLASSES = {2: {"COPD", "Healthy"}, 3: {"COPD", "Healthy", "Pneumonia"}}
_SETS = ("real_U", "real_Vt", "real_S", "imag_U", "imag_Vt", "imag_S")
_ByClassCount = dict[int, dict[str, tuple[tuple[float | str, ...], ...]]]

# 2023, tables 3 and 5: macro F1 and accuracy in per cent, by count of classes, model and feature set.
_BASELINE: _ByClassCount = {
    2: {
        "forest": ((78.5, 80), (71, 72), (71, 71), (78.5, 79), (71, 72), (71, 72)),
        "gmm": ((33.5, 44), (35, 47), (35.5, 38), (37, 53), (47.5, 48), (35, 54)),
        "tree": ((69.5, 70), (59, 59), (60, 60), (69, 69), (59, 59), (63, 64)),
        "svc": ((68.5, 69), (53.5, 54), (35, 54), (70, 70), (53.5, 54), (35, 54)),
    },
    3: {
        "forest": ((59.7, 51), (59.3, 60), (69.7, 70), (60.3, 61), (62.3, 62), (67.3, 67)),
        "gmm": ((30.3, 37), (31, 32), (22, 40), (48, 50), (32.7, 32), (20.7, 39)),
        "tree": ((50.7, 60), (46, 46), (55.3, 56), (52, 52), (49, 50), (58.7, 59)),
        "svc": ((45, 46), (44.7, 45), (19, 39), (46.3, 47), (44.3, 45), (19, 39)),
    },
}

# 2023, tables 4 and 6: the same, then the chosen settings, and the folds' mean, deviation and interval.
_TUNED: _ByClassCount = {
    2: {
        "forest": (
            (78.5, 79, "25, 390", 76, 5, 73, 78),
            (72.5, 73, "20, 400", 68, 5, 65, 70),
            (72, 72, "25, 390", 73, 6, 70, 75),
            (79.5, 80, "30, 390", 76, 5, 74, 79),
            (79.5, 80, "20, 400", 76, 5, 74, 79),
            (71, 72, "30, 400", 73, 5, 70, 74),
        ),
        "svc": (
            (68.5, 69, "2265.8"),
            (53.5, 54, "17911.6"),
            (35, 54, "1251.9"),
            (70, 70, "80190.1"),
            (70, 70, "58523.6"),
            (35, 54, "2764.8"),
        ),
    },
    3: {
        "forest": (
            (58.7, 59, "20, 300", 58, 3, 56, 59),
            (60.3, 61, "40, 500", 59, 4, 57, 61),
            (70, 70, "20, 400", 68, 4.5, 66, 70),
            (60.3, 61, "30, 500", 58, 4.9, 56, 61),
            (62.3, 63, "20, 400", 59, 3.8, 57, 61),
            (67.7, 68, "20, 300", 68, 4.2, 65, 70),
        ),
        "svc": (
            (43.7, 45, "1143.9"),
            (46.7, 47, "1839.8"),
            (21, np.nan, "1536.9"),
            (46, 47, "1536.9"),
            (49, 50, "1536.9"),
            (19.7, 39, "1536.9"),
        ),
    },
}
_COLUMNS = ["macro_f1", "accuracy", "chosen", "cv_mean", "cv_std", "cv_low", "cv_high"]

# 2023, section 3.3: the forest's AUC, for three classes as the range over the classes.
_FOREST_AUC = {2: {"imag_U": "0.87", "imag_Vt": "0.77"}, 3: {"real_S": "0.82–0.86", "imag_S": "0.80–0.83"}}


def _is_the_papers(classes: Sequence[str], method: str) -> bool:
    return method == METHOD and set(classes) == _CLASSES.get(len(classes))


def disease_scores(classes: Sequence[str], method: str, *, tuned: bool) -> pd.DataFrame:
    """Model, features, and `paper_` columns from 0 to 1. It is empty for a task that the paper lacks."""
    by_model = (_TUNED if tuned else _BASELINE)[len(classes)] if _is_the_papers(classes, method) else {}
    rows = [
        {"model": model, "features": features}
        | {
            f"paper_{name}": v if isinstance(v, str) else v / 100
            for name, v in zip(_COLUMNS, row, strict=False)
        }
        for model, by_set in by_model.items()
        for features, row in zip(_SETS, by_set, strict=True)
    ]
    table = pd.DataFrame(rows, columns=["model", "features", *(f"paper_{name}" for name in _COLUMNS)])
    return table.astype({"model": str, "features": str})


def forest_auc(classes: Sequence[str], method: str) -> dict[str, str]:
    """The AUCs that the paper's text gives, by feature set."""
    return _FOREST_AUC[len(classes)] if _is_the_papers(classes, method) else {}
