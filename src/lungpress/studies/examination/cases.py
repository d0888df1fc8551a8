"""The recordings to examine: lungs, other sounds alone, and those sounds over normal lungs.

A table of cases has `COLUMNS`. `path` is the lungs' audio and `added_path` the other sound's; either may be
empty. `added` is that sound's kind, and `rate` the annotated breaths a minute. Where only some
breaths are annotated, `rough_rate` is that of events which follow each other evenly.
"""

from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from scipy import signal

from lungpress.base.arrays import Array
from lungpress.base.seeds import named_rng
from lungpress.datasets.halves import spread, with_halves
from lungpress.datasets.manifest import CRYING, NORMAL, SPEECH
from lungpress.models.cycles.features import SOUNDS
from lungpress.models.features.base import SAMPLE_RATE, Load
from lungpress.studies.examination.keys import HUM, MUFFLED, NOISE, NOT_LUNGS, OTHER_STETHOSCOPES
from lungpress.studies.examination.synthetic import made_up_hum, made_up_noise, other_stethoscope
from lungpress.workspace.artifacts import Workspace

COLUMNS = [
    "set",
    "recording",
    "patient",
    "group",
    "heard",
    "rate",
    "rough_rate",
    "path",
    "added",
    "added_path",
]
MADE_UP, MADE_UP_SECONDS = 20, 12  # recordings of noise alone, and of hum alone
_ABOVE_100_HZ = signal.butter(4, 100, "highpass", fs=SAMPLE_RATE, output="sos")
_THROUGH_A_CHEST = signal.butter(2, 400, fs=SAMPLE_RATE, output="sos")

Case = dict[str, Any]


def other(work: Workspace, name: str) -> Workspace:
    """One of the settings' `others`."""
    return replace(work, root=work.root / "others" / name)


def lung_cases(work: Workspace, side: str | None) -> pd.DataFrame:
    """One half, or with None all. The training half has no patient of the test half."""
    rows = with_halves(work.resampled())[0]
    if side:
        tested = rows["group"].isin(rows["group"][rows["side"] == "test"])
        rows = rows[(rows["side"] == side) & (tested == (side == "test"))]
    cycles = dict(iter(work.manifest.cycles.groupby("recording")))
    own = [cycles.get(name) for name in rows["recording"]]
    every_breath = not rows["heard"].any()  # SPRSound, which labels whole recordings, leaves breaths out
    return rows.assign(
        set=work.manifest.source,
        heard=[label or _heard(each) for label, each in zip(rows["heard"], own, strict=True)],
        rate=[_rate(each) if every_breath else np.nan for each in own],
        rough_rate=[np.nan if every_breath else _rough_rate(each) for each in own],
        added="",
        added_path="",
    )[COLUMNS]


def _heard(cycles: pd.DataFrame | None) -> str:
    return "" if cycles is None else " ".join(sound for sound in SOUNDS if cycles[sound].any()) or NORMAL


def _rate(cycles: pd.DataFrame | None) -> float:
    """The first cycle is left out, since a recording begins within it."""
    starts = np.zeros(0) if cycles is None else np.sort(cycles["start_seconds"])[1:]
    return 60 / float(np.median(np.diff(starts))) if len(starts) > 1 else np.nan


def _rough_rate(events: pd.DataFrame | None) -> float:
    gaps = np.diff([] if events is None else np.sort(events["start_seconds"]))
    return 60 / float(np.median(gaps)) if len(gaps) > 2 and gaps.max() < 1.4 * gaps.min() else np.nan


def by_other_stethoscopes(lungs: pd.DataFrame, count: int) -> pd.DataFrame:
    """So many of each set again, as a set of their own."""
    parts = [spread(own, count) for _, own in lungs.groupby("set", sort=False)]
    return (cases := pd.concat(parts)).assign(set=cases["set"] + OTHER_STETHOSCOPES)


def with_other_sounds(lungs: pd.DataFrame, not_lungs: Workspace, side: str, mixtures: int) -> pd.DataFrame:
    """The `lungs`, that half of the other sounds, and each kind over some normal recordings of each set."""
    real = (rows := not_lungs.resampled())[rows["side"] == side]
    alone = real.assign(added=real["diagnosis"], added_path=real["path"])
    names = [(kind, f"{kind} {side} {number}") for kind in (NOISE, HUM) for number in range(MADE_UP)]
    made_up = pd.DataFrame(names, columns=["added", "recording"]).assign(group=[name for _, name in names])
    parts = [lungs, *(each.assign(set=NOT_LUNGS, path="", heard="") for each in (alone, made_up))]
    for _, normal in lungs[lungs["heard"] == NORMAL].groupby("set", sort=False):
        normal = spread(normal, mixtures).assign(rate=np.nan, rough_rate=np.nan)
        parts.append(normal.assign(added=HUM))
        for kind in (SPEECH, CRYING):
            paths = np.resize(alone["added_path"][alone["added"] == kind].to_numpy(), len(normal))
            parts += [normal.assign(added=each, added_path=paths) for each in (kind, MUFFLED + kind)]
    cases = pd.concat([part.reindex(columns=COLUMNS) for part in parts], ignore_index=True)
    return cases.fillna({"patient": "", "added_path": ""})


def case_samples(case: Case, load: Load) -> Array:
    """`(frames,)`. An added sound is as loud as the breath, above 100 Hz."""
    breath = load(Path(case["path"])).astype(np.float64) if case["path"] else None
    rng = named_rng(0, "examination", case["added"], case["recording"])
    if not case["added"]:
        assert breath is not None
        return other_stethoscope(breath, rng) if case["set"].endswith(OTHER_STETHOSCOPES) else breath
    frames = MADE_UP_SECONDS * SAMPLE_RATE if breath is None else len(breath)
    if case["added_path"]:
        sound = load(Path(case["added_path"])).astype(np.float64)
    else:
        sound = made_up_hum(frames, rng) if case["added"] == HUM else made_up_noise(frames, rng)
    if case["added"].startswith(MUFFLED):
        sound = signal.sosfilt(_THROUGH_A_CHEST, sound)
    if breath is None:
        return sound
    sound = np.resize(np.roll(sound, rng.integers(len(sound))), frames)
    breath_level, sound_level = signal.sosfilt(_ABOVE_100_HZ, [breath, sound]).std(axis=1)
    return breath + sound * breath_level / (sound_level or 1)
