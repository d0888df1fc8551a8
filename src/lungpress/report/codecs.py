"""Figures that compare codecs, from the tables of `evaluate.codecs`."""

from collections.abc import Iterator, Sequence
from itertools import cycle
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import NullLocator

from lungpress.report.figures import GREY, plain, tidy
from lungpress.scoring.codecs import summarise, summarise_bands
from lungpress.scoring.fidelity import SNR_LIMIT_DB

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
_KNEE_KBPS, _NARROWING = 32, 3
_RATE_TICKS = (0.25, 0.5, 1, 2, 4, 8, 16, 32, 256, 2048, 16384)


def rate_distortion_figure(scores: pd.DataFrame) -> Figure:
    """SNR and mel distance against the rate of whole files: a line a family, a point a codec.

    A lossless codec is an upright line at its rate. Families without a style of their own are grey.
    """
    summary = summarise(scores)
    figure = Figure(figsize=(11, 4.8), layout="constrained")
    snr_axes, mel_axes = figure.subplots(1, 2, sharex=True)
    panels = {"snr_db": snr_axes, "mel_db": mel_axes}
    for rows, style in families(summary):
        for column, axes in panels.items():
            if (rows["snr_db"] >= SNR_LIMIT_DB).all():
                label = f"{style['label']} (lossless)"
                axes.axvline(rows["kbps"].min(), color=style["color"], linestyle=":", label=label)
            else:
                axes.plot(rows["kbps"], rows[column], **style, linestyle="-" if len(rows) > 1 else "none")
    for axes in panels.values():
        rate_axis(axes, summary["kbps"])
    finish(snr_axes, "Waveform: higher is better", "SNR (dB)")
    finish(mel_axes, "Spectrum: lower is better", "Mel distance (dB)")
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
            line = style | {"label": plain(name), "linestyle": next(lines)}
            snr_axes.plot(centres, rows["snr_db"], **line)
            level_axes.plot(centres, rows["level_db"], **line)
    for axes in (snr_axes, level_axes):
        axes.set_xscale("log")
        axes.set_xticks(edges, [f"{edge:g}" for edge in edges], fontsize="small")
        axes.xaxis.set_minor_locator(NullLocator())
        axes.set_xlabel("Band edges (Hz)")
    finish(snr_axes, "Waveform in each band: higher is better", "SNR (dB)")
    finish(level_axes, "Level in each band: lower is better", "Level error (dB)")
    level_axes.set_ylim(bottom=0)
    add_legend(figure, snr_axes)
    return figure


def families(summary: pd.DataFrame) -> Iterator[tuple[pd.DataFrame, dict[str, Any]]]:
    """Each family's rows, by rising rate where there is one, and the keywords that draw them."""
    markers = cycle(_SPARE_MARKERS)
    for name, rows in summary.groupby("family", sort=False):
        style = _STYLES.get(str(name)) or {
            "label": plain(name).replace("method_", "Method "),
            "marker": next(markers),
        }
        common = {"color": GREY, "linewidth": 1.6, "markersize": 8, "markeredgecolor": "white"}
        yield rows.sort_values("kbps") if "kbps" in rows else rows, common | style


def finish(axes: Axes, title: str, label: str) -> None:
    axes.set_title(title, loc="left", fontweight="bold")
    axes.set_ylabel(label)
    axes.grid(alpha=0.25)
    tidy(axes)


def add_legend(figure: Figure, *panels: Axes) -> None:
    named = {
        label: line for axes in panels for line, label in zip(*axes.get_legend_handles_labels(), strict=True)
    }
    figure.legend(named.values(), named.keys(), loc="outside right center", frameon=False)


def rate_axis(axes: Axes, kbps: pd.Series) -> None:
    """Octaves of rate. They are narrower above `_KNEE_KBPS`, or large files would crowd out the rest."""
    knee = np.log2(_KNEE_KBPS)

    def to_place(rate: Any) -> Any:
        octave = np.log2(np.maximum(rate, 1e-3))
        return np.minimum(octave, knee + (octave - knee) / _NARROWING)

    def to_rate(place: Any) -> Any:
        return 2 ** np.maximum(place, knee + (place - knee) * _NARROWING)

    axes.set_xscale("function", functions=(to_place, to_rate))
    axes.set_xticks(_RATE_TICKS, [f"{tick:g}" for tick in _RATE_TICKS])
    axes.set_xlim(to_rate(to_place(kbps.min()) - 0.3), to_rate(to_place(kbps.max()) + 0.3))
    narrowed = f", squeezed above {_KNEE_KBPS}" * bool(kbps.max() > _KNEE_KBPS)
    axes.set_xlabel(f"Whole file, kbit/s{narrowed}")
