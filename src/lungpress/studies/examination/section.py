"""The report on examinations: every target with its result, and each miss."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from lungpress.report.markdown import Columns, interval_cells, select, text
from lungpress.report.page import Page
from lungpress.scoring.cycle_scores import challenge_scores, cycle_scores
from lungpress.studies.examination import figures, keeping
from lungpress.studies.examination.keys import TEXT
from lungpress.studies.examination.shares import calibration_table, share_table
from lungpress.studies.examination.targets import target_table
from lungpress.workspace.artifacts import Workspace

ORDER = 56
_LUNGS = {
    "Normal, crackles found": "false crackles",
    "Normal, wheezes found": "false wheezes",
    "Crackles found": "found crackles",
    "Wheezes found": "found wheezes",
    "Unusable": "others unusable",
    "Poor Quality unusable": "poor unusable",
    "Rate given": "rate given",
    "Rate right": "rate right",
}
_NORMAL = {
    f"{sound.capitalize()}: {words}": measure.format(sound)
    for sound in ("crackles", "wheezes")
    for words, measure in (("found, of the usable", "false {} if usable"), ("any mark", "any mark of {}"))
}


def write(work: Workspace, page: Page) -> Iterator[str]:
    if not work.has("examination", "answers"):
        return
    answers, about = work.result("examination", "answers", text=TEXT), work.result("examination", "about")
    page.other_sources += [name for name in about["sets"] if name != work.manifest.source]
    shares = share_table(answers, about["usual_rate"])
    scores = pd.DataFrame(
        [*_cycle_rows(work.result("examination", "cycles", text=TEXT)), *keeping.rate_rows(work)]
    )
    training = share_table(work.result("thresholds", "answers", text=TEXT), about["usual_rate"])
    poor = select(training, measure="poor unusable").assign(measure="poor unusable in training")
    measured = page.tables["examination"] = pd.concat([shares, poor, scores], ignore_index=True)
    yield page.heading("Examining a recording")
    yield (
        f"What {page.link('lungpress examine', 'examine.md')} says of patients that it never saw: each test "
        "half, and the D recordings of KAUH, on which nothing was trained or chosen. All are heard at 4 "
        "kHz. A recording that is called unusable counts as a miss. Intervals are 95%, over patients; under "
        "five patients give none. Versions of these thresholds scored on each test set: "
        f"{about['times_scored']}. {page.link('The detector’s card', 'detector.md')} has its own count."
    )
    if len(targets := target_table(measured, about["sets"])):
        yield from _targets(page, targets)
    yield "### By data set"
    yield page.table("examination_sets", "On the test sets", *_wide(shares, "Data", _LUNGS))
    yield "A finding needs more than a mark. A normal recording that is called unusable gets none."
    yield page.table("examination_normal", "Normal recordings", *_wide(shares, "Data", _NORMAL))
    yield from _training(work, page, training, about)
    yield "### Other sounds"
    yield (
        "Speech, crying and hearts are real, and none helped to choose a threshold; noise and hum are "
        "synthetic. A sound that is mixed in is as loud as the breath above 100 Hz, and a muffled one is "
        "cut above 400 Hz, as by a chest."
    )
    for where, title in (("alone", "Alone"), ("added", "Added to normal recordings")):
        columns = {"Unusable": f"unusable {where}"}
        columns |= {f"{sound.capitalize()} found": f"{sound} {where}" for sound in ("crackles", "wheezes")}
        yield page.table(f"examination_{where}", title, *_wide(shares, "Sound", columns))
    yield "### Are the chances right?"
    bins = page.tables["examination_calibration"] = calibration_table(answers)
    caption = (
        f"Usable recordings, in bins of their chance that hold {figures.MIN_BIN} or more. A larger dot has "
        "more, and the dotted line is perfect"
    )
    yield page.figure("examination_calibration", caption, figures.calibration_figure, bins)
    if work.has("examination", "failures"):
        yield "### Failures"
        caption = (
            "The worst failure of each kind, as the detector's tracks. Its phase peaks where a breath starts"
        )
        tracks = work.result("examination", "failures", text=TEXT)
        yield page.figure("examination_failures", caption, figures.failures_figure, tracks)
    yield from keeping.write(work, page)


def _targets(page: Page, targets: pd.DataFrame) -> Iterator[str]:
    cells = ["shown", "result", "counted", "guessed", "target", "verdict"]
    page.tables["examination_targets"] = targets.drop(columns=cells)
    missed = targets[~targets["met"]]
    yield f"**{targets['met'].sum()} of {len(targets)} targets are met.**" + " These are missed:" * bool(
        len(missed)
    )
    lines = (
        f"- {text(row.words)}: {row.shown}, where the target is {row.target}." for row in missed.itertuples()
    )
    yield from filter(None, ["\n".join(lines)])
    columns = {
        "Measure": "words",
        "Result (95%)": "result",
        "Recordings": "counted",
        "Trivial guess": "guessed",
    }
    columns |= {"Target": "target", "Verdict": "verdict"}
    for number, (topic, own) in enumerate(targets.groupby("topic", sort=False), 1):
        yield page.table(f"examination_targets_{number}", str(topic), own, columns)
    yield (
        "The trivial guess at a finding, or at poor quality, is a coin that raises as many false alarms. "
        "For the rate it is the training half's median, and for the two scores always “normal”."
    )


def _training(work: Workspace, page: Page, shares: pd.DataFrame, about: dict[str, Any]) -> Iterator[str]:
    page.tables["examination_training"] = shares
    yield (
        "The thresholds were chosen on the training patients, each heard by the one network that never saw "
        "them. These figures flatter the thresholds a little, but nearly all Poor Quality recordings are "
        "here."
    )
    if not _alike(work.result("thresholds", "thresholds"), about["thresholds"]):
        yield "**The thresholds that ship are not those fitted here.** `make thresholds` renews them."
    yield page.table("examination_training", "On the training patients", *_wide(shares, "Data", _LUNGS))


def _alike(one: Any, other: Any) -> bool:
    """But for the last digits, which differ between processors."""
    if isinstance(one, dict):
        return one.keys() == other.keys() and all(_alike(one[key], other[key]) for key in one)
    return bool(np.isclose(one, other, atol=0.01)) if isinstance(one, float) else one == other


def _cycle_rows(cycles: pd.DataFrame) -> Iterator[dict[str, Any]]:
    scores = ("icbhi score", cycle_scores, "score"), ("sprsound score", challenge_scores, "challenge_score")
    for name, own in cycles.groupby("set", sort=False):
        for measure, score, key in scores:
            measured, guess = score(own), score(own.assign(answer=0))[key]
            values = {f"value{end}": measured[key + end] for end in ("", "_low", "_high")}
            yield {
                "measure": measure,
                "set": name,
                **values,
                "patients": own["group"].nunique(),
                "guess": guess,
            }


def _wide(shares: pd.DataFrame, first: str, measures: dict[str, str]) -> tuple[pd.DataFrame, Columns]:
    """A row for each set, and a column for each of the `measures` that any has."""
    cells = shares.assign(cell=interval_cells(shares, "value", ".0%")).set_index("set")
    columns = {heading: select(cells, measure=measure)["cell"] for heading, measure in measures.items()}
    wide = pd.DataFrame({heading: column for heading, column in columns.items() if len(column)})
    return wide.rename_axis("set").reset_index(), {first: "set", **{name: name for name in wide}}
