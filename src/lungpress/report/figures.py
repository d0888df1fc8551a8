"""Save figures, each stamped with the data it shows."""

from pathlib import Path

from matplotlib import rc_context
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.layout_engine import ConstrainedLayoutEngine
from matplotlib.transforms import Bbox

from lungpress.base.files import atomic_write

COLOURS = ("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000")  # Okabe and Ito's
GREY = "#777777"
DPI = 100
_STAMP_INCHES = 0.22
_UNDATED = {"png": {"Software": None}, "svg": {"Date": None}, "pdf": {"CreationDate": None}}


def plain(text: object) -> str:
    """A name that Matplotlib will not read as mathematics."""
    return str(text).replace("$", r"\$")


def tidy(axes: Axes) -> None:
    axes.spines[["top", "right"]].set_visible(False)


def save_figure(figure: Figure, path: Path, *, source: str, kind: str = "png") -> None:
    """Write an image whose corner names the `source`, so that it cannot be shown without it.

    `kind` is png, svg or pdf. The same figure gives the same bytes.
    """
    height = figure.get_figheight() + _STAMP_INCHES
    figure.set_figheight(height)
    stamp = _STAMP_INCHES / height
    figure.set_layout_engine(layout := ConstrainedLayoutEngine(rect=(0, stamp, 1, 1 - stamp)))
    layout.execute(figure)
    figure.set_layout_engine(None)  # or saving would lay it out twice more
    for axes in figure.axes:  # the solver's last bit varies from run to run, and can change a pixel
        axes.set_position(Bbox(axes.get_position(original=True).get_points().round(6)))
    figure.text(
        0.995, 0.05 / height, f"Data: {plain(source)}", ha="right", va="bottom", size=9, color="#444444"
    )
    # Journals refuse the Type 3 fonts that Matplotlib puts in a PDF by default.
    with atomic_write(path) as file, rc_context({"svg.hashsalt": "lungpress", "pdf.fonttype": 42}):
        figure.savefig(file, format=kind, dpi=DPI, metadata=_UNDATED[kind])
