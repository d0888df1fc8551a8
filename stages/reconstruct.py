"""Rebuild every clip from one method's payload alone, and score it."""

import shutil
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd
from pydantic import Field

from lungpress.audio.write import write_audio
from lungpress.base.parallel import parallel_map
from lungpress.base.settings import Settings
from lungpress.codecs.framework.payload import rebuild
from lungpress.datasets.manifest import read_csv
from lungpress.studies.framework.scores import reconstruction_scores
from stages.common import DATA, item, output, run, section


class Parameters(Settings):
    examples_per_class: int = Field(ge=1)


def main(name: str) -> None:
    clips = read_csv(DATA / "augment" / "clips.csv")
    payloads = DATA / "compress" / name / "payloads"
    scores = parallel_map(partial(_score, payloads=payloads), range(len(clips)), label=f"Rebuilding {name}")
    table = clips[["recording", "diagnosis", "variant", "in_paper_set"]].join(pd.DataFrame(scores))
    table.to_csv(output("reconstruct", name) / "scores.csv", index=False, float_format="%.8g")
    shutil.copy(DATA / "compress" / name / "about.json", output("reconstruct", name))

    plain = clips[clips["variant"] == 0]
    for index in plain.groupby("diagnosis").head(section("reconstruct", Parameters).examples_per_class).index:
        rebuilt, rate = rebuild(item(payloads, index, ".bin").read_bytes())
        folder = output("reconstruct", name, "examples")
        write_audio(
            item(folder, index, "-original.wav"), np.load(item(DATA / "augment" / "clips", index)), rate
        )
        write_audio(item(folder, index, "-rebuilt.wav"), rebuilt, rate)


def _score(index: int, *, payloads: Path) -> dict[str, float]:
    payload = item(payloads, index, ".bin").read_bytes()
    original = np.load(item(DATA / "augment" / "clips", index))
    return {"bytes": len(payload), **reconstruction_scores(original, rebuild(payload)[0])}


if __name__ == "__main__":
    run(main)
