"""What figures and tables of codecs share: each family's style, the axis of rate, and the rivals."""

from collections.abc import Iterator
from itertools import cycle
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from lungpress.report.figures import GREY, plain, tidy
from lungpress.report.names import CODECS, codec_name
from lungpress.scoring.fidelity import SNR_LIMIT_DB

RIVALS = {"lung_2": ["opus_6", "lung_waveform_2"]} | {
    f"lung_{kbps}": ["opus_8", "mp3_8", "aac_8", "adct_8", f"lung_waveform_{kbps}"] for kbps in (4, 8)
}
_SPARE_MARKERS = ("*", "<", "P", "d")
_MOST_BESIDE, _LETTER_INCHES, _LINE_INCHES = 8, 0.065, 0.18  # of a legend
_KNEE_KBPS, _NARROWING = 32, 3
_RATE_TICKS = (0.25, 0.5, 1, 2, 4, 8, 16, 32, 256, 2048, 16384)


def families(summary: pd.DataFrame) -> Iterator[tuple[pd.DataFrame, dict[str, Any]]]:
    """Each family's rows, by rising rate where there is one, and the keywords that draw them."""
    markers = cycle(_SPARE_MARKERS)
    for name, rows in summary.groupby("family", sort=False):
        style = CODECS[name][1] if isinstance(name, str) and name in CODECS else {"marker": next(markers)}
        style = style | {"label": plain(codec_name(name))}
        common = {"color": GREY, "linewidth": 1.6, "markersize": 8, "markeredgecolor": "white"}
        yield rows.sort_values("kbps") if "kbps" in rows else rows, common | style


def snr_words(db: float) -> str:
    """A lossless codec's SNR is held at a limit, which is no measurement."""
    return "lossless" if db >= SNR_LIMIT_DB else f"{db:.1f}"


def finish(axes: Axes, title: str, label: str) -> None:
    axes.set_title(title, loc="left", fontweight="bold")
    axes.set_ylabel(label)
    axes.grid(alpha=0.25)
    tidy(axes)


def add_legend(figure: Figure, *panels: Axes) -> None:
    """Beside the panels, or above them if it is long. The figure then grows to hold it."""
    named = {
        label: line for axes in panels for line, label in zip(*axes.get_legend_handles_labels(), strict=True)
    }
    place: dict[str, Any] = {"loc": "outside right center"}
    if len(named) > _MOST_BESIDE:
        columns = max(1, int(figure.get_figwidth() / (0.6 + _LETTER_INCHES * max(map(len, named)))))
        figure.set_figheight(figure.get_figheight() + _LINE_INCHES * -(-len(named) // columns))
        place = {"loc": "outside upper center", "ncols": columns, "fontsize": 9, "columnspacing": 1}
    figure.legend(named.values(), named.keys(), frameon=False, **place)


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
