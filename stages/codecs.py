"""Score every codec on the same recordings, through real files."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np
from pydantic import Field, InstanceOf

from lungpress.base.arrays import Array
from lungpress.base.seeds import named_rng
from lungpress.base.settings import Settings
from lungpress.codecs.base import Codec
from lungpress.datasets.manifest import Manifest
from lungpress.scoring.codecs import score_codecs
from lungpress.scoring.fidelity import SCORING_RATE, scoring_source
from stages.common import MANIFEST, output, run, section, write_notes
from stages.resampled import loader, with_resampled_paths


class Source(Settings):
    """What every codec is given of a recording."""

    seconds: float = Field(gt=0)
    high_pass_hz: float = Field(ge=0, lt=SCORING_RATE / 2)
    peak: float = Field(gt=0, le=1)

    def prepare(self, path: Path, *, load: Callable[[Path], Array]) -> Array:
        return scoring_source(load(path), SCORING_RATE, **self.model_dump())


class Parameters(Settings):
    source: Source
    max_recordings: int = Field(ge=1)
    seed: int = Field(ge=0)
    entries: dict[str, InstanceOf[Codec]] = Field(min_length=1)


def main() -> None:
    settings = section("codecs", Parameters)
    recordings = with_resampled_paths(Manifest.load(MANIFEST).recordings)
    notes = []
    if (recordings["side"] == "test").any():
        recordings = recordings[recordings["side"] == "test"]  # our codec's tables were trained on the rest
    else:
        notes.append("The data set has no official test half, so codecs are scored on any of its recordings.")
    if len(recordings) > settings.max_recordings:
        notes.append(
            f"Codecs are scored on a seeded {settings.max_recordings} of {len(recordings)} recordings."
        )
        drawn = named_rng(settings.seed, "codecs").permutation(len(recordings))[: settings.max_recordings]
        recordings = recordings.iloc[np.sort(drawn)]
    load = partial(settings.source.prepare, load=loader(SCORING_RATE))
    results = score_codecs(
        settings.entries, dict(zip(recordings["recording"], recordings["path"], strict=True)), load=load
    )
    folder = output("codecs")
    results.scores.to_csv(folder / "scores.csv", index=False, float_format="%.6g")
    results.bands.to_csv(folder / "bands.csv", index=False, float_format="%.6g")
    write_notes(
        folder,
        [*notes, *(f"Codecs are not scored on {name}. {why}" for name, why in results.skipped.items())],
    )


if __name__ == "__main__":
    run(main)
