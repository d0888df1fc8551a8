"""Tables that set `.lung` against its peers: paired differences, and the settings that a search chose."""

from collections.abc import Iterator, Mapping

import pandas as pd

from lungpress.report.codecs import RIVALS
from lungpress.report.markdown import interval_words, table
from lungpress.report.names import codec_name


def difference_section(rows: pd.DataFrame, names: Mapping[str, tuple[str, str]]) -> Iterator[str]:
    """`rows` are `against_peers`, and `names` gives each measure's heading and format."""
    pairs = pd.DataFrame(
        [(ours, peer) for ours in RIVALS for peer in RIVALS[ours]], columns=["codec", "peer"]
    )
    if (rows := pairs.merge(rows[rows["measure"].isin(names)])).empty:
        return
    rows["cell"] = [
        interval_words(value, low, high, names[measure][1])
        for measure, value, low, high in rows[
            ["measure", "difference", "difference_low", "difference_high"]
        ].to_numpy()
    ]
    wide = pairs.merge(rows.pivot(index=["codec", "peer"], columns="measure", values="cell").reset_index())
    yield (
        "Each difference is over the same patients. One whose 95% interval takes in 0 shows no winner, and "
        "nor does one without an interval. The CSV file has every pair."
    )
    columns = {"Codec": "codec", "Less": "peer", **{names[key][0]: key for key in names if key in wide}}
    yield table(wide, columns, title=f"{codec_name('lung')} less each peer")


def settings_section(trials: pd.DataFrame) -> Iterator[str]:
    """`trials` are those of `PeerSearch.best`, with their `judge`."""
    if trials.empty:
        yield "The peers' settings were not searched, so they may do better than this."
        return
    chosen = trials[trials["chosen"]]
    wide = chosen.pivot(index="codec", columns="judge", values="settings").reindex(chosen["codec"].unique())
    yield table(
        wide.reset_index(),
        {"Codec": "codec", **{judge: judge for judge in chosen["judge"].unique()}},
        title="The peers' settings, as chosen on training recordings",
    )
