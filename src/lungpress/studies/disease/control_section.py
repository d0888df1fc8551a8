"""The report on the control of augmentation."""

from collections.abc import Iterator

from lungpress.report.markdown import table, with_interval
from lungpress.report.page import Page
from lungpress.studies.disease.gathered import NAMES
from lungpress.workspace.artifacts import Workspace


def write(work: Workspace, page: Page) -> Iterator[str]:
    if not work.has("control", "scores"):
        return
    scores = page.tables["augmentation_control"] = work.result("control", "scores", text=NAMES)
    yield page.heading("Leakage, or augmentation?")
    yield (
        "The paper's best model on the paper's clips, and on as many in which every class is augmented "
        f"({page.link('method', 'papers.md#why-our-figures-differ')}). Augmented clips are scored too."
    )
    rows = scores.assign(
        dealt=(scores["split"] == "paper_split").map({True: "Clips, at random", False: "Whole patients"}),
        augmented=scores["clips"].map({"paper": "As in the paper", "control": "Every class"}),
        balanced=with_interval(scores, "balanced_accuracy", "low", "high"),
    )
    names = {"Task": "task", "Dealt": "dealt", "Augmented": "augmented"}
    yield table(rows, {**names, "Accuracy": ("accuracy", ".2f"), "Balanced accuracy (95%)": "balanced"})
