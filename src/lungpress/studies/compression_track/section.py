"""The report on SPRSound's compression track."""

from collections.abc import Iterator

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from lungpress.report.codecs import add_legend, families, finish
from lungpress.report.markdown import interval_cells
from lungpress.report.names import codec_name
from lungpress.report.page import Page
from lungpress.scoring.paired import OURS, Patients, estimate
from lungpress.studies.compression_track.published import PUBLISHED
from lungpress.workspace.artifacts import Workspace

ORDER = 25
_CAVEATS = (
    "The published figures are second-hand and from the 2024 test set, which is not these recordings, and "
    "their ratios may count values and not bytes."
)


def write(work: Workspace, page: Page) -> Iterator[str]:
    if not work.has("track", "scores"):
        return
    scores = work.result("track", "scores", text=["family"])
    rows = page.tables["track"] = summarise(scores)
    for row in rows.to_dict("records"):
        key, interval = (
            f"{row['family']}_ratio_{row['target']}",
            (row["prd_percent_low"], row["prd_percent_high"]),
        )
        page.record("track", key, "prd_percent", value=round(row["prd_percent"], 2), interval=interval)
    yield page.heading("SPRSound's compression track")
    yield (
        f"{scores['recording'].nunique()} raw 8 kHz test recordings of {scores['group'].nunique()} children, "
        "coded at the ratios of four published entries "
        f"({page.link('method', 'peers.md#the-compression-track')}). "
        "A ratio is the 16-bit samples' bytes over the files'. Silence has a PRD of 100%. In brackets, 95% "
        "intervals over patients."
    )
    caption = "The waveform's error at each ratio: lower is better. Whiskers are 95% intervals over patients."
    plot = page.figure("track", caption, _figure, rows)
    if len(ours := rows[rows["family"] == OURS]):
        question = "How does .lung do on SPRSound's compression track?"
        page.answer(question, verdict(ours), catch=_CAVEATS, figure=plot, priority=80)
    yield plot
    forms = {"ratio": ".1f", "prd_percent": ".1f", "correlation": ".3f"}
    shown = rows.assign(**{column: interval_cells(rows, column, form) for column, form in forms.items()})
    columns: dict[str, str | tuple[str, str]] = {"Ratio reached": "ratio", "PRD, %": "prd_percent"}
    columns |= {"Correlation": "correlation"}
    yield page.table(
        "track",
        ".lung beside the published entries",
        shown[shown["family"] == OURS],
        {"Ratio": ("target", "d"), **columns}
        | {"Published PRD, %": ("published_prd_percent", "g"), "Published method": "published_method"},
    )
    yield "### The peers on the track"
    yield (
        "At 8 kHz, Opus, MP3 and AAC cannot reach a ratio of 43, and Codec2 keeps no waveform. "
        "At a ratio of 4, lossless coding is enough."
    )
    yield page.table(
        "track_peers",
        "Each peer at the ratios that it can reach",
        shown[shown["family"] != OURS],
        {"Ratio": ("target", "d"), "Codec": "family", **columns, "Files that reach it": ("reached", ".0%")},
    )


def summarise(scores: pd.DataFrame) -> pd.DataFrame:
    """A row an entry. The ratio is of total bytes; the PRD and the correlation are means over recordings."""
    rows = []
    for own in (own for _, own in scores.groupby(["target", "family"], sort=False)):
        patients, ones, target = Patients(own["group"]), np.ones(len(own)), int(own["target"].iloc[0])
        rows.append(
            {"family": own["family"].iloc[0], "target": target}
            | {"recordings": len(own), "patients": own["group"].nunique()}
            | estimate("ratio", patients.ratio(own["raw_bytes"], own["bytes"]))
            | {"reached": (own["bytes"] * target <= own["raw_bytes"]).mean()}
            | estimate("prd_percent", patients.ratio(own["prd_percent"], ones))
            | estimate("correlation", patients.ratio(own["correlation"], ones))
            | {f"published_{name}": value for name, value in PUBLISHED[target]._asdict().items()}
        )
    return pd.DataFrame(rows)


def verdict(ours: pd.DataFrame) -> str:
    """Losses first. A published figure inside our interval, or beside a figure with none, is not decided."""
    published, at_ratio = ours["published_prd_percent"], ours["ratio"] >= ours["target"]
    worse, better = ours["prd_percent_low"] > published, (ours["prd_percent_high"] < published) & at_ratio
    parts = []
    for words, chosen in (
        ("loses", worse),
        ("has less error", better),
        ("is not clearly different", ~(worse | better)),
    ):
        cases = [
            f"{row['target']} ({row['prd_percent']:.1f}% against {row['published_prd_percent']:g}%)"
            for row in ours[chosen].to_dict("records")
        ]
        if cases:
            parts.append(f"{words} at a ratio of {' and '.join(cases)}")
    return f"By PRD, beside the published entries, {codec_name(OURS)} {', and '.join(parts)}."


def _figure(rows: pd.DataFrame) -> Figure:
    figure = Figure(figsize=(8, 4), layout="constrained")
    axes, places = figure.subplots(), {ratio: place for place, ratio in enumerate(PUBLISHED)}
    published = [entry.prd_percent for entry in PUBLISHED.values()]
    centres = np.arange(len(places))
    axes.hlines(
        published, centres - 0.4, centres + 0.4, "black", "dashed", label="Published, on other recordings"
    )
    for (own, style), shift in zip(
        families(rows), np.linspace(-0.28, 0.28, rows["family"].nunique()), strict=True
    ):
        at = own["target"].map(places) + shift
        axes.plot(at, own["prd_percent"], linestyle="none", clip_on=False, **style)
        axes.vlines(at, own["prd_percent_low"], own["prd_percent_high"], color=style["color"])
    axes.set_xticks(centres, [str(ratio) for ratio in places])
    axes.set(xlabel="Compression ratio", ylim=(0, None))
    finish(axes, "Error in the raw waveform", "PRD, %")
    add_legend(figure, axes)
    return figure
