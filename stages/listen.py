"""Pass a few held-out recordings through every codec, for the report's listening panel."""

from functools import partial
from pathlib import Path

import pandas as pd
from pydantic import Field, InstanceOf

from lungpress.base.settings import Settings
from lungpress.codecs.base import Codec
from lungpress.datasets.halves import with_halves
from lungpress.datasets.manifest import Manifest
from lungpress.report.panel import listening_panel
from lungpress.scoring.fidelity import SCORING_RATE
from stages.codecs import Source
from stages.common import MANIFEST, output, run, section
from stages.resampled import loader, with_resampled_paths


class Parameters(Settings):
    recordings: int = Field(ge=1)
    seconds: float = Field(gt=0)


def main() -> None:
    settings, manifest = section("listen", Parameters), Manifest.load(MANIFEST)
    source = section("codecs.source", Source).model_copy(update={"seconds": settings.seconds})
    panel = listening_panel(
        section("codecs.entries", dict[str, InstanceOf[Codec]]),
        _choose(manifest, settings),
        load=partial(source.prepare, load=loader(SCORING_RATE)),
    )
    what = f"the first {source.seconds:g} s, above {source.high_pass_hz:g} Hz"
    text = (
        f"<p>Each codec gets {what}, of a {'synthetic ' * manifest.synthetic}recording in the test half.</p>"
    )
    (output("listen") / "panel.html").write_text(text + panel, encoding="utf-8")


def _choose(manifest: Manifest, settings: Parameters) -> dict[str, Path]:
    """The most wheezes, the most crackles, the most normal cycles, then each diagnosis; never by a score."""
    recordings, _ = with_halves(with_resampled_paths(manifest.recordings))
    test = recordings[recordings["side"] == "test"] if any(recordings["side"] == "test") else recordings
    test = test.set_index("recording")
    cycles = manifest.cycles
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


if __name__ == "__main__":
    run(main)
