"""The 2023 paper's tables of classifiers, with its figures beside ours."""

from collections import Counter
from collections.abc import Iterator

import pandas as pd

from lungpress.report.markdown import ABSENT, MarkdownTable, select, with_interval
from lungpress.report.page import Page
from lungpress.scoring.cross_validation import KEYS
from lungpress.studies.disease import paper
from lungpress.studies.disease.gathered import SPLITS, Gathered, Predictions

_HEADINGS = {
    "accuracy": "Accuracy",
    "paper_accuracy": "Paper's accuracy",
    "precision": "Precision",
    "recall": "Recall",
    "macro_f1": "Macro F1",
    "paper_macro_f1": "Paper's F1",
    "auc": "AUC",
}


def beside_the_paper(found: Gathered) -> pd.DataFrame:
    """Every model's scores. Under the paper's split they have its figures, and if tuned what was `chosen`."""
    quoted = [
        paper.disease_scores(classes, found.settings["method"], tuned=tuned).assign(
            task=task, split="paper_split", tuned=tuned
        )
        for task, classes in found.tasks.items()
        for tuned in (False, True)
    ]
    known = pd.concat([each.dropna(axis=1, how="all") for each in quoted if len(each)] or quoted[:1])
    rows = found.stacked("all_scores").merge(known.reindex(columns=quoted[0].columns), how="left")
    if not found.tuned:
        return rows.assign(chosen=None)
    return rows.merge(commonest_choices(found.tuned).assign(tuned=True), how="left")


def commonest_choices(tuned: Predictions) -> pd.DataFrame:
    """For each search, the depth and trees, or the C, that most folds chose."""
    fits = pd.DataFrame(tuned.details)
    fits["chosen"] = [
        ", ".join(f"{value:g}" for _, value in sorted(chosen.items())) for chosen in fits["chosen"]
    ]
    return fits.groupby(KEYS, as_index=False)["chosen"].agg(
        lambda values: Counter(values).most_common(1)[0][0]
    )


def main_table(found: Gathered, scores: pd.DataFrame, page: Page, task: str, split: str) -> MarkdownTable:
    """Each classifier on the paper's best feature set, from `beside_the_paper`."""
    rows = select(found.on_best_features(scores), task=task, split=split)
    features = found.best_pairing(task)["features"]
    title = f"{found.title(task)}, {SPLITS[split].lower()}: each classifier on {features}"
    names = [name for name in _HEADINGS if name != "auc" and rows[name].notna().any()]
    return page.table(f"{task}_{split}", title, rows, {"Classifier": "name", **_numbers(*names)})


def further_tables(found: Gathered, scores: pd.DataFrame, page: Page, task: str, split: str) -> Iterator[str]:
    """The main table by class, then every feature set, at the baseline settings and tuned."""
    name, about = f"{task}_{split}", f"{found.title(task)}, {SPLITS[split].lower()}"
    classes = select(found.on_best_features(found.stacked("by_class")), task=task, split=split)
    columns = {"Classifier": "name", "Class": "class", **_numbers("precision", "recall")}
    yield page.table(
        f"{name}_by_class",
        f"{about}: each class, on {found.best_pairing(task)['features']}",
        classes,
        columns | {"F1": ("f1", ".2f"), "Clips": ("scored", ",d")},
    )

    place = {name: index for index, name in enumerate(found.settings["feature_sets"])}
    rows = select(scores, task=task, split=split)
    rows = rows.sort_values("features", key=lambda names: names.map(place), kind="stable")
    if split == "paper_split":
        rows = rows.assign(folds=_spreads(rows, "cv_"), paper_folds=_spreads(rows, "paper_cv_"))
        last = {"Folds' accuracy (95%)": "folds", "Paper's folds": "paper_folds"}
    else:
        rows = rows.assign(balanced=with_interval(rows, "balanced_accuracy", "low", "high"))
        last = {"Balanced accuracy (95%)": "balanced"}
    for tuned, own in rows.groupby("tuned"):
        quoted = own["paper_accuracy"].notna().any()
        columns = {"Features": "features", "Classifier": "name"}
        columns |= {"Chosen": "chosen", "Paper's choice": "paper_chosen"} if tuned else {}
        columns |= _numbers(*_HEADINGS) | last
        columns.pop("AUC" if tuned else "Paper's folds", None)
        title = f"{about}: every feature set, " + ("tuned" if tuned else "at the baseline settings")
        if quoted:
            title += f" (the 2023 paper's table {2 * len(found.tasks[task]) - 1 + bool(tuned)})"
        shown = {key: each for key, each in columns.items() if quoted or not key.startswith("Paper's")}
        yield page.table(f"{name}_{'tuned' if tuned else 'baseline'}", title, own, shown)


def _numbers(*names: str) -> dict[str, str | tuple[str, str]]:
    """The paper gives its F1 to three decimals."""
    return {_HEADINGS[name]: (name, ".3f" if name.endswith("f1") else ".2f") for name in names}


def _spreads(rows: pd.DataFrame, prefix: str) -> list[str]:
    values = rows[[prefix + name for name in ("mean", "std", "low", "high")]].to_numpy()
    return [ABSENT if pd.isna(row[0]) else "{:.2f} ± {:.2f} ({:.2f}–{:.2f})".format(*row) for row in values]
