"""A few labelled crackles of the test half, stretched in time, before and after some codecs."""

from itertools import product

import numpy as np
import pandas as pd
from matplotlib.figure import Figure
from scipy import ndimage, signal

from lungpress.base.arrays import Array
from lungpress.datasets.halves import spread, with_halves
from lungpress.report.figures import GREY, plain
from lungpress.scoring.added_sounds import whitening_filter
from lungpress.scoring.codecs import round_trip
from lungpress.scoring.fidelity import SCORING_RATE as RATE
from lungpress.studies.codec_quality.settings import Lineup
from lungpress.workspace.artifacts import Workspace

CODECS = ("lung_4", "lung_2", "lung_waveform_4", "opus_8")
SHOWN, SHOWN_ABOVE_HZ = 4, 400
_BEFORE, _AFTER, _STANDS_OUT = 40, 80, 4.5  # samples about the peak, and deviations of the whitened breath


def crackles_before_and_after(work: Workspace) -> pd.DataFrame:
    """Rows of recording, codec, ms, original and decoded. None if there are no such crackles or codecs."""
    lineup, (recordings, _), cycles = (
        work.setting("codecs", Lineup),
        with_halves(work.resampled()),
        work.manifest.cycles,
    )
    cycles = cycles[cycles["crackles"].astype(bool) & ~cycles["wheezes"].astype(bool)]
    labelled = recordings[(recordings["side"] == "test") & recordings["recording"].isin(cycles["recording"])]
    high_pass, parts = signal.butter(4, SHOWN_ABOVE_HZ, "highpass", fs=RATE, output="sos"), []
    for row in spread(labelled, SHOWN).to_dict("records"):
        source = lineup.source.prepare(row["path"], load=work.loader(RATE))
        spans = cycles.loc[
            cycles["recording"] == row["recording"], ["start_seconds", "end_seconds"]
        ].to_numpy()
        if (peak := typical_click(source, spans)) is None:
            continue
        for name in filter(lineup.entries.__contains__, CODECS):
            waves = signal.sosfiltfilt(high_pass, [source, round_trip(lineup.entries[name], source)[1]])
            original, decoded = waves[:, peak - _BEFORE : peak + _AFTER]
            about = {
                "recording": row["recording"],
                "codec": name,
                "ms": np.arange(-_BEFORE, _AFTER) * 1000 / RATE,
            }
            parts.append(pd.DataFrame(about | {"original": original, "decoded": decoded}))
    return pd.concat(parts) if parts else pd.DataFrame()


def typical_click(samples: Array, spans: Array) -> int | None:
    """Where the median one lies, by how far it stands out, of the sharp sounds in `spans` of seconds."""
    if len(samples) < RATE or not samples.any():
        return None
    white = np.abs(signal.oaconvolve(samples, whitening_filter(samples), "same"))
    heights = white / np.sqrt(ndimage.uniform_filter1d(white**2, RATE // 5).clip(1e-12))
    peaks = signal.find_peaks(heights[_BEFORE:-_AFTER], height=_STANDS_OUT, distance=_AFTER)[0] + _BEFORE
    peaks = peaks[((peaks >= spans[:, :1] * RATE) & (peaks < spans[:, 1:] * RATE)).any(axis=0)]
    return int(peaks[np.argsort(heights[peaks])[len(peaks) // 2]]) if len(peaks) else None


def crackle_figure(waves: pd.DataFrame) -> Figure:
    recordings, codecs = waves["recording"].unique(), waves["codec"].unique()
    figure = Figure(figsize=(1 + 2.4 * len(codecs), 1 + 1.6 * len(recordings)), layout="constrained")
    grid = figure.subplots(len(recordings), len(codecs), sharex=True, sharey="row", squeeze=False)
    for axes, (recording, codec) in zip(grid.flat, product(recordings, codecs), strict=True):
        rows = waves[(waves["recording"] == recording) & (waves["codec"] == codec)]
        axes.plot(rows["ms"], rows["original"], color=GREY, alpha=0.5, linewidth=2.5, label="Before")
        axes.plot(rows["ms"], rows["decoded"], color="#D55E00", linewidth=1, label="After")
        axes.set(yticks=[], title=plain(codec) if recording == recordings[0] else "")
        axes.set_ylabel(plain(recording) if codec == codecs[0] else "", size=6)
        axes.spines[["top", "right", "left"]].set_visible(False)
    figure.supxlabel("Milliseconds from the peak", size=10)
    figure.legend(*grid[0, 0].get_legend_handles_labels(), loc="outside right center", frameon=False)
    return figure
