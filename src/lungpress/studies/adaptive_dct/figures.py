"""Figures and a table for the adaptive DCT experiments, from the tables of `experiments`."""

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from lungpress.report.figures import tidy

QUOTED_KBPS = 16
"""The rate at which the paper's text gives figures."""

# Mean and deviation over subjects in dB, from sections III and IV. For the adaptive method the paper names
# no rate, and for the predefined one no figure.
_PAPER_SNR_DB = {
    "uniform": (12.47, 6.02),
    "variance": (20.48, 5.53),
    "density": (20.07, 5.78),
    "adaptive": (24.80, 3.38),
}
_SWITCHING_GAIN_DB = (
    3.0  # as the paper states it. Its two SNRs differ by more, but may be at different rates.
)
_STYLES = {
    "uniform": ("#7F7F7F", "v"),
    "variance": ("#0072B2", "o"),
    "density": ("#56B4E9", "^"),
    "adaptive": ("#D55E00", "s"),
    "predefined": ("#009E73", "D"),
}


def paper_table(scores: pd.DataFrame) -> pd.DataFrame:
    """Our SNR beside the paper's at its 16 kbit/s, a row a method. NaN marks what the paper does not give.

    The predefined method is scored outside its panel only. `gain_db` is each method's mean lead over the
    variance method on the same subjects, so it compares all rows fairly.
    """
    at_rate = scores[scores["paper_kbps"] == QUOTED_KBPS]
    reference = at_rate[at_rate["method"] == "variance"].set_index("subject")["snr_db"]
    at_rate = at_rate.assign(gain_db=at_rate["snr_db"] - at_rate["subject"].map(reference))
    table = (
        at_rate[(at_rate["method"] != "predefined") | ~at_rate["in_panel"]]
        .groupby("method", sort=False)
        .agg(
            subjects=("subject", "nunique"),
            frame_kbps=("frame_kbps", "mean"),
            table_bytes=("table_bytes", "mean"),
            kbps=("kbps", "mean"),
            snr_db=("snr_db", "mean"),
            snr_sd_db=("snr_db", "std"),
            gain_db=("gain_db", "mean"),
        )
    )
    paper = pd.DataFrame(_PAPER_SNR_DB, index=["paper_snr_db", "paper_snr_sd_db"]).T
    paper["paper_gain_db"] = paper["paper_snr_db"] - paper.loc["variance", "paper_snr_db"]
    paper.loc["adaptive", "paper_gain_db"] = _SWITCHING_GAIN_DB
    return table.join(paper).reset_index()


def snr_figure(scores: pd.DataFrame) -> Figure:
    """SNR against rate, as in the paper's figures 4 and 5, with the deviation over subjects."""
    figure = Figure(figsize=(8.5, 4.2), layout="constrained")
    left, right = figure.subplots(1, 2, sharey=True)
    outside_panel = scores[~scores["in_panel"]]
    _draw_snr(left, scores, ("uniform", "variance", "density"), "One allocation")
    _draw_snr(right, outside_panel, ("variance", "adaptive", "predefined"), "Two switched allocations")
    left.set_ylabel("SNR (dB), mean ± deviation")
    return figure


def allocation_figure(allocations: pd.DataFrame, *, paper_kbps: int = QUOTED_KBPS) -> Figure:
    """The two predefined allocations at one rate, as in the paper's figure 6."""
    figure = Figure(figsize=(7.5, 3.5), layout="constrained")
    axes = figure.subplots()
    if allocations.empty:
        axes.text(0.5, 0.5, "Too few subjects to fix allocations in advance", ha="center")
        axes.set_axis_off()
        return figure
    classes = allocations[allocations["paper_kbps"] == paper_kbps].groupby("frames", sort=False)
    for (name, rows), colour in zip(classes, ("#0072B2", "#D55E00"), strict=True):
        axes.step(rows["hz"], rows["bits"], where="mid", color=colour, label=f"{name} frames")
        axes.fill_between(rows["hz"], rows["bits"], step="mid", color=colour, alpha=0.15, linewidth=0)
    axes.set(xlabel="Frequency of the DCT coefficient (Hz)", ylabel="Bits", ylim=(0, None))
    axes.margins(x=0)
    axes.yaxis.set_major_locator(MaxNLocator(integer=True))
    tidy(axes)
    figure.legend(frameon=False, loc="outside upper center", ncols=2)
    return figure


def _draw_snr(axes: Axes, scores: pd.DataFrame, methods: tuple[str, ...], title: str) -> None:
    for place, method in enumerate(methods):
        snr = scores[scores["method"] == method].groupby("bits_per_sample")["snr_db"]
        if not len(snr):
            continue
        colour, marker = _STYLES[method]
        mean, deviation = snr.mean(), snr.std().fillna(0)
        apart = 1.04 ** (place - 1)  # so that the bars do not hide each other
        axes.errorbar(
            mean.index * apart, mean, deviation, color=colour, marker=marker, elinewidth=0.8, label=method
        )
    rates = scores.groupby("paper_kbps")["bits_per_sample"].first()
    axes.set_xscale("log")
    axes.set_xticks(rates, [f"{bits:.2f}\n({kbps})" for kbps, bits in rates.items()])
    axes.minorticks_off()
    axes.set_xlabel("Bits a sample (the paper's kbit/s)")
    axes.set_title(f"{title} (subjects: {scores['subject'].nunique()})", size=10)
    axes.grid(alpha=0.25)
    tidy(axes)
    axes.legend(frameon=False, loc="upper center", bbox_to_anchor=(0.5, -0.27), ncols=3, columnspacing=0.8)
