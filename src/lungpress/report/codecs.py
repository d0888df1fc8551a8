"""Figures that compare codecs, from the tables of `evaluate.codecs`."""

from collections.abc import Iterator, Sequence
from itertools import cycle
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import LogLocator, NullLocator

from lungpress.evaluate.codecs import summarise, summarise_bands
from lungpress.evaluate.fidelity import SNR_LIMIT_DB
from lungpress.report.figures import GREY, plain, tidy

# Okabe and Ito's colours, which colour-blind readers can tell apart.
_STYLES: dict[str, dict[str, Any]] = {
    "lung": {"label": "lungpress", "color": "#D55E00", "marker": "o", "linewidth": 2.8, "zorder": 5},
    "adct": {"label": "Adaptive DCT", "color": "#E69F00", "marker": "v"},
    "opus": {"label": "Opus", "color": "#0072B2", "marker": "s"},
    "mp3": {"label": "MP3", "color": "#009E73", "marker": "^"},
    "aac": {"label": "AAC", "color": "#CC79A7", "marker": "D"},
    "flac": {"label": "FLAC", "color": "#56B4E9", "marker": "P"},
}
_SPARE_MARKERS = ("X", "p", "h", "<", ">", "*")


def rate_distortion_figure(scores: pd.DataFrame) -> Figure:
    """SNR and mel distance against the rate of whole files: a line a family, a point a codec.

    A lossless codec is an upright line at its rate. Families without a style of their own are grey.
    """
    summary = summarise(scores)
    figure = Figure(figsize=(11, 4.8), layout="constrained")
    snr_axes, mel_axes = figure.subplots(1, 2, sharex=True)
    panels = {"snr_db": snr_axes, "mel_db": mel_axes}
    for rows, style in _families(summary):
        for column, axes in panels.items():
            if (rows["snr_db"] >= SNR_LIMIT_DB).all():
                label = f"{style['label']} (lossless)"
                axes.axvline(rows["kbps"].min(), color=style["color"], linestyle=":", label=label)
            else:
                axes.plot(rows["kbps"], rows[column], **style, linestyle="-" if len(rows) > 1 else "none")
    for axes in panels.values():
        axes.set_xscale("log")
        axes.xaxis.set_major_locator(LogLocator(base=2, numticks=20))
        axes.xaxis.set_minor_locator(NullLocator())
        axes.xaxis.set_major_formatter("{x:g}")
        axes.set_xlabel("Rate of the whole file (kbit/s)")
    _finish(snr_axes, "Waveform: higher is better", "SNR (dB)")
    _finish(mel_axes, "Spectrum: lower is better", "Mel distance (dB)")
    mel_axes.set_ylim(bottom=0)
    _add_legend(figure, snr_axes)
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
    for family_rows, style in _families(summary):
        lines = cycle(("-", "--", ":", "-.")[: family_rows["codec"].nunique()][::-1])
        for name, rows in family_rows.groupby("codec", sort=False):
            centres = np.sqrt(rows["low_hz"] * rows["high_hz"])
            line = style | {"label": plain(name), "linestyle": next(lines)}
            snr_axes.plot(centres, rows["snr_db"], **line)
            level_axes.plot(centres, rows["level_db"], **line)
    for axes in (snr_axes, level_axes):
        axes.set_xscale("log")
        axes.set_xticks(edges, [f"{edge:g}" for edge in edges], fontsize="small")
        axes.xaxis.set_minor_locator(NullLocator())
        axes.set_xlabel("Band edges (Hz)")
    _finish(snr_axes, "Waveform in each band: higher is better", "SNR (dB)")
    _finish(level_axes, "Level in each band: lower is better", "Level error (dB)")
    level_axes.set_ylim(bottom=0)
    _add_legend(figure, snr_axes)
    return figure


def _families(summary: pd.DataFrame) -> Iterator[tuple[pd.DataFrame, dict[str, Any]]]:
    """Each family's rows, by rising rate where there is one, and the keywords that draw them."""
    markers = cycle(_SPARE_MARKERS)
    for name, rows in summary.groupby("family", sort=False):
        style = _STYLES.get(str(name)) or {"label": plain(name), "marker": next(markers)}
        common = {"color": GREY, "linewidth": 1.6, "markersize": 8, "markeredgecolor": "white"}
        yield rows.sort_values("kbps") if "kbps" in rows else rows, common | style


def _finish(axes: Axes, title: str, label: str) -> None:
    axes.set_title(title, loc="left", fontweight="bold")
    axes.set_ylabel(label)
    axes.grid(alpha=0.25)
    tidy(axes)


def _add_legend(figure: Figure, axes: Axes) -> None:
    figure.legend(*axes.get_legend_handles_labels(), loc="outside right center", frameon=False)
