"""The report on rate and distortion."""

from collections.abc import Iterator
from functools import partial

import numpy as np
import pandas as pd

from lungpress.report.bench import counted, marked_names, on_all, removed_section, search_section, whose
from lungpress.report.codecs import snr_words
from lungpress.report.markdown import Columns, interval_cells, text
from lungpress.report.names import codec_name
from lungpress.report.page import Page
from lungpress.report.peers import difference_section
from lungpress.scoring.codecs import family, summarise, summarise_bands
from lungpress.scoring.fidelity import SNR_LIMIT_DB
from lungpress.scoring.paired import OURS, Draws, Patients, against_peers, estimate
from lungpress.studies.codec_quality.figures import band_figure, crackle_figure, rate_distortion_figure
from lungpress.studies.codec_quality.keys import FOR_MEL, SHOWN_ABOVE_HZ
from lungpress.workspace.artifacts import Workspace

ORDER = 20
BAND_FIGURE_CODECS = ("lung_2", "lung_8", "adct_8", "opus_8", "mp3_8", "aac_8")
DIGITS = {"kbps": 3, "snr_db": 2, "mel_db": 3}
PAIRED = {"snr_db": ("SNR, dB", "+.1f"), "mel_db": ("Mel distance, dB", "+.2f")}
_RIVAL_KBPS = 10  # the standard codecs go no lower than 6 to 9


def write(work: Workspace, page: Page) -> Iterator[str]:
    scores, bands, verdicts, removed, waves = (
        work.result("codecs", name, text=["codec", "judge", "measure", "failure"])
        for name in ("scores", "bands", "verdicts", "removed", "crackles")
    )
    if scores.empty:
        return
    means = summarise(scores)
    page.tables |= {"codecs": means, "codec_bands": summarise_bands(bands), "codecs_removed": removed}
    for row in means.to_dict("records"):
        for name, digits in DIGITS.items():
            page.record("codecs", row["codec"], name, value=round(row[name], digits))
        if row["codec"] in ("lung_4", "opus_8"):
            page.brief[f"{row['codec']}_snr"] = round(row["snr_db"], 1)
    lossy = means.assign(panel="Whole files", line=means["family"])[means["snr_db"] < SNR_LIMIT_DB]
    page.plot("rate_distortion", lossy, columns=["line", *DIGITS], needs="a lossy codec")

    yield page.heading("Codecs")
    yield (
        f"Means over {whose(scores)}, with the rate counted from whole files "
        f"({page.link('method', 'evidence.md#rate-and-distortion')})."
    )
    caption = "Fidelity against rate. Each panel has the peers as they were set for its measure"
    plot = page.figure("rate_distortion", caption, rate_distortion_figure, scores)
    if words := _answer_and_catch(means, lossy[on_all(lossy)]):
        question = "Which codec is the most faithful for its bytes?"
        page.answer(question, words[0], catch=words[1], figure=plot, priority=40)
    yield plot
    columns: Columns = {
        "Codec": "name",
        "kbit/s": ("kbps", ".2f"),
        "SNR, dB": ("snr_db", snr_words),
        "Mel distance, dB": ("mel_db", ".2f"),
        "Ratio": ("ratio", ".2f"),
        "PRD, %": ("prd", ".1f"),
        "Correlation": ("correlation", ".4f"),
    }
    yield page.table(
        "codecs", "Rate and fidelity of each codec", means.assign(name=marked_names(means)), columns
    )
    if len(verdicts):
        yield from _own_judges(page, verdicts)
    yield "### Differences, and errors band by band"
    paired = scores[scores["codec"].isin(lossy["codec"][on_all(lossy)])]
    page.tables["codec_differences"] = against_peers({measure: _draws(paired, measure) for measure in PAIRED})
    yield from difference_section(page.tables["codec_differences"], PAIRED)
    if len(lossy):
        shown = [name for name in BAND_FIGURE_CODECS if name in set(means["codec"])] or None
        caption = "How well each band's waveform is kept, and how far its level is off from moment to moment"
        yield page.figure("codec_bands", caption, partial(band_figure, codecs=shown), bands)
    if len(waves):
        yield "### Crackles before and after"
        caption = (
            "Each row is the middle one, by how far it stands out, of the sharp sounds in one patient's "
            "cycles that are labelled with crackles. No codec had a say in the choice. The waves are "
            f"high-passed at {SHOWN_ABOVE_HZ} Hz, or the breath would hide them."
        )
        yield page.figure("crackles", caption, crackle_figure, waves)
    yield "### Fairness to the peers"
    yield from removed_section(removed)
    yield from search_section(work, page, "codec_peers", "snr", "mel")


def _answer_and_catch(means: pd.DataFrame, lossy: pd.DataFrame) -> tuple[str, str] | None:
    ours = lossy[lossy["family"] == OURS]
    peers = lossy[~lossy["family"].str.startswith(OURS) & (lossy["kbps"] <= _RIVAL_KBPS)]
    if ours.empty or peers.empty:
        return None

    def named(row: pd.Series) -> str:
        return f"{codec_name(row['family'].removesuffix(FOR_MEL))} at {row['kbps']:.1f} kbit/s"

    def ours_near(kbps: float) -> pd.Series:
        return ours.loc[np.log(ours["kbps"] / kbps).abs().idxmin()]

    best, closest = peers.loc[peers["snr_db"].idxmax()], peers.loc[peers["mel_db"].idxmin()]
    own = pd.DataFrame([ours_near(4), ours_near(best["kbps"])]).drop_duplicates("codec")
    answer = (
        f"{codec_name(OURS)} has an SNR of "
        + " and ".join(f"{row.snr_db:.1f} dB at {row.kbps:.1f} kbit/s" for row in own.itertuples())
        + f", and the best peer under {_RIVAL_KBPS} kbit/s, {named(best)}, has {best['snr_db']:.1f} dB."
    )
    beside = ours_near(closest["kbps"])
    catch = (
        "SNR follows the loud sounds, and misses a lost crackle. By mel distance, where lower is better "
        f"and for which {codec_name(OURS)} was tuned, {named(closest)} has {closest['mel_db']:.2f} dB and "
        f"{named(beside)} {beside['mel_db']:.2f}."
    )
    for row in means[means["codec"] == "method_B"].itertuples():
        catch += f" The papers' method B takes {row.kbps:,.0f} kbit/s, where the raw audio takes 64."
    return answer, catch


def _own_judges(page: Page, verdicts: pd.DataFrame) -> Iterator[str]:
    """Those of `codecs.judges`. A codec that a judge failed on, for any recording, gets no mean from it."""
    yield "### Your judges"
    means = []
    for (judge, codec), own in verdicts.groupby(["judge", "codec"], sort=False):
        for measure, rows in own.groupby("measure", sort=False) if np.isfinite(own["value"]).all() else ():
            draws = Patients(rows["group"]).ratio(rows["value"], np.ones(len(rows)))
            about = {"judge": judge, "measure": measure, "codec": codec, "kbps": rows["kbps"].mean()}
            means.append(about | {"recordings": len(rows)} | estimate("value", draws))
    if means:
        page.tables["judges"] = pd.DataFrame(means)
        for (judge, measure), rows in page.tables["judges"].groupby(["judge", "measure"], sort=False):
            for row in rows.dropna(subset="kbps").itertuples():
                interval = row.value_low, row.value_high
                page.record(
                    "judges", row.codec, judge, measure, value=float(f"{row.value:.4g}"), interval=interval
                )
            rows = rows.assign(name=marked_names(rows), cell=interval_cells(rows, "value", ".3g"))
            columns: Columns = {"Codec": "name", "kbit/s": ("kbps", ".1f"), "Mean (95% interval)": "cell"}
            yield page.table(
                f"judge_{judge}_{measure}", ": ".join(dict.fromkeys([judge, measure])), rows, columns
            )
    for judge, rows in verdicts[~np.isfinite(verdicts["value"])].groupby("judge", sort=False):
        names, why = ", ".join(map(codec_name, rows["codec"].unique())), rows["failure"].iloc[0]
        yield text(
            f"{judge} has no mean for {names}: it gave no number on {counted(len(rows), 'file')}. {why}"
        )


def _draws(scores: pd.DataFrame, measure: str) -> dict[str, Draws]:
    """Under its own name, each peer as it was set for this measure."""
    draws = {
        str(codec): Patients(rows["group"]).ratio(rows[measure], np.ones(len(rows)))
        for codec, rows in scores.groupby("codec", sort=False)
    }
    again = {
        name.replace(FOR_MEL, ""): draws.pop(name) for name in list(draws) if family(name).endswith(FOR_MEL)
    }
    return draws | again if measure == "mel_db" else draws
