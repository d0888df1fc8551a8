"""The stage `codecs`."""

from functools import partial

import numpy as np

from lungpress.base.seeds import named_rng
from lungpress.scoring.codecs import score_codecs
from lungpress.scoring.fidelity import SCORING_RATE
from lungpress.studies.codec_quality.settings import Lineup
from lungpress.workspace.artifacts import Workspace


def codecs(work: Workspace) -> None:
    """Score every codec on the same recordings."""
    settings, recordings, notes = work.setting("codecs", Lineup), work.resampled(), []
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
    paths = dict(zip(recordings["recording"], recordings["path"], strict=True))
    found = score_codecs(
        settings.entries, paths, load=partial(settings.source.prepare, load=work.loader(SCORING_RATE))
    )
    notes += [f"Codecs are not scored on {name}. {why}" for name, why in found.skipped.items()]
    work.save("codecs", notes, scores=found.scores, bands=found.bands)
