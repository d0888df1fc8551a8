"""The calibration of the chances, the tracks of failures, and the rates that keep findings."""

import pandas as pd
from matplotlib.figure import Figure
from matplotlib.ticker import NullFormatter, ScalarFormatter

from lungpress.models.cycles.features import SOUNDS
from lungpress.report.figures import COLOURS, GREY, plain, tidy

MIN_BIN = 5  # recordings


def calibration_figure(bins: pd.DataFrame) -> Figure:
    figure = Figure((9, 4.2))
    for axes, sound in zip(figure.subplots(1, len(SOUNDS), sharey=True), SOUNDS, strict=True):
        axes.plot([0, 1], [0, 1], color=GREY, linestyle=":")
        for colour, name in zip(COLOURS, bins["set"].unique(), strict=False):
            own = bins[(bins["sound"] == sound) & (bins["set"] == name) & (bins["recordings"] >= MIN_BIN)]
            axes.vlines(own["chance"], own["value_low"], own["value_high"], colour, alpha=0.4)
            axes.plot(own["chance"], own["value"], color=colour, label=plain(name))
            axes.scatter(own["chance"], own["value"], 8 * own["recordings"] ** 0.5, colour)
        axes.set(title=sound.capitalize(), xlabel="Chance given", xlim=(0, 1), ylim=(-0.03, 1.03))
        tidy(axes)
    figure.axes[0].set_ylabel("Share that have the sound")
    figure.axes[0].legend(frameon=False)
    return figure


def failures_figure(tracks: pd.DataFrame) -> Figure:
    failures = list(tracks.groupby("failure", sort=False))
    figure = Figure((9, 0.6 + 1.35 * len(failures)))
    for axes, (words, own) in zip(figure.subplots(len(failures), squeeze=False)[:, 0], failures, strict=True):
        axes.fill_between(own["seconds"], (1 + own["phase"]) / 2, color="#E4E4E4", label="breath's phase")
        for colour, name in zip(COLOURS, (*SOUNDS, "voice"), strict=False):
            axes.plot(own["seconds"], own[name], color=colour, label=name, linewidth=1.2)
        axes.set_title(plain(words), loc="left", size=10)
        axes.set(xlim=(0, own["seconds"].max()), ylim=(0, 1.03), ylabel="Chance")
        tidy(axes)
    figure.axes[-1].set_xlabel("Seconds")
    figure.legend(
        *figure.axes[0].get_legend_handles_labels(), loc="outside upper right", ncols=4, frameon=False
    )
    return figure


def rates_figure(kbps: pd.Series) -> Figure:
    axes = (figure := Figure((6, 3.4))).subplots()
    axes.ecdf(kbps, color=COLOURS[1])
    axes.set(xscale="log", xlabel="kbit/s", ylabel="Share of recordings at or under")
    axes.set_xticks([each for each in (1, 2, 4, 8, 16, 32) if each < 2 * kbps.max()])
    axes.xaxis.set(major_formatter=ScalarFormatter(), minor_formatter=NullFormatter())
    tidy(axes)
    return figure
