"""The stages `augment`, `transform`, `compress` and `reconstruct`."""

import json
from collections.abc import Iterator
from functools import partial

import numpy as np
import pandas as pd
from pydantic import InstanceOf

from lungpress.audio.augment import Augmentation, Clip, draw_clips, render_clip
from lungpress.audio.write import write_audio
from lungpress.base.arrays import Array
from lungpress.base.parallel import parallel_map
from lungpress.codecs.framework.methods import Method
from lungpress.codecs.framework.payload import rebuild
from lungpress.codecs.framework.transform import Transform
from lungpress.datasets.examples import AUGMENTED, PLAIN, example_rows, save_features
from lungpress.datasets.halves import with_halves
from lungpress.datasets.manifest import read_csv
from lungpress.datasets.tasks import in_any_task
from lungpress.studies.framework.settings import Rebuilding
from lungpress.workspace.artifacts import Workspace, write_json
from lungpress.workspace.packs import Packed, read_pack, write_pack

# Method D's Vᵀ has nine values for each sample of the clip. It is counted, but only its payload keeps it.
MOST_VALUES_KEPT = 4096


def augment(work: Workspace) -> None:
    """Cut a clip from each recording of the tasks' classes, and add the augmented ones."""
    settings, rate = work.setting("augment", Augmentation), work.setting("clean.sample_rate", int)
    recordings, cleaned = in_any_task(work.manifest, work.tasks), read_pack(work.root / "clean/cleaned")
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
    table.to_csv(work.root / "augment/clips.csv", index=False)
    work.save("augment", _notes(len(work.manifest.recordings), recordings, settings))
    print(f"{table['in_paper_set'].sum()} clips, and {(~table['in_paper_set']).sum()} plain ones beside them")


def transform(work: Workspace, name: str) -> None:
    """Transform every clip."""
    chosen = work.setting(f"transform.{name}", InstanceOf[Transform])
    rate = work.setting("clean.sample_rate", int)
    analyse, clips = partial(_analyse, chosen=chosen, rate=rate), read_pack(work.root / "augment/clips")
    write_pack(work.folder(f"transform/{name}"), parallel_map(analyse, clips, label=f"Transform {name}"))


def compress(work: Workspace, name: str) -> None:
    """Reduce every clip's coefficients to one method's features and payload."""
    method = work.setting(f"compress.{name}", InstanceOf[Method])
    rate = work.setting("clean.sample_rate", int)
    frames, rows, counts = round(work.setting("augment.clip_seconds", float) * rate), [], set()

    def payloads() -> Iterator[Array]:
        encode = partial(_encode, method=method, frames=frames, rate=rate)
        coefficients = read_pack(work.root / "transform" / method.transform.name)
        for payload, count, features in parallel_map(encode, coefficients, label=f"Method {name}"):
            rows.append(features)
            counts.add(count)
            yield np.frombuffer(payload, np.uint8)

    write_pack(work.folder(f"compress/{name}/payloads"), payloads())
    folder = work.folder(f"compress/{name}")
    save_features(folder / "features.npz", {key: np.stack([row[key] for row in rows]) for key in rows[0]})
    write_json(folder / "about.json", {"features": max(counts), "samples": frames})


def reconstruct(work: Workspace, name: str) -> None:
    """Rebuild every clip from one method's payload alone, and score it."""
    folder, stage = work.root / "compress" / name, f"reconstruct/{name}"
    pairs = list(zip(read_pack(work.root / "augment/clips"), read_pack(folder / "payloads"), strict=True))
    clips = read_csv(work.root / "augment/clips.csv")[["recording", "diagnosis", "variant", "in_paper_set"]]
    scores = clips.join(pd.DataFrame(parallel_map(_score, pairs, label=f"Rebuilding {name}")))
    work.save(stage, scores=scores, about=json.loads((folder / "about.json").read_bytes()))

    examples, count = work.folder(f"results/{stage}/examples"), work.setting("reconstruct", Rebuilding)
    for index in clips[clips["variant"] == 0].groupby("diagnosis").head(count.examples_per_class).index:
        original, payload = pairs[index]
        rebuilt, rate = rebuild(payload.load().tobytes())
        write_audio(examples / f"{index:06d}-original.wav", original.load(), rate)
        write_audio(examples / f"{index:06d}-rebuilt.wav", rebuilt, rate)


def reconstruction_scores(original: Array, rebuilt: Array) -> dict[str, float]:
    """Albiges et al. (2023), equations 4 and 5, and the MSE of sending nothing.

    The correlation is 0 if either signal is constant.
    """
    x, y = np.asarray(original, np.float64), np.asarray(rebuilt, np.float64)
    spread = x.std() * y.std()
    correlation = np.mean((x - x.mean()) * (y - y.mean())) / spread if spread > 0 else 0.0
    mse, silence_mse = np.mean((x - y) ** 2).item(), np.mean(x**2).item()
    return {"mse": mse, "correlation": correlation, "silence_mse": silence_mse}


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


def _analyse(clip: Packed, *, chosen: Transform, rate: int) -> Array:
    return chosen.analyse(clip.load(), sample_rate=rate)


def _encode(item: Packed, *, method: Method, frames: int, rate: int) -> tuple[bytes, int, dict[str, Array]]:
    matrix = method.transform.expand(item.load(), frames=frames, sample_rate=rate)
    encoded = method.encode(matrix, frames=frames, sample_rate=rate)
    kept = {
        key: each.astype(np.float32)
        for key, each in encoded.features.items()
        if each.size <= MOST_VALUES_KEPT
    }
    return encoded.payload, encoded.features_per_part, kept


def _score(pair: tuple[Packed, Packed]) -> dict[str, float]:
    original, payload = pair[0].load(), pair[1].load().tobytes()
    return {"bytes": len(payload), **reconstruction_scores(original, rebuild(payload)[0])}
