"""What the sections on codecs say alike: how much was heard, what was removed, and the peers' settings."""

from collections.abc import Iterator

import pandas as pd

from lungpress.report.markdown import table
from lungpress.report.names import codec_name
from lungpress.report.page import Page
from lungpress.report.peers import settings_section
from lungpress.workspace.artifacts import Workspace

_JUDGES = {"snr": "SNR", "mel": "Mel distance", "added": "Added sounds", "panel": "The panel", "live": "Live"}


def counted(count: float, noun: str) -> str:
    return f"{count:,.0f} {noun}{'s' * int(count != 1)}"


def whose(rows: pd.DataFrame) -> str:
    """Like "40 recordings of 31 patients"."""
    recordings, patients = rows[["recording", "group"]].nunique()
    return f"{counted(recordings, 'recording')} of {counted(patients, 'patient')}"


def on_all(rows: pd.DataFrame) -> pd.Series:
    """Which rows, by their count of `recordings`, are not of a codec that was judged on a few only."""
    return rows["recordings"] == rows["recordings"].max()


def marked_names(rows: pd.DataFrame) -> list[str]:
    """Each `codec`'s name, with its count of `recordings` if that is under the others'."""
    return [
        codec_name(codec) + f" ({counted(count, 'recording')} only)" * (not whole)
        for codec, count, whole in zip(rows["codec"], rows["recordings"], on_all(rows), strict=True)
    ]


def removed_section(rows: pd.DataFrame) -> Iterator[str]:
    """`rows` are a `removed_table`."""
    if (rows := rows[(rows["altered"] > 0) | (rows["keeps_phase"] < 1)]).empty:
        yield "No codec had a delay, a polarity or a gain to remove."
        return
    yield (
        "Each decoded file loses any clear delay, polarity and gain before it is judged. Other codecs had "
        "none. Where few files keep their phase, read the mel distance and the sounds kept by energy."
    )
    columns = {"Files corrected": ("altered", ".0%"), "Median delay, ms": ("delay_ms", ".2f")}
    columns |= {"Median gain, dB": ("gain_db", "+.2f"), "Inverted": ("inverted", ".0%")}
    columns |= {"Phase kept": ("keeps_phase", ".0%")}
    yield table(rows, {"Codec": "codec", **columns}, title="What was removed")


def search_section(work: Workspace, page: Page, name: str, *judges: str) -> Iterator[str]:
    """The settings that won for these judges. All their trials become the table `name`."""
    if not work.has("search", "trials"):
        return
    trials = work.result("search", "trials", text=["judge", "codec"])
    trials = trials[trials["judge"].isin(judges)]
    page.tables[name] = trials.assign(judge=trials["judge"].map(_JUDGES))
    yield from settings_section(page.tables[name])
