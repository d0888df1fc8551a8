"""Cut a clip from each recording of the tasks' classes, and add the augmented ones."""

import json
from functools import partial

import numpy as np
import pandas as pd

from lungpress.audio.augment import Augmentation, Clip, draw_clips, render_clip
from lungpress.base.parallel import parallel_map
from lungpress.datasets.manifest import Manifest
from lungpress.datasets.tasks import in_any_task
from lungpress.models.examples import AUGMENTED, PLAIN, example_rows
from stages.common import DATA, MANIFEST, item, output, run, section, write_notes
from stages.tasks import load_tasks


def main() -> None:
    settings, rate = section("augment", Augmentation), section("clean.sample_rate", int)
    manifest = Manifest.load(MANIFEST)
    recordings = in_any_task(manifest, load_tasks())
    drawn = [
        (row.Index, clip)
        for row in recordings.itertuples()
        for clip in draw_clips(
            settings,
            recording=row.recording,
            label=row.diagnosis,
            frames=round(row.seconds * rate),
            sample_rate=rate,
        )
    ]
    render = partial(_render, seconds=settings.clip_seconds, sample_rate=rate)
    list(parallel_map(render, list(enumerate(drawn)), label="Clips"))

    clips = pd.DataFrame([clip for _, clip in drawn])
    table = example_rows(recordings.loc[[index for index, _ in drawn]], [PLAIN]).assign(**clips)
    table["view"] = np.where(clips["variant"] == 0, PLAIN, AUGMENTED)
    table["steps"] = clips["steps"].map(json.dumps)
    table.to_csv(output("augment") / "clips.csv", index=False)
    write_notes(output("augment"), _notes(manifest, recordings, settings))
    print(f"{table['in_paper_set'].sum()} clips, and {(~table['in_paper_set']).sum()} plain ones beside them")


def _render(job: tuple[int, tuple[int, Clip]], *, seconds: float, sample_rate: int) -> None:
    number, (recording, clip) = job
    samples = np.load(item(DATA / "clean" / "cleaned", recording))
    np.save(
        item(output("augment", "clips"), number),
        render_clip(samples, clip, seconds=seconds, sample_rate=sample_rate),
    )


def _notes(manifest: Manifest, recordings: pd.DataFrame, settings: Augmentation) -> list[str]:
    notes = []
    if others := len(manifest.recordings) - len(recordings):
        notes.append(f"{others} recordings have a diagnosis that is in no task. Only the codecs use them.")
    if short := int((recordings["seconds"] < settings.clip_seconds).sum()):
        notes.append(f"{short} recordings are under {settings.clip_seconds:g} s. Their clips end in silence.")
    wanted = [*settings.plain_and_pairs, *settings.pairs_only]
    if absent := [name for name in wanted if name not in set(recordings["diagnosis"])]:
        notes.append(f"Augmenting {', '.join(absent)} is skipped: no task has such a class.")
    return notes


if __name__ == "__main__":
    run(main)
