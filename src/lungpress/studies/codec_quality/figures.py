"""Figures that compare codecs."""

from collections.abc import Sequence
from itertools import cycle, product

import numpy as np
import pandas as pd
from matplotlib.figure import Figure
from matplotlib.ticker import NullLocator

from lungpress.report.bench import counted
from lungpress.report.codecs import add_legend, families, finish, rate_axis
from lungpress.report.figures import GREY, plain
from lungpress.report.names import codec_name
from lungpress.scoring.codecs import summarise, summarise_bands
from lungpress.scoring.fidelity import SNR_LIMIT_DB
from lungpress.studies.codec_quality.keys import FOR_MEL


def rate_distortion_figure(scores: pd.DataFrame) -> Figure:
    """SNR and mel distance against the rate of whole files: a line a family, a point a codec.

    Each panel has the peers as they were set for it. A lossless codec is an upright line at its rate.
    Families without a style of their own are grey.
    """
    summary = summarise(scores)
    figure = Figure(figsize=(9, 4.6), layout="constrained")
    snr_axes, mel_axes = figure.subplots(1, 2, sharex=True)
    panels = {"snr_db": snr_axes, "mel_db": mel_axes}
    again = summary["family"].str.endswith(FOR_MEL)
    for_mel = summary.assign(family=summary["family"].str.removesuffix(FOR_MEL))[again]
    for_mel = pd.concat([summary[~again & ~summary["family"].isin(for_mel["family"])], for_mel])
    for (column, axes), drawn in zip(panels.items(), (summary[~again], for_mel), strict=True):
        for rows, style in families(drawn):
            count = rows["recordings"].max()
            few = f", {counted(count, 'file')}" if count < summary["recordings"].max() else ""
            style |= {"label": style["label"] + few, "markersize": 6}
            if (rows["snr_db"] >= SNR_LIMIT_DB).all():
                label = f"{style['label']} (lossless)"
                axes.axvline(rows["kbps"].min(), color=style["color"], linestyle=":", label=label)
            else:
                axes.plot(rows["kbps"], rows[column], **style, linestyle="-" if len(rows) > 1 else "none")
    for axes in panels.values():
        rate_axis(axes, summary["kbps"])
        axes.set_xlabel(axes.get_xlabel().removeprefix("Whole file, "))
    finish(snr_axes, "Waveform", "SNR in dB: higher is better")
    finish(mel_axes, "Spectrum", "Mel distance in dB: lower is better")
    mel_axes.set_ylim(bottom=0)
    add_legend(figure, snr_axes)
    return figure


def band_figure(bands: pd.DataFrame, *, codecs: Sequence[str] | None = None) -> Figure:
    """SNR and level error band by band, for the named `codecs` or for all that are lossy."""
    summary = summarise_bands(bands)
    if codecs is None:
        codecs = summary.loc[summary["snr_db"] < SNR_LIMIT_DB, "codec"].unique().tolist()
    summary = summary[summary["codec"].isin(codecs)]
    figure = Figure(figsize=(11, 4.8), layout="constrained")
    snr_axes, level_axes = figure.subplots(1, 2, sharex=True)
    edges = np.union1d(bands["low_hz"], bands["high_hz"])
    for family_rows, style in families(summary):
        lines = cycle(("-", "--", ":", "-.")[: family_rows["codec"].nunique()][::-1])
        for name, rows in family_rows.groupby("codec", sort=False):
            centres = np.sqrt(rows["low_hz"] * rows["high_hz"])
            line = style | {"label": plain(codec_name(name)), "linestyle": next(lines)}
            snr_axes.plot(centres, rows["snr_db"], **line)
            level_axes.plot(centres, rows["level_db"], **line)
    for axes in (snr_axes, level_axes):
        axes.set_xscale("log")
        axes.set_xticks(edges, [f"{edge:g}" for edge in edges], fontsize="small", rotation=45)
        axes.xaxis.set_minor_locator(NullLocator())
        axes.set_xlabel("Band edges (Hz)")
    finish(snr_axes, "Waveform in each band: higher is better", "SNR (dB)")
    finish(level_axes, "Level in each band: lower is better", "Level error (dB)")
    level_axes.set_ylim(bottom=0)
    add_legend(figure, snr_axes)
    return figure


def crackle_figure(waves: pd.DataFrame) -> Figure:
    recordings, codecs = waves["recording"].unique(), waves["codec"].unique()
    figure = Figure(figsize=(1 + 2.4 * len(codecs), 1 + 1.6 * len(recordings)), layout="constrained")
    grid = figure.subplots(len(recordings), len(codecs), sharex=True, sharey="row", squeeze=False)
    for axes, (recording, codec) in zip(grid.flat, product(recordings, codecs), strict=True):
        rows = waves[(waves["recording"] == recording) & (waves["codec"] == codec)]
        axes.plot(rows["ms"], rows["original"], color=GREY, alpha=0.5, linewidth=2.5, label="Before")
        axes.plot(rows["ms"], rows["decoded"], color="#D55E00", linewidth=1, label="After")
        axes.set(
            yticks=[],
            title=plain(codec_name(codec)).replace(" at ", "\nat ") if recording == recordings[0] else "",
        )
        axes.set_ylabel(plain(recording) if codec == codecs[0] else "", size=6)
        axes.spines[["top", "right", "left"]].set_visible(False)
    figure.supxlabel("Milliseconds from the peak", size=10)
    figure.legend(*grid[0, 0].get_legend_handles_labels(), loc="outside right center", frameon=False)
    return figure
