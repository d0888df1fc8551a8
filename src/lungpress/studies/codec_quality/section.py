"""The report on rate and distortion."""

from collections.abc import Iterator
from functools import partial

import numpy as np
import pandas as pd

from lungpress.report.codecs import beside_rivals
from lungpress.report.markdown import table
from lungpress.report.page import Page
from lungpress.report.peers import difference_section, settings_section
from lungpress.scoring.codecs import family, summarise, summarise_bands
from lungpress.scoring.fidelity import SNR_LIMIT_DB
from lungpress.scoring.paired import Draws, Patients, against_peers
from lungpress.studies.codec_quality.crackles import SHOWN_ABOVE_HZ, crackle_figure, crackles_before_and_after
from lungpress.studies.codec_quality.figures import band_figure, rate_distortion_figure
from lungpress.studies.codec_quality.listening import panel
from lungpress.studies.codec_quality.settings import FOR_MEL
from lungpress.workspace.artifacts import Workspace

ORDER = 20
BAND_FIGURE_CODECS = ("lung_2", "lung_8", "adct_8", "opus_8", "mp3_8", "aac_8")
DIGITS = {"kbps": 3, "snr_db": 2, "mel_db": 3}
PAIRED = {"snr_db": ("SNR, dB", "+.1f"), "mel_db": ("Mel distance, dB", "+.2f")}


def write(work: Workspace, page: Page) -> Iterator[str]:
    scores, bands = (work.result("codecs", name, text=["codec", "family"]) for name in ("scores", "bands"))
    means = summarise(scores)
    page.tables |= {"codecs": means, "codec_bands": summarise_bands(bands)}
    for row in means.to_dict("records"):
        for name, digits in DIGITS.items():
            page.record("codecs", row["codec"], name, value=round(row[name], digits))
        if row["codec"] in ("lung_4", "opus_8"):
            page.brief[f"{row['codec']}_snr"] = round(row["snr_db"], 1)
    page.headlines += beside_rivals(means, "snr_db", "SNR in dB", ".1f")
    lossy = means.assign(panel="Whole files", line=means["family"])[means["snr_db"] < SNR_LIMIT_DB]
    page.plot("rate_distortion", lossy, columns=["line", *DIGITS], needs="a lossy codec")
    page.listening = panel(work)

    yield page.heading("Codecs")
    yield (
        f"Means over {means['recordings'].iloc[0]} recordings, with the rate counted from whole files "
        f"({page.link('method', 'evidence.md#rate-and-distortion')})."
    )
    yield page.figure("rate_distortion", "Fidelity against rate", rate_distortion_figure, scores)
    columns = {"kbit/s": ("kbps", ".2f"), "SNR, dB": ("snr_db", ".1f"), "Mel distance, dB": ("mel_db", ".2f")}
    columns |= {"Ratio": ("ratio", ".2f"), "PRD, %": ("prd", ".1f"), "Correlation": ("correlation", ".4f")}
    yield table(means, {"Codec": "codec", **columns})
    yield (
        "`lung` is version 2's default tune, and `lung_waveform` is version 1's coding. The noise of the "
        "second was trained on nearly this mel distance, and the first's constants were chosen by it."
    )
    page.tables["codec_differences"] = against_peers({measure: _draws(scores, measure) for measure in PAIRED})
    yield from difference_section(page.tables["codec_differences"], PAIRED)
    page.tables["codec_peers"] = work.result("codecs", "peers", text=["codec"])
    yield from settings_section(page.tables["codec_peers"])
    shown = [name for name in BAND_FIGURE_CODECS if name in set(means["codec"])] or None
    yield page.figure("codec_bands", "Errors band by band", partial(band_figure, codecs=shown), bands)
    if len(waves := crackles_before_and_after(work)):
        yield page.figure("crackles", "Crackles before and after", crackle_figure, waves)
        yield (
            "Each is the middle one, by how far it stands out, of the sharp sounds in one patient's cycles "
            "that are labelled with crackles. No codec had a say in the choice. The waves are high-passed at "
            f"{SHOWN_ABOVE_HZ} Hz, or the breath would hide them."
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
