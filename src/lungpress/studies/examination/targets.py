"""What an examination should reach, and whether it did."""

from typing import NamedTuple

import pandas as pd

from lungpress.report.markdown import ABSENT, interval_words, number

SET_NAMES = {"sprsound": "SPRSound", "icbhi": "ICBHI", "kauh": "KAUH"}


class Target(NamedTuple):
    words: str
    measure: str
    set: str  # a data set's name, or a kind of sound
    goal: float
    is_ceiling: bool = False
    form: str = ".0%"


_FINDINGS = [
    *(
        Target(f"Normal recordings with {sound} found, {SET_NAMES[name]}", f"false {sound}", name, goal, True)
        for name, goal in (("sprsound", 0.1), ("icbhi", 0.1), ("kauh", 0.15))
        for sound in ("crackles", "wheezes")
    ),
    Target("Recordings with crackles that are found, SPRSound", "found crackles", "sprsound", 0.65),
    Target("Recordings with wheezes that are found, SPRSound", "found wheezes", "sprsound", 0.85),
    Target("Recordings with crackles that are found, KAUH", "found crackles", "kauh", 0.5),
    Target("Recordings with wheezes that are found, KAUH", "found wheezes", "kauh", 0.8),
]
_USABLE = [
    Target("Poor Quality recordings called unusable, SPRSound", "poor unusable", "sprsound", 0.7),
    Target("The other recordings called unusable, SPRSound", "others unusable", "sprsound", 0.1, True),
    Target("Poor Quality called unusable, in training folds", "poor unusable in training", "sprsound", 0.7),
    Target("Synthetic noise alone called unusable", "unusable alone", "noise", 0.95),
    Target("Synthetic hum alone called unusable", "unusable alone", "hum", 0.95),
    Target("Speech alone called unusable", "unusable alone", "speech", 0.95),
    Target("Crying alone called unusable", "unusable alone", "crying", 0.95),
]
_OTHER_SOUNDS = [
    Target("Wheezes found in normal recordings with speech added", "wheezes added", "speech", 0.2, True),
    Target("Wheezes found in normal recordings with crying added", "wheezes added", "crying", 0.2, True),
    Target("Wheezes found in normal recordings with synthetic hum added", "wheezes added", "hum", 0.2, True),
    Target("Wheezes found in heart recordings", "wheezes alone", "hearts", 0.2, True),
]
_REST = [
    Target("Breathing rates within 2 a minute, ICBHI", "rate right", "icbhi", 0.92),
    Target("Recordings that get a rate, ICBHI", "rate given", "icbhi", 0.8),
    Target("ICBHI score of cycles", "icbhi score", "icbhi", 58, form=".1f"),
    Target("SPRSound's score of events", "sprsound score", "sprsound", 0.88, form=".3f"),
    Target("Mean kbit/s of --keep-findings, SPRSound", "keep findings kbps", "sprsound", 3.5, True, ".2f"),
]
TARGETS = {
    "Findings": _FINDINGS,
    "Usable or not": _USABLE,
    "False wheezes": _OTHER_SOUNDS,
    "Rate, cycles and size": _REST,
}


def target_table(measured: pd.DataFrame, names: dict[str, str]) -> pd.DataFrame:
    """The rows of `measured` that have a target. `names` gives the data set of which each `set` is a copy."""
    rows, keyed = [], measured.assign(name=measured["set"].replace(names)).set_index(["measure", "name"])
    for topic, target in ((topic, each) for topic, own in TARGETS.items() for each in own):
        for _, row in keyed[keyed.index.isin([(target.measure, target.set)])].iterrows():
            value, form = row["value"], target.form
            met = value <= target.goal if target.is_ceiling else value >= target.goal
            if not met and format(value, form) == format(target.goal, form):
                form = f".{int(form[1]) + 1}{form[2]}"  # or a miss would look like the target
            rows.append(
                {"topic": topic, "measure": target.measure, "name": target.set, "words": target.words, **row}
                | {
                    "goal": target.goal,
                    "met": met,
                    "shown": format(value, form),
                    "result": interval_words(value, row["value_low"], row["value_high"], form),
                    "counted": ABSENT
                    if pd.isna(row["count"])
                    else f"{row['count']:.0f} of {row['recordings']:.0f}",
                    "guessed": number(row["guess"], target.form),
                    "target": f"at {'most' if target.is_ceiling else 'least'} {target.goal:{target.form}}",
                    "verdict": "met" if met else "MISSED",
                }
            )
    return pd.DataFrame(rows)
