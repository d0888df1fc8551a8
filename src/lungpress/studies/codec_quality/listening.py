"""Pass a few held-out recordings through every codec, for the report's listening panel."""

from functools import partial
from pathlib import Path

import pandas as pd

from lungpress.datasets.halves import with_halves
from lungpress.report.panel import listening_panel
from lungpress.scoring.fidelity import SCORING_RATE
from lungpress.studies.codec_quality.settings import Lineup, Listening
from lungpress.workspace.artifacts import Workspace


def panel(work: Workspace) -> str:
    """HTML. It is no stage's output, because its samples differ in their last bit between processors."""
    settings, lineup = work.setting("listen", Listening), work.setting("codecs", Lineup)
    source = lineup.source.model_copy(update={"seconds": settings.seconds})
    load = partial(source.prepare, load=work.loader(SCORING_RATE))
    return (
        f"<p>Each codec gets the first {source.seconds:g} s, above {source.high_pass_hz:g} Hz, "
        f"of a {'synthetic ' * work.manifest.synthetic}recording in the test half. The peers have the "
        "settings of their entries, not the searched ones.</p>"
    ) + listening_panel(lineup.entries, _choose(work, settings), load=load)


def _choose(work: Workspace, settings: Listening) -> dict[str, Path]:
    """The most wheezes, the most crackles, the most normal cycles, then each diagnosis; never by a score."""
    recordings, _ = with_halves(work.resampled())
    test = recordings[recordings["side"] == "test"] if any(recordings["side"] == "test") else recordings
    test = test.set_index("recording")
    cycles = work.manifest.cycles
    cycles = cycles[cycles["recording"].isin(test.index) & (cycles["end_seconds"] <= settings.seconds)]
    crackles, wheezes = cycles["crackles"].astype(bool), cycles["wheezes"].astype(bool)
    kinds = {"wheezes": wheezes & ~crackles, "crackles": crackles & ~wheezes, "normal": ~(crackles | wheezes)}
    chosen: dict[str, str] = {}
    for kind, rows in kinds.items():
        if rows.any():
            chosen.setdefault(str(rows.groupby(cycles["recording"]).sum().idxmax()), kind)
    turn: pd.Series = test.groupby("diagnosis").cumcount().sort_values(kind="stable")
    for name in turn.index:
        chosen.setdefault(name, test.loc[name, "diagnosis"])
    return {
        f"{name} ({why})": test.loc[name, "path"] for name, why in list(chosen.items())[: settings.recordings]
    }
