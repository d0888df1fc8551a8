"""The report on methods A to D."""

from collections.abc import Iterator
from functools import partial

import pandas as pd

from lungpress.report.markdown import Form
from lungpress.report.page import Page
from lungpress.studies.framework import figures, paper
from lungpress.studies.framework.figures import mse_words
from lungpress.workspace.artifacts import Workspace

ORDER = 2


def write(work: Workspace, page: Page) -> Iterator[str]:
    names = list(work.parameters.get("compress", [paper.METHOD]))
    rebuilt = [name for name in names if work.has(f"reconstruct/{name}", "scores")]
    methods = {name: _load(work, f"reconstruct/{name}") for name in rebuilt or names}
    rows = page.tables["reconstruction"] = figures.method_table(methods)
    for row in rows.itertuples():
        digits = {"mse": (row.mean, 6), "correlation": (row.correlation, 4)}
        for name, value in (digits | {"features": (row.features, None), "bytes": (row.bytes, None)}).items():
            page.record("reconstruction", row.method, name, value=round(*value))

    yield page.heading("Methods A to D")
    yield (
        f"{rows['clips'].iloc[0]:,.0f} clips, each rebuilt from its payload alone. The features are the "
        "numbers that a classifier gets; they cannot rebuild a clip, and the payload's bytes can. The "
        f"papers' figures are for ICBHI ({page.link('why ours differ', 'papers.md#why-our-figures-differ')})."
    )
    caption = (
        "The MSE of every clip under each method, as in the 2024 paper's figure 1. A box holds the middle "
        "half of the clips. The scale is logarithmic."
    )
    yield (plot := page.figure("mse", caption, figures.mse_figure, methods))
    _answer(rows, page, plot)
    rows = rows.assign(name="Method " + rows["method"])
    columns: dict[str, str | tuple[str, Form]] = {
        "Method": "name",
        "Mean MSE": ("mean", mse_words),
        "Paper's MSE": ("paper_mean", ".3f"),
        "Sending nothing": ("silence_mse", mse_words),
        "Correlation": ("correlation", ".3f"),
        "Features": ("features", ",.0f"),
        "Bytes": ("bytes", ",.0f"),
        "Of the clip's bytes": ("share_of_pcm", ",.0%"),
    }
    yield page.table("methods", "Each method's error and size, beside the 2024 paper's", rows, columns)

    yield "### The papers' tables of errors"
    errors = {
        heading: (column, partial(mse_words, digits=3))
        for name in ("min", "mean", "median", "max")
        for heading, column in ((name.capitalize(), name), (f"Paper's {name}", f"paper_{name}"))
    }
    title = "The MSE of each method (the 2024 paper's table 2)"
    yield page.table("methods_mse", title, rows, {"Method": "name", **errors})
    if method := methods.get(paper.METHOD):
        page.brief[f"{paper.METHOD}_mse"] = round(method.scores["mse"].mean(), 4)
        spread = {
            heading: (column, lambda value: f"{value:,.0f}" if value >= 1000 else f"{value:.3g}")
            for name in ("MSE", "Correlation")
            for heading, column in ((name, name.lower()), (f"Paper's {name}", f"paper_{name.lower()}"))
        }
        title = f"Method {paper.METHOD} over the clips (the 2023 paper's table 2)"
        yield page.table(
            "method_b", title, figures.method_b_table(method), {"Statistic": "statistic", **spread}
        )
    if not page.published and (shown := {name: each for name, each in methods.items() if each.examples}):
        yield "### Original and rebuilt waveforms"
        for name, method in shown.items():
            caption = f"Method {name}: original clips of each class, in blue, and what is rebuilt, in orange."
            yield page.figure(
                f"waveforms_{name}", caption, figures.waveform_figure, name, method, folder="sounds/"
            )


def _answer(rows: pd.DataFrame, page: Page, plot: str) -> None:
    best, *others = rows.sort_values("mean", kind="stable").to_dict("records")
    beside = [f"{row['method']} has {mse_words(row['mean'])}" for row in others]
    beside.append(f"sending nothing {mse_words(best['silence_mse'])}")
    theirs = paper.MSE_2024["paper_mean"]
    shares = dict(zip(rows["method"], rows["share_of_pcm"], strict=True))
    small = [f"{name} takes {share:.0%}" for name, share in shares.items() if share < 1]
    large = [f"{name} takes {share:.1f} times" for name, share in shares.items() if share >= 1]
    catch = (
        f"Not every method compresses: to rebuild a clip, {' and '.join(large)} the clip's own bytes. "
        * bool(large)
    )
    catch += f"{' and '.join(small)} of {'them' if large else 'the bytes of a clip'}." * bool(small)
    page.answer(
        "Which of methods A to D rebuilds a clip best?",
        f"Method {best['method']}, with a mean MSE of {mse_words(best['mean'])}, where {', '.join(beside)}; "
        f"in the 2024 paper {theirs.idxmin()} is best, with {theirs.min():.3f} on ICBHI.",
        catch=catch.strip(),
        figure=plot,
        priority=10,
    )


def _load(work: Workspace, stage: str) -> figures.Reconstruction:
    scores, examples = work.result(stage, "scores"), []
    for index, outline in (
        work.result(stage, "outlines").groupby("clip") if work.has(stage, "outlines") else ()
    ):
        clip = scores.iloc[index]
        examples.append((", ".join(filter(None, clip[["diagnosis", "recording"]])), clip["mse"], outline))
    return figures.Reconstruction(
        scores[scores["in_paper_set"]], examples=examples, **work.result(stage, "about")
    )
