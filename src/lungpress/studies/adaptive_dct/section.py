"""The report on the adaptive DCT experiments."""

from collections.abc import Iterator

import pandas as pd

from lungpress.report.page import Page
from lungpress.studies.adaptive_dct.figures import allocation_figure, paper_table, snr_figure
from lungpress.workspace.artifacts import Workspace

ORDER = 30
COLUMNS: dict[str, str | tuple[str, str]] = {
    "Allocation": "method",
    "Subjects": ("subjects", "d"),
    "Frames, kbit/s": ("frame_kbps", ".2f"),
    "File, kbit/s": ("kbps", ".2f"),
    "SNR, dB": ("snr_db", ".1f"),
    "Deviation": ("snr_sd_db", ".1f"),
    "Paper's SNR": ("paper_snr_db", ".1f"),
    "Gain over variance, dB": ("gain_db", ".1f"),
    "Paper's gain": ("paper_gain_db", ".1f"),
}


def write(work: Workspace, page: Page) -> Iterator[str]:
    if not work.has("adaptive_dct", "scores"):
        return
    scores, allocations = (
        work.result("adaptive_dct", name, text=["subject"]) for name in ("scores", "allocations")
    )
    rows = page.tables["adaptive_dct"] = paper_table(scores)
    yield page.heading("Adaptive DCT")
    yield (
        "The three experiments of the Adaptive DCT paper, on the tracheal recordings. Bits go to a frame's "
        "coefficients equally (uniform), by their variance, or by variance and density. Two allocations by "
        "variance can be switched frame by frame, each subject's own (adaptive) or fixed in advance "
        f"(predefined) ({page.link('method', 'papers.md#adaptive-dct')})."
    )
    caption = (
        "SNR against the rate without tables, as in the paper's figures 4 and 5. Bars are the deviation over "
        "subjects."
    )
    yield (plot := page.figure("adaptive_dct_snr", caption, snr_figure, scores))
    _answer(rows.set_index("method"), page, plot)
    yield "### The paper's table, and the allocations"
    yield page.table("adaptive_dct", "Each allocation at the paper's 1.56 bits a sample", rows, COLUMNS)
    caption = "The two predefined allocations at 1.56 bits a sample, as in the paper's figure 6."
    yield page.figure("adaptive_dct_bits", caption, allocation_figure, allocations)


def _answer(rows: pd.DataFrame, page: Page, plot: str) -> None:
    ours, theirs = rows["gain_db"], rows["paper_gain_db"]
    page.answer(
        "Do the gains of Adaptive DCT hold on these recordings?",
        f"Bits by variance change the SNR by {-ours['uniform']:+.1f} dB against equal bits (the paper: "
        f"{-theirs['uniform']:+.1f}), and two switched allocations by a further {ours['adaptive']:+.1f} dB "
        f"(the paper: {theirs['adaptive']:+.1f}).",
        catch="The paper's recordings are not public, and hold swallows, which the second allocation is for. "
        f"These are means over {rows['subjects']['variance']} other subjects.",
        figure=plot,
        priority=90,
    )
