"""The stage `augment`."""

import json
from collections.abc import Iterator
from functools import partial

import numpy as np
import pandas as pd

from lungpress.audio.augment import Augmentation, Clip, draw_clips, render_clip
from lungpress.base.arrays import Array
from lungpress.base.parallel import parallel_map
from lungpress.datasets.examples import AUGMENTED, PLAIN, example_rows
from lungpress.datasets.halves import with_halves
from lungpress.datasets.tasks import in_any_task
from lungpress.workspace.artifacts import Workspace
from lungpress.workspace.packs import Packed, read_pack, write_pack


def augment(work: Workspace) -> None:
    """Cut a clip from each recording of the tasks' classes, and add the augmented ones."""
    settings, rate = work.setting("augment", Augmentation), work.setting("clean.sample_rate", int)
    recordings, cleaned = in_any_task(work.manifest, work.tasks), read_pack(work.artifact("clean/cleaned"))
    if not work.tasks:
        recordings = with_halves(work.manifest.recordings)[0].query("side == 'test'")
    draw = partial(draw_clips, settings, sample_rate=rate)
    drawn = [
        (row.Index, clip)
        for row in recordings.itertuples()
        for clip in draw(recording=row.recording, label=row.diagnosis, frames=round(row.seconds * rate))
    ]
    render = partial(_render, seconds=settings.clip_seconds, sample_rate=rate)
    jobs = [(cleaned[index], clip) for index, clip in drawn]
    write_pack(work.folder("augment/clips"), parallel_map(render, jobs, label="Clips"))

    clips = pd.DataFrame([clip for _, clip in drawn])
    table = example_rows(recordings.loc[[index for index, _ in drawn]], [PLAIN]).assign(**clips)
    table["view"] = np.where(clips["variant"] == 0, PLAIN, AUGMENTED)
    table["steps"] = clips["steps"].map(json.dumps)
    work.save("augment", _notes(len(work.manifest.recordings), recordings, settings), clips=table)
    print(f"{table['in_paper_set'].sum()} clips, and {(~table['in_paper_set']).sum()} plain ones beside them")


def _render(job: tuple[Packed, Clip], *, seconds: float, sample_rate: int) -> Array:
    return render_clip(job[0].load(), job[1], seconds=seconds, sample_rate=sample_rate)


def _notes(total: int, recordings: pd.DataFrame, settings: Augmentation) -> Iterator[str]:
    if not any(recordings["diagnosis"]):
        yield "There are no diagnoses, so methods A to D get a clip of each recording of the test half."
    elif others := total - len(recordings):
        yield f"{others} recordings have a diagnosis that is in no task. Only the codecs use them."
    if short := int((recordings["seconds"] < settings.clip_seconds).sum()):
        yield f"{short} recordings are under {settings.clip_seconds:g} s. Their clips end in silence."
    wanted = [*settings.plain_and_pairs, *settings.pairs_only]
    if absent := [name for name in wanted if name not in set(recordings["diagnosis"])]:
        yield f"Augmenting {', '.join(absent)} is skipped: no task has such a class."
