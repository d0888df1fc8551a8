"""The report on methods A to D."""

from collections.abc import Iterator

from lungpress.audio.read import read_audio
from lungpress.report.markdown import table
from lungpress.report.page import Page
from lungpress.studies.framework import figures, paper
from lungpress.workspace.artifacts import Workspace

ORDER = 40


def write(work: Workspace, page: Page) -> Iterator[str]:
    methods = {name: _load(work, f"reconstruct/{name}") for name in work.parameters["compress"]}
    rows = page.tables["reconstruction"] = figures.method_table(methods)
    for row in rows.itertuples():
        digits = {"mse": (row.mean, 6), "correlation": (row.correlation, 4)}
        for name, value in (digits | {"features": (row.features, None), "bytes": (row.bytes, None)}).items():
            page.record("reconstruction", row.method, name, value=round(*value))

    yield page.heading("Methods A to D")
    yield (
        f"{rows['clips'].iloc[0]:,.0f} clips, each rebuilt from its payload alone. Sending nothing scores an "
        f"MSE of {rows['silence_mse'].iloc[0]:.4f}. The features cannot rebuild a clip; the bytes can. "
        "The papers' figures are for ICBHI "
        f"({page.link('why ours differ', 'papers.md#why-our-figures-differ')})."
    )
    sizes = {
        "Features": ("features", ",.0f"),
        "Bytes": ("bytes", ",.0f"),
        "Of 16-bit audio": ("share_of_pcm", ".0%"),
    }
    errors = {
        heading: (column, ".4f")
        for name in ("min", "mean", "median", "max")
        for heading, column in ((f"MSE {name}", name), (f"2024 {name}", f"paper_{name}"))
    }
    yield table(rows, {"Method": "method", **sizes, "Correlation": ("correlation", ".3f"), **errors})
    if method := methods.get(paper.METHOD):
        ours, silence = method.scores["mse"].mean(), method.scores["silence_mse"].mean()
        page.headlines.append(
            (f"Method {paper.METHOD}, MSE", f"{ours:.4f}", f"Sending nothing: {silence:.4f}")
        )
        page.brief[f"{paper.METHOD}_mse"] = round(ours, 4)
        yield "Method B, beside the 2023 paper's table 2:"
        columns = {
            f"{year}{heading}": (f"{prefix}{heading.lower()}", ".4g")
            for heading in ("MSE", "Correlation")
            for year, prefix in (("", ""), ("2023 ", "paper_"))
        }
        yield table(figures.method_b_table(method), {"Statistic": "statistic", **columns})
    yield page.figure("mse", "MSE of each method", figures.mse_figure, methods)
    for name, method in methods.items():
        yield page.figure(
            f"waveforms_{name}",
            "Original and rebuilt",
            figures.waveform_figure,
            name,
            method,
            folder="sounds/",
        )


def _load(work: Workspace, stage: str) -> figures.Reconstruction:
    scores, examples = work.result(stage, "scores"), []
    for path in sorted((work.root / "results" / stage / "examples").glob("*-original.wav")):
        number = path.name.split("-")[0]
        (original, rate), (rebuilt, _) = read_audio(path), read_audio(path.with_name(f"{number}-rebuilt.wav"))
        clip = scores.iloc[int(number)]
        examples.append(
            (", ".join(filter(None, clip[["diagnosis", "recording"]])), original[:, 0], rebuilt[:, 0], rate)
        )
    return figures.Reconstruction(
        scores[scores["in_paper_set"]], examples=examples, **work.result(stage, "about")
    )
