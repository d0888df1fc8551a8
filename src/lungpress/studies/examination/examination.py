"""The stage `examination`: score what ships on the test halves, and on KAUH."""

from collections.abc import Iterator
from functools import partial

import numpy as np
import pandas as pd
from scipy.special import expit

from lungpress.base.parallel import parallel_map
from lungpress.datasets.halves import with_halves
from lungpress.datasets.manifest import NORMAL
from lungpress.examination.results import Examination
from lungpress.examination.stored import shipped_thresholds
from lungpress.examination.whole import examine
from lungpress.models.cycles.features import SOUNDS
from lungpress.models.cycles.labels import cycle_table
from lungpress.models.features.base import SAMPLE_RATE, Load
from lungpress.models.network.spectrograms import STEP_RATE
from lungpress.scoring.network import network_answers
from lungpress.shipped import shipped_detector
from lungpress.studies.examination.answers import answer_table, hear_case
from lungpress.studies.examination.cases import Case, case_samples, lung_cases, other, with_other_sounds
from lungpress.studies.examination.settings import ExaminationTest
from lungpress.workspace.artifacts import Workspace


def examination(work: Workspace, key: str) -> None:
    settings, load = work.setting(f"examination.{key}.test", ExaminationTest), work.loader(SAMPLE_RATE)
    kauh, not_lungs = other(work, "kauh"), other(work, "not_lungs")
    sets = [each for each in (work, work.external) if each]
    lungs = pd.concat([lung_cases(each, "test") for each in sets], ignore_index=True)
    cases = with_other_sounds(lungs, not_lungs, "test", settings.mixtures)
    every = lung_cases(kauh, None)  # B, D and E are three filterings of one recording
    cases = pd.concat([cases, every[every["recording"].str.startswith("D")]], ignore_index=True)
    results = parallel_map(partial(_examine, load=load), cases.to_dict("records"), label="Examining")
    answers = answer_table(cases, list(results))
    cycles = [_cycle_answers(each, load) for each in sets]
    training = pd.concat([lung_cases(each, "train") for each in sets])
    about = {
        "sets": {each.manifest.source: each.manifest.name for each in (*sets, kauh, not_lungs)},
        "usual_rate": float(training["rate"].median()) if training["rate"].notna().any() else None,
        "times_scored": settings.times_scored,
        "thresholds": shipped_thresholds().model_dump(),
    }
    failures = [_tracks(cases.loc[row].to_dict(), words, load) for row, words in _failures(answers)]
    tables = {"failures": pd.concat(failures)} if failures else {}
    work.save("examination", answers=answers, cycles=pd.concat(cycles), about=about, **tables)


def _examine(case: Case, *, load: Load) -> Examination:
    return examine(case_samples(case, load), SAMPLE_RATE)


def _cycle_answers(work: Workspace, load: Load) -> pd.DataFrame:
    cycles = cycle_table(with_halves(work.resampled())[0], work.manifest.cycles)
    answers = network_answers(shipped_detector().detector, cycles[cycles["side"] == "test"], load=load)
    return answers[["group", "label", "answer"]].assign(set=work.manifest.source)


def _failures(answers: pd.DataFrame) -> Iterator[tuple[int, str]]:
    """The worst of each kind, and what went wrong."""
    plain, usable = answers["added"] == "", answers["usable"]
    kinds = {}
    for sound in SOUNDS:
        chance, found = answers[f"{sound}_chance"], answers[f"{sound}_found"]
        kinds[f"{sound} found in a normal recording"] = chance[plain & found & (answers["heard"] == NORMAL)]
        kinds[f"{sound} missed"] = -chance[plain & usable & ~found & answers["heard"].str.contains(sound)]
    kinds["another sound taken for wheezes"] = answers["wheezes_chance"][~plain & answers["wheezes_found"]]
    kinds["a wrong rate"] = ((answers["answered_rate"] - answers["rate"]).abs()).dropna()
    for words, badness in kinds.items():
        if len(badness):
            row = answers.loc[badness.idxmax()]
            if words == "a wrong rate":
                words = f"{row['answered_rate']:.0f} breaths a minute for {row['rate']:.0f}"
            added = f" with {row['added']}" * bool(row["added"] and row["heard"])
            yield row.name, f"{words[0].upper()}{words[1:]}: {row['set']}, {row['recording']}{added}"


def _tracks(case: Case, words: str, load: Load) -> pd.DataFrame:
    """What the detector made of it, and nothing of its sound."""
    tracks = hear_case(case, load=load).tracks
    columns = dict(zip(SOUNDS, shipped_detector().detector.chances(tracks["scores"]).T, strict=True))
    columns |= {"voice": expit(tracks["voice"]), "phase": tracks["phase"].real}
    return pd.DataFrame({"failure": words, "seconds": np.arange(len(tracks)) / STEP_RATE, **columns})
