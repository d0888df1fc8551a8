"""Save figures, each stamped with the data it shows."""

from pathlib import Path

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from lungpress.base.files import atomic_write

COLOURS = ("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000")  # Okabe and Ito's
GREY = "#777777"
_STAMP_INCHES = 0.22


def plain(text: object) -> str:
    """A name that Matplotlib will not read as mathematics."""
    return str(text).replace("$", r"\$")


def tidy(axes: Axes) -> None:
    axes.spines[["top", "right"]].set_visible(False)


def save_figure(figure: Figure, path: Path, *, source: str) -> None:
    """Write a PNG whose corner names the `source`, so that it cannot be shown without it."""
    height = figure.get_figheight() + _STAMP_INCHES
    figure.set_figheight(height)
    figure.set_layout_engine("constrained", rect=(0, _STAMP_INCHES / height, 1, 1 - _STAMP_INCHES / height))
    figure.text(
        0.995, 0.05 / height, f"Data: {plain(source)}", ha="right", va="bottom", size=9, color="#444444"
    )
    with atomic_write(path) as file:
        figure.savefig(file, format="png", dpi=100, metadata={"Software": None})
