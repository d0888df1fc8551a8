import json
from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from scipy.io import wavfile
from sklearn.metrics import roc_auc_score

from lungpress.audio.read import read_mono
from lungpress.base.errors import LungpressError
from lungpress.codecs.standard import Flac
from lungpress.datasets.sprsound import read_sprsound
from lungpress.datasets.sprsound_diagnoses import TABLE
from lungpress.models.cycles.features import SPAN_COLUMNS
from lungpress.models.cycles.labels import cycle_table
from lungpress.models.features.background import Background
from lungpress.models.network.ensemble import evidence, span_scores
from lungpress.report.figures import save_figure
from lungpress.report.markdown import select
from lungpress.report.page import Page
from lungpress.shipped import shipped_detector
from lungpress.studies import check_settings
from lungpress.studies.diagnosis import diagnose_peers, findings, section
from lungpress.studies.diagnosis.diagnose import diagnose, to_be_coded
from lungpress.studies.diagnosis.diagnose_lung import diagnose_lung
from lungpress.studies.diagnosis.settings import Coded
from lungpress.studies.diagnosis.tables import codec_table, lowest_rates
from lungpress.studies.recordings.run import clean, download
from lungpress.workspace.artifacts import Workspace
from stages.configure import compose

ROOT = Path(__file__).parents[2]
RATE, CHILDREN = 8000, 6
LUNG = "lungpress.codecs.lung_codec.LungCodec"


def write_children(folder):
    """Asthma wheezes. Pneumonia and the controls differ in nothing, but each child has a hum of their own."""
    rng, time, table = np.random.default_rng(0), np.arange(int(2.5 * RATE)) / RATE, [",patient_num,disease"]
    (folder / "train").mkdir(parents=True)
    for number, disease in enumerate(["Asthma", "Pneumonia (severe)", "Control Group"] * CHILDREN):
        table.append(f"{number},{9000 + number},{disease}")
        hum = sum(0.1 * np.sin(2 * np.pi * hz * time) for hz in rng.uniform(700, 1700, 3))
        wheeze = (disease == "Asthma") * 0.3 * np.sin(2 * np.pi * 400 * time) * (abs(time - 1) < 0.4)
        for site in (1, 2, 3)[: 2 + (number == 0)]:
            sound = (0.03 * rng.normal(size=len(time)) + hum + wheeze) * (site < 3)
            path = folder / f"train/{9000 + number}_{2 + number % 5}.0_0_p{site}_{number}{site}.wav"
            wavfile.write(path, RATE, np.int16(sound * 32767))
            path.with_suffix(".json").write_text(json.dumps({"event_annotation": []}))
    (folder / TABLE).parent.mkdir()
    (folder / TABLE).write_text("\n".join(table))


@pytest.fixture(scope="module")
def work(tmp_path_factory):
    root = tmp_path_factory.mktemp("diagnosis")
    write_children(root / "copy")
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(ROOT)
        patch.setattr(diagnose_peers, "codecs_of", lambda *_, **__: {"flac": Flac()})
        settings = compose(["dataset=sprsound", f"dataset.source={root / 'copy'}", "tasks=false"]).settings
        study = settings["diagnosis"]
        study["folds"] |= {"fewest_patients": CHILDREN, "folds": 3, "repeats": 2}
        for part in (part for parts in study["models"].values() for part in parts):
            part |= {"inner_folds": 2, "ridges": [1.0]}
        study["paper"]["forest"]["trees"] = 3
        study["lung"] = {f"lung_{kbps}": {"_target_": LUNG, "kbps": kbps} for kbps in (2, 16)}
        study["peers"] = {"searched": ["flac", "opus_8"], "others": {}}
        settings["augment"]["clip_seconds"] = 2.0
        check_settings(work := Workspace(settings, root / "data"))
        for stage in (download, clean, diagnose, diagnose_peers.diagnose_peers, diagnose_lung):
            stage(work)
    return work


@pytest.fixture(scope="module")
def page(work):
    page = Page(synthetic=True, images="plots", docs="docs")
    page.add(lambda draft: section.write(work, draft))
    return page


def test_a_sound_is_found_and_a_child_is_not_recognised(work, page):
    scores = page.tables["diagnosis"].set_index(["task", "model"])["auc"]
    assert scores["asthma", "with_findings"] > 0.95
    assert scores["pneumonia", "with_findings"] < 0.75  # a model that had heard the child's hum would get 1
    answers = work.result("diagnose", "answers")
    assert len(scores) == 2 * 7
    for (task, model), own in answers.groupby(["task", "model"]):
        assert own.groupby("patient").size().tolist() == [2] * 2 * CHILDREN
        reference = roc_auc_score(own["diagnosis"] == task.capitalize(), own["log_odds"])
        assert scores[task, model] == pytest.approx(reference)
    assert "No diagnosis uses 9000_2.0_0_p3_03: silent, or under 2 s." in work.notes


def test_the_stored_models_answer_as_they_did_when_they_were_fitted(work):
    after = work.result("diagnose_peers", "answers")
    for codec in ("uncompressed", "flac"):
        rows = select(after, codec=codec).rename(columns={"log_odds": "after"})
        rows = rows.merge(work.result("diagnose", "answers")).query("abs(log_odds) < 10")
        assert len(rows) > 100
        np.testing.assert_allclose(rows["after"], rows["log_odds"], atol=0.01)
    assert "No diagnosis is made after opus_8: not among the codecs." in work.notes


def test_the_report_sets_codecs_between_no_codec_and_the_floors(page, tmp_path):
    rows = select(page.tables["diagnosis_codecs"], model="with_findings", task="asthma").set_index("codec")
    assert rows.loc[["uncompressed", "flac"], "changed"].tolist() == [0, 0]
    assert rows.loc["silence", "changed"] > 0.3
    assert rows.loc["lung_16", "auc"] > 0.95
    assert 1 < rows.loc["lung_2", "kbps"] <= 2
    assert "with the best peer, FLAC" in page.answers[0].answer
    save_figure(page.figures["diagnosis_rate"](), tmp_path / "rate.png", source="test")
    assert len(page.figures["diagnosis_rate_by_task"]().axes) == 4


def test_it_is_skipped_without_its_classes(work, tmp_path):
    for name in ("download", "clean"):
        (tmp_path / name).symlink_to(work.root / name)
    other = work.parameters["diagnosis"] | {"tasks": {"copd": ["COPD", "Control"]}}
    absent = Workspace({**work.parameters, "diagnosis": other}, tmp_path)
    for stage in (diagnose, diagnose_peers.diagnose_peers, diagnose_lung):
        stage(absent)
    assert "skipped for COPD against Control" in absent.notes[-1]
    assert not list(section.write(absent, Page(synthetic=True, images="", docs="")))


def test_an_unknown_feature_set_is_refused(work):
    study = work.parameters["diagnosis"] | {"models": {"mine": [{"candidates": [["pitch"]]}]}}
    with pytest.raises(LungpressError, match=r"diagnosis\.models: pitch is not one of"):
        check_settings(replace(work, parameters={**work.parameters, "diagnosis": study}))


def test_changed_answers_and_the_lowest_rate_are_counted_as_by_hand():
    odds = {
        "uncompressed": [2, 1, -1, -2],
        "a_1": [2, 1, -1, -2],
        "a_2": [-3, 1, -1, -2],
        "a_4": [9, 8, -7, -6],
    }
    odds["b_4"] = [5, 4, 3, 2]  # in the right order, and all called the first class
    names = {"patient": list("pqrs"), "group": list("pqrs"), "diagnosis": list("XXYY")}
    answers = pd.concat(
        pd.DataFrame({"task": "t", "model": "m", "repeat": 0, "codec": codec, "log_odds": each, **names})
        for codec, each in odds.items()
    )
    rates = pd.DataFrame({"codec": ["a_1", "a_2", "a_4", "b_4"], "kbps": [1.0, 2, 4, 4]})
    rows = select(codec_table(answers, rates, {"t": ["X", "Y"]}), task="t")
    assert rows["changed"].tolist() == [0, 0, 0.25, 0, 0.5]
    assert rows["auc"].tolist() == [1, 1, 0.5, 1, 1]
    lowest = lowest_rates(rows, most_changed=0.1)
    np.testing.assert_array_equal(lowest[["kbps", "fewest_changed"]], [[4, 0], [np.nan, 0.5]])


def test_coded_recordings_are_capped_and_spread_over_sites():
    rows = [
        (f"{child}-{index}", str(child), str(child), "XY"[child > 1], site)
        for child in range(8)
        for index, site in enumerate("aaaaaabc")
    ]
    recordings = pd.DataFrame(rows, columns=["recording", "patient", "group", "diagnosis", "site"])
    chosen = to_be_coded(recordings, Coded(patients=4, recordings=3))
    assert chosen.groupby("diagnosis")["patient"].nunique().tolist() == [2, 4]
    assert set(chosen.groupby("patient")["site"].agg(lambda sites: "".join(sorted(sites)))) == {"abc"}


def test_the_background_follows_the_level_and_not_a_brief_sound():
    noise = np.random.default_rng(0).normal(size=40_000) / 100
    knocked = noise + 50 * noise * (np.arange(len(noise)) < 400)
    np.testing.assert_allclose(Background().extract(10 * noise), Background().extract(noise) + 20, atol=0.01)
    np.testing.assert_allclose(Background().extract(knocked), Background().extract(noise), atol=0.3)


def test_each_training_patient_of_the_shipped_detector_has_one_network():
    left_out = shipped_detector().detector.left_out
    names = [name for own in left_out for name in own]
    assert len(names) == len(set(names)) == shipped_detector().training.patients
    expected = [network for network, own in enumerate(left_out) for _ in own]
    assert findings.unseen_networks(names) == expected


def test_those_networks_give_the_detectors_published_held_out_scores(real_data):
    manifest, ensemble = read_sprsound(real_data / "sprsound"), shipped_detector().detector
    cycles = cycle_table(manifest.recordings, manifest.cycles).query("side == 'train'")
    cycles = cycles.assign(network=findings.unseen_networks(cycles["patient"]))
    scores = []
    for (path, network), own in cycles.groupby(["path", "network"], sort=False):
        samples = read_mono(Path(path), sample_rate=4000)
        heard = evidence(samples, [ensemble.weights[network]], context=ensemble.context)
        scores.append(span_scores(*heard, own[SPAN_COLUMNS].to_numpy()))
    found = roc_auc_score(cycles[["crackles", "wheezes"]], np.concatenate(scores), average=None)
    (table,) = ROOT.glob("docs/results/*/tables/shipping.csv")
    published = select(pd.read_csv(table), dataset="sprsound", scored="Training folds")
    np.testing.assert_allclose(found, published[["crackle_auc", "wheeze_auc"]].iloc[0], atol=1e-4)
