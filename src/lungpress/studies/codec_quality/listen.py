"""The stage `listen`: a few held-out recordings through every codec, as a page to listen to."""

from functools import partial
from pathlib import Path

import pandas as pd

from lungpress.base.files import atomic_write
from lungpress.bench.lineup import LUNG, PEERS, codecs_of
from lungpress.datasets.halves import with_halves
from lungpress.report.html import document
from lungpress.report.panel import listening_panel
from lungpress.scoring.codecs import Excerpt
from lungpress.scoring.fidelity import SCORING_RATE
from lungpress.studies.codec_quality.settings import Listening
from lungpress.workspace.artifacts import Workspace


def listen(work: Workspace, page: str) -> None:
    """The `page` holds the recordings' sound."""
    settings = work.setting("listen", Listening)
    source = work.setting("codecs.source", Excerpt).model_copy(update={"seconds": settings.seconds})
    load = partial(source.prepare, load=work.loader(SCORING_RATE))
    title = f"Every codec on {'synthetic ' * work.manifest.synthetic}recordings"
    body = (
        f'<h1>{title}</h1><p><a href="report.html">Back to the report</a>. Each codec gets the first '
        f"{source.seconds:g} s, above {source.high_pass_hz:g} Hz, of a recording in the test half. The peers "
        "have the settings of their entries, not the searched ones.</p>"
    ) + listening_panel(codecs_of(work, LUNG) | codecs_of(work, PEERS), _choose(work, settings), load=load)
    Path(page).parent.mkdir(parents=True, exist_ok=True)
    with atomic_write(Path(page)) as file:
        file.write(document(title, body))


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
