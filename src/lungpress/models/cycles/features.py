"""Sum up the tracks over cycles, or over any other stretches of a recording."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd

from lungpress.base.arrays import Array
from lungpress.base.parallel import parallel_map
from lungpress.models.cycles.tracks import FRAME_RATE, Tracks, follow
from lungpress.models.features.base import Load

SOUNDS = ("crackles", "wheezes")
VALUES = {"crackles": 96, "wheezes": 144}  # in a row of each
USUAL_SECONDS = 2.5  # of a cycle
SPAN_COLUMNS = ["start_seconds", "end_seconds"]

Features = dict[str, Array]  # for each of SOUNDS, `(spans, values)`


def span_features(tracks: Tracks, spans: Array) -> Features:
    """For `(spans, 2)` starts and ends in seconds. The second half of each row is the recording's mean.

    That mean is over equal stretches, so a span's values do not depend on which other spans are asked for.
    """
    count = len(tracks.loudness)
    starts = (spans[:, 0] * FRAME_RATE).astype(int).clip(0, count - 2)
    ends = np.maximum(np.ceil(spans[:, 1] * FRAME_RATE).astype(int), starts + 2)
    edges = np.linspace(0, count, max(1, round(count / FRAME_RATE / USUAL_SECONDS)) + 1).astype(int)

    def rows(summarise: Callable[[Tracks, slice], Array]) -> Array:
        own = np.stack([summarise(tracks, span) for span in map(slice, starts, ends)])
        whole = np.mean([summarise(tracks, span) for span in map(slice, edges, edges[1:])], axis=0)
        return np.hstack([own, np.broadcast_to(whole, own.shape)], dtype=np.float64)

    return {"crackles": rows(_bursts), "wheezes": rows(_tones)}


def cycle_features(cycles: pd.DataFrame, *, load: Load) -> Features:
    """A row for each row of a `cycle_table`. `load` turns a `path` into mono audio at `SAMPLE_RATE`."""
    items = [(path, rows[SPAN_COLUMNS].to_numpy()) for path, rows in cycles.groupby("path", sort=False)]
    parts = list(parallel_map(partial(_of_recording, load=load), items, label="Cycles"))
    return {sound: np.concatenate([part[sound] for part in parts]) for sound in SOUNDS}


def take(features: Features, rows: Array | pd.Series) -> Features:
    return {sound: values[np.asarray(rows)] for sound, values in features.items()}


def _of_recording(item: tuple[str, Array], *, load: Load) -> Features:
    return span_features(follow(load(Path(item[0]))), item[1])


def _bursts(tracks: Tracks, span: slice) -> Array:
    """Crackles come with the breath; heart sounds and knocks come in the pauses too."""
    values, loudness = tracks.bursts[span], tracks.loudness[span]
    weights = np.stack([loudness, 1 - loudness]) + 1e-6
    weights /= weights.sum(axis=1, keepdims=True)
    sizes = np.vstack([weights @ values, weights[0] @ np.minimum(values, 8), values.max(axis=0)])
    return np.vstack([np.log(sizes + 1e-3), weights @ np.log1p(values)]).ravel()


def _tones(tracks: Tracks, span: slice) -> Array:
    rows = []
    for track, thresholds_db in ((tracks.tones[span], (4, 6)), (tracks.new_tones[span], (3, 5))):
        values = np.column_stack([track, track.max(axis=1), track[:, 1:4].max(axis=1)])
        rows += [np.sqrt((values - threshold).clip(0).mean(axis=0)) for threshold in thresholds_db]
        rows += [values.max(axis=0), np.sort(values, axis=0)[len(values) // 2]]
    return np.concatenate(rows)
