"""Added sounds kept, against packets lost."""

from collections.abc import Sequence

import pandas as pd
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator, PercentFormatter

from lungpress.report.codecs import add_legend, families, finish
from lungpress.scoring.codecs import family

SOUND_NAMES = {"Fine crackles": "fine", "Coarse crackles": "coarse", "Wheezes": "wheeze"}
_PATTERNS = {"random": "Random loss", "bursts": "Loss in bursts"}


def loss_figure(rows: pd.DataFrame, sounds: Sequence[str]) -> Figure:
    """A row of panels for each of `sounds`, which are keys of `SOUND_NAMES`."""
    figure = Figure(figsize=(8.6, 0.8 + 2.8 * len(sounds)), layout="constrained")
    grid = figure.subplots(len(sounds), len(_PATTERNS), sharex=True, sharey=True, squeeze=False)
    for (pattern, words), panels in zip(_PATTERNS.items(), grid.T, strict=True):
        shown = rows[rows["pattern"].isin(["none", pattern])]
        for name, axes in zip(sounds, panels, strict=True):
            kind = SOUND_NAMES[name]
            for own, style in families(shown.assign(family=shown["codec"].map(family))):
                for _, line in own.sort_values("loss_percent").groupby("codec"):
                    label = f"{style['label']},\n{line['kbps'].iloc[0]:.1f} kbit/s"
                    axes.plot(line["loss_percent"], line[kind], **style | {"label": label})
                    ends = line[f"{kind}_low"], line[f"{kind}_high"]
                    axes.vlines(line["loss_percent"], *ends, color=style["color"], alpha=0.45)
            axes.set_xticks(sorted(set(rows["loss_percent"])))
            axes.set_xlabel("Packets lost, %")
            axes.yaxis.set_major_locator(MaxNLocator(6, steps=[1, 2, 5, 10]))
            axes.yaxis.set_major_formatter(PercentFormatter(1, decimals=0))
            finish(axes, words, f"{name} kept")
    add_legend(figure, *grid.flat)
    return figure
