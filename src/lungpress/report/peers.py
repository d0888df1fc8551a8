"""Tables that set `.lung` against its peers: paired differences, and the settings that a search chose."""

from collections.abc import Iterator, Mapping

import pandas as pd

from lungpress.report.codecs import RIVALS
from lungpress.report.markdown import table


def difference_section(rows: pd.DataFrame, names: Mapping[str, tuple[str, str]]) -> Iterator[str]:
    """`rows` are `against_peers`, and `names` gives each measure's heading and format."""
    pairs = pd.DataFrame(
        [(ours, peer) for ours in RIVALS for peer in RIVALS[ours]], columns=["codec", "peer"]
    )
    if (rows := pairs.merge(rows[rows["measure"].isin(names)])).empty:
        return
    rows["cell"] = [
        "{0:{3}} ({1:{3}} to {2:{3}})".format(*values, names[measure][1]) if pd.notna(values[0]) else None
        for measure, *values in rows[
            ["measure", "difference", "difference_low", "difference_high"]
        ].to_numpy()
    ]
    wide = pairs.merge(rows.pivot(index=["codec", "peer"], columns="measure", values="cell").reset_index())
    yield (
        "`.lung` less a peer, with the 95% interval of that difference over the same patients. One that "
        "takes in 0 shows no winner. The tables have every pair."
    )
    yield table(
        wide, {"Codec": "codec", "Less": "peer", **{names[key][0]: key for key in names if key in wide}}
    )


def settings_section(trials: pd.DataFrame) -> Iterator[str]:
    """`trials` are those of `PeerSearch.best`, with their `judge`."""
    if trials.empty:
        yield "The peers' settings were not searched, so they may do better than this."
        return
    chosen = trials[trials["chosen"]]
    wide = chosen.pivot(index="codec", columns="judge", values="settings").reindex(chosen["codec"].unique())
    yield "The peers' settings, as chosen on training recordings for each judge:"
    yield table(
        wide.reset_index(), {"Codec": "codec", **{judge: judge for judge in chosen["judge"].unique()}}
    )
