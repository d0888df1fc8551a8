"""The study's stages and page on a few synthetic recordings, and its shares against counts made by hand."""

from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import yaml

from lungpress.datasets.manifest import CYCLE_COLUMNS, TEXT_COLUMNS, Manifest
from lungpress.examination.thresholds import Thresholds
from lungpress.report.page import Page
from lungpress.studies.examination import section
from lungpress.studies.examination.cases import other
from lungpress.studies.examination.examination import examination
from lungpress.studies.examination.keep_findings import keep_findings
from lungpress.studies.examination.shares import share_table
from lungpress.studies.examination.targets import target_table
from lungpress.studies.examination.thresholds import thresholds
from lungpress.workspace.artifacts import Workspace
from tests.examination.chests import chest, voice

SETTINGS = yaml.safe_load((Path(__file__).parents[2] / "conf/examination/shipped.yaml").read_bytes())


def store(work, name, recordings):
    """Each recording is its columns, samples and cycles."""
    rows = [
        dict.fromkeys(TEXT_COLUMNS, "")
        | dict.fromkeys(("recording", "patient", "group"), f"D{name}{n}")
        | own
        for n, (own, _, _) in enumerate(recordings)
    ]
    cycles = [
        (row["recording"], *cycle) for row, each in zip(rows, recordings, strict=True) for cycle in each[2]
    ]
    table = pd.DataFrame(rows).assign(cycles=[len(each[2]) for each in recordings])
    work.save_manifest(Manifest(name, name, True, table, pd.DataFrame(cycles, columns=CYCLE_COLUMNS), []))
    work.folder("clean/resampled")
    for path, (_, samples, _) in zip(work.resampled()["path"], recordings, strict=True):
        np.save(path, samples)


def lungs(sides, *, labelled, kinds=("normal", "crackles", "wheezes")):
    return [
        (
            {"side": side, "heard": kind * labelled},
            *chest(
                seconds=8,
                per_minute=28 + seed,
                crackles=kind == "crackles",
                wheezes=kind == "wheezes",
                seed=seed,
            ),
        )
        for seed, side in enumerate(sides)
        for kind in kinds
    ]


def test_the_stages_fit_on_training_patients_and_the_page_scores_the_rest(tmp_path, monkeypatch):
    monkeypatch.setenv("LUNGPRESS_WORKERS", "1")
    monkeypatch.setattr("lungpress.studies.examination.cases.MADE_UP", 1)
    SETTINGS["examination"]["shipped"]["thresholds"]["mixtures"] = 1
    detect = {"ridges": [0.1], "contexts": [False], "folds": 2}
    work = Workspace(SETTINGS | {"clean": {"sample_rate": 4000}, "detect": detect}, tmp_path)
    halves = ["train"] * 3 + ["test"]
    store(
        work,
        "sprsound",
        lungs(halves, labelled=True) + lungs(["train"], labelled=True, kinds=["poor quality"]),
    )
    store(replace(work, root=tmp_path / "external"), "icbhi", lungs(halves[2:], labelled=False))
    talk = voice(20000) + np.random.default_rng(0).normal(0, 0.01, 20000)
    voices = [
        ({"side": side, "diagnosis": kind}, talk, []) for side in halves[2:] for kind in ("speech", "crying")
    ]
    store(other(work, "not_lungs"), "not-lungs", voices)

    thresholds(work, "shipped")  # before KAUH is there
    Thresholds.model_validate(work.result("thresholds", "thresholds"))
    store(other(work, "kauh"), "kauh", lungs([""], labelled=True))
    examination(work, "shipped")
    keep_findings(work, "shipped")
    chosen_on, tested = (
        set(work.result(each, "answers")["recording"]) for each in ("thresholds", "examination")
    )
    assert not chosen_on & tested
    assert {"Dsprsound9", "Dicbhi5", "Dkauh0", "Dnot-lungs3"} <= tested

    page = Page(True, "plots", "..")
    words = "\n".join(section.write(work, page))
    assert "The thresholds that ship are not those fitted here" in words
    targets = page.tables["examination_targets"]
    assert words.count("MISSED") == words.count("where the target is") == (~targets["met"]).sum()
    assert page.tables["keep_findings"].set_index("codec")["agrees"]["keep_findings"] == 1
    for draw in page.figures.values():
        draw()


def test_an_unusable_recording_is_a_miss_and_a_near_miss_is_shown_as_one():
    wheezy = np.arange(1000)
    answers = pd.DataFrame(
        {"usable": wheezy < 900, "wheezes_found": wheezy < 849, "group": wheezy % 10}
    ).assign(set="copy", added="", heard="wheezes", rate=np.nan, answered_rate=np.nan, wheezes_marked=True)
    shares = share_table(answers.assign(crackles_found=False, crackles_marked=False), None)
    found, unusable = target_table(shares, {"copy": "sprsound"}).itertuples()
    assert (found.shown, found.counted, found.verdict) == ("84.9%", "849 of 1000", "MISSED")
    assert (unusable.value, unusable.verdict) == (pytest.approx(0.1), "met")
