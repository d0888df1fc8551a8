"""Which stretches are set aside, and whether enough is left."""

import numpy as np

from lungpress.base.arrays import Array
from lungpress.examination.findings import sound_measures
from lungpress.examination.stretches import pieces, runs, smoothed, steps_in, widened
from lungpress.examination.thresholds import Limits, Rule

CAUSES = (
    *("", "no breathing heard", "breathing too faint", "handling noise", "talking or crying"),
    *("hum", "clipping", "silence"),
)
KEPT, NO_BREATHING, POOR, HANDLING, VOICE, HUM, CLIPPING, SILENCE = range(len(CAUSES))  # a later one prevails
ADVICE = {
    NO_BREATHING: "No breathing heard. Hold the stethoscope flat on bare skin, and ask for deep breaths.",
    POOR: "No breathing heard clearly over the noise. Find a quiet place, and ask for deep breaths.",
    HANDLING: "Handling noise. Hold the stethoscope still, and keep clothes and hair off it and its tube.",
    VOICE: "Talking or crying. Wait for quiet, and record again.",
    HUM: "Mains hum, and no breathing heard under it. Unplug the charger, and move away from machines.",
    CLIPPING: "Clipping: the sound is too loud for the recorder. Turn its gain down, and record again.",
    SILENCE: "No breathing heard: the recording is silent. Check that the stethoscope is on and connected.",
}
MIN_SECONDS, MIN_SHARE = 4, 0.25  # of a recording that must be left
TOO_SHORT = f"Too short: under {MIN_SECONDS} s. Record at least three whole breaths, about 15 s."
MIN_STRETCH_SECONDS = 1.5  # less than this between two disturbances is of no use
MIN_SILENCE_SECONDS = 3  # some stethoscopes mute the pause between breaths
MAX_HUM_DB = 40  # over what is left, which is then the filter's residue


def disturbances(tracks: Array, limits: Limits) -> Array:
    """For each step, its place in `CAUSES`. `POOR` is left to `with_poor`."""
    causes = np.zeros(len(tracks), np.uint8)
    causes[widened(smoothed(tracks["handling"], 0.3) > limits.max_handling, 0.15)] = HANDLING
    causes[widened(smoothed(tracks["voice"], 0.3) > limits.max_voice, 0.3)] = VOICE
    causes[(smoothed(tracks["breathing"], 6) < limits.min_breathing) & (causes == KEPT)] = NO_BREATHING
    causes[((causes == NO_BREATHING) & (tracks["hum_db"] > 0)) | (tracks["hum_db"] > MAX_HUM_DB)] = HUM
    causes[widened(tracks["clipped"], 0.07)] = CLIPPING
    for run in runs(tracks["silent"]):
        if tracks["silent"][run.start] and run.stop - run.start >= min(
            steps_in(MIN_SILENCE_SECONDS), len(tracks)
        ):
            causes[run] = SILENCE
    for run in runs(causes == KEPT):
        if causes[run.start] == KEPT and run.stop - run.start < min(
            steps_in(MIN_STRETCH_SECONDS), len(causes)
        ):
            causes[run] = causes[run.start - 1 if run.start else run.stop]
    return causes


def quality_measures(tracks: Array, kept: Array) -> dict[str, float]:
    """Of one piece. A clear crackle or wheeze counts for it: nobody would throw that recording away."""
    own, sounds = tracks[kept], sound_measures(tracks, kept)
    return {
        "poor": float(own["poor"].mean()),
        "breathing": float(own["breathing"].mean()),
        "rhythm": float(np.abs(own["phase"]).mean()),
        "kept": float(kept.mean()),
        "crackles": sounds["crackles"],
        "wheezes": sounds["wheezes"],
    }


def with_poor(tracks: Array, causes: Array, rule: Rule) -> Array:
    """The `disturbances`, and what is left of each piece that the rule calls poor."""
    causes = causes.copy()
    for piece in pieces(len(tracks)):
        kept = causes[piece] == KEPT
        if kept.any() and rule.chance(quality_measures(tracks[piece], kept)) >= rule.min_chance:
            causes[piece][kept] = np.where(tracks["hum_db"][piece][kept] > 10, HUM, POOR)
    return causes


def enough_left(causes: Array) -> bool:
    return bool((causes == KEPT).sum() >= max(steps_in(MIN_SECONDS), MIN_SHARE * len(causes)))


def reasons(causes: Array, seconds: float) -> list[str]:
    """Why to record again: each cause of a fifth of what was lost, the largest first. Empty if usable."""
    if seconds < MIN_SECONDS:
        return [TOO_SHORT]
    if enough_left(causes):
        return []
    counts = np.bincount(causes[causes != KEPT], minlength=len(CAUSES))
    first, *others = np.argsort(-counts, kind="stable").tolist()
    named = [first, *(cause for cause in others if counts[cause] >= counts.sum() / 5)]
    return [ADVICE[cause] for cause in named if cause != POOR or NO_BREATHING not in named]
