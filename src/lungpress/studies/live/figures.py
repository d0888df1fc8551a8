"""Added sounds kept, against packets lost."""

import pandas as pd
from matplotlib.figure import Figure
from matplotlib.ticker import PercentFormatter

from lungpress.report.codecs import add_legend, families, finish
from lungpress.scoring.codecs import family

SOUND_NAMES = {"Fine crackles": "fine", "Coarse crackles": "coarse", "Wheezes": "wheeze"}
_PATTERNS = {"random": "random loss", "bursts": "loss in bursts"}


def loss_figure(rows: pd.DataFrame) -> Figure:
    figure = Figure(figsize=(13, 7), layout="constrained")
    grid = figure.subplots(len(_PATTERNS), len(SOUND_NAMES), sharex=True, sharey=True)
    for (pattern, words), panels in zip(_PATTERNS.items(), grid, strict=True):
        shown = rows[rows["pattern"].isin(["none", pattern])]
        for (name, kind), axes in zip(SOUND_NAMES.items(), panels, strict=True):
            for own, style in families(shown.assign(family=shown["codec"].map(family))):
                for _, line in own.sort_values("loss_percent").groupby("codec"):
                    label = f"{style['label']}, {line['kbps'].iloc[0]:.1f} kbit/s"
                    axes.plot(line["loss_percent"], line[kind], **style | {"label": label})
                    ends = line[f"{kind}_low"], line[f"{kind}_high"]
                    axes.vlines(line["loss_percent"], *ends, color=style["color"], alpha=0.45)
            axes.set_xticks(sorted(set(rows["loss_percent"])))
            axes.set_xlabel("Packets lost, %")
            axes.yaxis.set_major_formatter(PercentFormatter(1, decimals=0))
            finish(axes, f"{name}, {words}", "Kept")
    figure.supxlabel("Bars: 95% intervals over patients. No clinician listened.", size=9)
    add_legend(figure, *grid.flat)
    return figure
