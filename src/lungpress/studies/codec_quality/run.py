"""The stage `codecs`."""

from collections.abc import Callable, Mapping
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd

from lungpress.base.arrays import Array
from lungpress.base.seeds import named_rng
from lungpress.codecs.base import Codec
from lungpress.datasets.halves import spread, with_halves
from lungpress.scoring.codecs import family, kbps, round_trip, score_codecs
from lungpress.scoring.fidelity import SCORING_RATE, mel_distance_db, snr_db
from lungpress.scoring.peers import PeerSearch, Verdicts
from lungpress.studies.codec_quality.settings import FOR_MEL, Lineup
from lungpress.workspace.artifacts import Workspace


def codecs(work: Workspace) -> None:
    """Score every codec on the same recordings of the test half."""
    settings, (everything, notes) = work.setting("codecs", Lineup), with_halves(work.resampled())
    recordings = everything[everything["side"] == "test"]
    if len(recordings) > settings.max_recordings:
        notes.append(
            f"Codecs are scored on a seeded {settings.max_recordings} of {len(recordings)} recordings."
        )
        drawn = named_rng(settings.seed, "codecs").permutation(len(recordings))[: settings.max_recordings]
        recordings = recordings.iloc[np.sort(drawn)]
    load = partial(settings.source.prepare, load=work.loader(SCORING_RATE))
    entries, trials = _at_their_best(work, settings.entries, everything[everything["side"] == "train"], load)
    found = score_codecs(
        entries, dict(zip(recordings["recording"], recordings["path"], strict=True)), load=load
    )
    notes += [f"Codecs are not scored on {name}. {why}" for name, why in found.skipped.items()]
    scores = found.scores.merge(recordings[["recording", "group"]])
    work.save("codecs", notes, scores=scores, bands=found.bands, peers=trials)


def _at_their_best(
    work: Workspace, entries: Mapping[str, Codec], training: pd.DataFrame, load: Callable[[Path], Array]
) -> tuple[dict[str, Codec], pd.DataFrame]:
    """Each peer at its best SNR, and once more, as `opus_mel_8` for one, at its best mel distance."""
    search = work.setting("peers", PeerSearch)
    best = partial(
        search.best,
        entries,
        list(spread(training, search.recordings)["path"]),
        entries=work.parameters["codecs"]["entries"],
    )
    for_snr, snr_trials = best(partial(_closeness, load=load, measure=snr_db, sign=1))
    for_mel, mel_trials = best(partial(_closeness, load=load, measure=mel_distance_db, sign=-1))
    again = {
        family(name) + FOR_MEL + name.removeprefix(family(name)): for_mel[name]
        for name in mel_trials["codec"].unique()
    }
    return for_snr | again, pd.concat(
        [snr_trials.assign(judge="SNR"), mel_trials.assign(judge="Mel distance")]
    )


def _closeness(
    path: Path,
    codecs: Mapping[str, Codec],
    *,
    load: Callable[[Path], Array],
    measure: Callable[[Array, Array], float],
    sign: int,
) -> Verdicts:
    source = load(path)
    trips = {name: round_trip(codec, source) for name, codec in codecs.items() if source.any()}
    return {
        name: (sign * measure(source, output), kbps(size, source)) for name, (size, output) in trips.items()
    }
