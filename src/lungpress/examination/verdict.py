"""From a recording's tracks to what is said of it."""

from collections.abc import Iterator

import numpy as np

from lungpress.base.arrays import Array
from lungpress.examination import usability
from lungpress.examination.breaths import breath_spans
from lungpress.examination.findings import piece_chances, recording_chance
from lungpress.examination.hearing import HeardRecording
from lungpress.examination.rate import breathing_rate
from lungpress.examination.results import Breath, Examination, Finding, SetAside
from lungpress.examination.stretches import runs
from lungpress.examination.thresholds import Thresholds
from lungpress.models.cycles.features import SOUNDS
from lungpress.models.cycles.marks import Mark
from lungpress.models.features.base import SAMPLE_RATE
from lungpress.models.network.ensemble import Ensemble
from lungpress.models.network.spectrograms import STEP_RATE

MIN_BREATHS = 2  # with a mark of the sound, for a finding: one stray mark is none
LIKELY_PIECE = 0.8  # as a chance. Any long recording has some pieces over a finding's limit
MIN_NOTICED_HUM_DB = -10
NOT_FOUND = Finding(found=False, chance=0.0, breaths=0)


def conclude(heard: HeardRecording, detector: Ensemble, thresholds: Thresholds) -> Examination:
    tracks = heard.tracks
    causes = usability.with_poor(tracks, usability.disturbances(tracks, thresholds.limits), thresholds.poor)
    reasons, kept = usability.reasons(causes, heard.seconds), causes == usability.KEPT
    marks, notices = detector.marks(tracks["scores"], frames=heard.frames), list(_reading_notices(heard))

    def seconds(step: float) -> float:
        return round(min(step / STEP_RATE, heard.seconds), 3)

    set_aside = [
        SetAside(seconds(run.start), seconds(run.stop), usability.CAUSES[causes[run.start]])
        for run in runs(causes)
        if not kept[run.start]
    ]
    rate, breaths, findings = None, [], dict.fromkeys(SOUNDS, NOT_FOUND)
    if not reasons:
        notices += _cleaning_notices(tracks, set_aside)
        rate, periods = breathing_rate(tracks, kept, thresholds.rate)
        spans = breath_spans(tracks, kept, periods)
        has = {sound: marked_breaths(marks, sound, spans, kept) for sound in SOUNDS}
        breaths = [
            Breath(seconds(start), seconds(end), *sounds)
            for (start, end), *sounds in zip(
                spans.tolist(), *(has[each].tolist() for each in SOUNDS), strict=True
            )
        ]
        for sound in SOUNDS:
            rule, count = getattr(thresholds, sound), int(has[sound].sum())
            chance = recording_chance(chances := piece_chances(tracks, kept, rule))
            findings[sound] = Finding(
                chance >= rule.min_chance and count >= MIN_BREATHS, round(chance, 3), count
            )
            if chance >= max(rule.min_chance, 0.5) and count < MIN_BREATHS:
                notices.append(
                    f"{sound.capitalize()} are likely, but marked in under {MIN_BREATHS} breaths, too few "
                    "for a finding. Record more breaths to be sure."
                )
            if chance < rule.min_chance and (likely := int((chances >= LIKELY_PIECE).sum())):
                notices.append(
                    f"{likely} of its {len(chances)} half-minutes may have {sound}, too few for a finding. "
                    "Listen at the marks."
                )
    return Examination(
        seconds=heard.seconds,
        usable=not reasons,
        reasons=reasons,
        notices=notices,
        breaths_per_minute=rate,
        breaths=breaths,
        marks=marks,
        set_aside=set_aside,
        channel=heard.channel,
        **findings,
    )


def marked_breaths(marks: list[Mark], sound: str, spans: Array, kept: Array) -> Array:
    """Which of `(breaths, 2)` steps have a mark of the sound that is not set aside.

    A mark that just crosses into the next breath counts once, for the breath that has its middle.
    """
    marked, middles = np.zeros((2, len(kept)), bool)
    for mark in (each for each in marks if each.sound == sound):
        start, end = round(mark.start_seconds * STEP_RATE), round(mark.end_seconds * STEP_RATE)
        marked[start:end] = kept[start:end]
        if len(own := np.flatnonzero(kept[start:end])):
            middles[start + own[len(own) // 2]] = True
    steps, centred = (np.diff(np.r_[0, np.cumsum(each)][spans])[:, 0] for each in (marked, middles))
    return (centred > 0) | (4 * steps >= np.diff(spans)[:, 0])


def _reading_notices(heard: HeardRecording) -> Iterator[str]:
    if heard.channels > 1:
        yield f"It has {heard.channels} channels that differ, and only channel {heard.channel} is used."
    if heard.sample_rate < SAMPLE_RATE / 2:
        yield f"It holds nothing above {heard.sample_rate / 2:g} Hz, so crackles and wheezes may be missed."


def _cleaning_notices(tracks: Array, set_aside: list[SetAside]) -> Iterator[str]:
    for hz in np.unique(
        tracks["mains_hz"][(tracks["mains_hz"] > 0) & (tracks["hum_db"] > MIN_NOTICED_HUM_DB)]
    ):
        yield f"Hum at {hz} Hz was filtered out."
    if set_aside:
        seconds = sum(each.end_seconds - each.start_seconds for each in set_aside)
        yield f"{seconds:,.1f} s set aside: {', '.join(dict.fromkeys(each.reason for each in set_aside))}."
