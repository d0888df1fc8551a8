"""The report on the adaptive DCT experiments."""

from collections.abc import Iterator

from lungpress.report.markdown import table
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
    "Gain over variance": ("gain_db", ".1f"),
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
        "The paper's three experiments on the tracheal recordings, at its 1.56 bits a sample. Its own "
        "recordings are not public, so compare the gains rather than the levels "
        f"({page.link('method', 'papers.md#adaptive-dct')})."
    )
    yield table(rows, COLUMNS)
    yield page.figure("adaptive_dct_snr", "SNR against rate", snr_figure, scores)
    yield page.figure("adaptive_dct_bits", "The two allocations", allocation_figure, allocations)
