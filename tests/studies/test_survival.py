import re
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from sklearn import metrics

from lungpress.audio.read import read_mono
from lungpress.bench.panel import logistic_chances
from lungpress.bench.trees import TreeDetector
from lungpress.codecs.standard import Flac
from lungpress.datasets.icbhi import read_icbhi
from lungpress.models.cycles.labels import cycle_table
from lungpress.models.default_model import DefaultModel
from lungpress.models.model_file import load_model
from lungpress.models.splits import PatientSplit
from lungpress.scoring.cycle_scores import class_scores, cycle_scores
from lungpress.scoring.detections import hearings, panel_table
from lungpress.scoring.paired import Patients
from lungpress.studies.survival.agreement import integrity_table
from lungpress.studies.survival.answers import Listeners, disease_models, measure_integrity
from lungpress.studies.survival.kept import Tally, added_findings, detected_findings, kept_table
from lungpress.studies.survival.question import answer_and_catch
from lungpress.studies.survival.rates import lowest_rates

DETECTOR = load_model(Path(__file__).parents[1] / "golden/model/cycles-v1.json").detector


class Hiss:
    """Sends the length alone."""

    def compress(self, samples, sample_rate):
        return len(samples).to_bytes(4)

    def decompress(self, payload):
        return np.random.default_rng(0).normal(0, 0.1, int.from_bytes(payload)), 4000


@pytest.fixture
def answers():
    rng = np.random.default_rng(0)
    truth = rng.choice(4, 600, p=[0.5, 0.3, 0.15, 0.05])
    before = np.where(rng.random(600) < 0.6, truth, 0)
    after = np.where(rng.random(600) < 0.7, before, rng.integers(4, size=600))
    rows = pd.DataFrame({"truth": truth, "label": truth, "before": before, "answer": after})
    return rows.assign(group=np.arange(600) % 30, recording="a", codec="x_2", question="cycles")


def test_agreement_kappa_and_class_scores_are_scikit_learns(answers):
    sizes = pd.DataFrame([{"codec": "x_2", "recording": "a", "bytes": 5000, "kbps": 2.0}])
    row = integrity_table(answers, sizes, {}).iloc[0]
    truth, before, after = answers["truth"], answers["before"], answers["answer"]
    assert row["agreement"] == pytest.approx(metrics.accuracy_score(before, after))
    assert row["kappa"] == pytest.approx(metrics.cohen_kappa_score(before, after))
    assert row["crackle_recall"] == pytest.approx(100 * metrics.recall_score(truth % 2, after % 2))
    assert row["wheeze_recall"] == pytest.approx(100 * metrics.recall_score(truth // 2, after // 2))
    np.testing.assert_allclose(
        class_scores(answers)[["precision", "recall", "f1", "support"]].T,
        metrics.precision_recall_fscore_support(truth, after),
    )


def test_the_icbhi_score_needs_the_exact_abnormal_class():
    rows = pd.DataFrame({"group": "a", "label": [0, 0, 0, 0, 1, 3], "answer": [0, 0, 0, 2, 1, 1]})
    assert [cycle_scores(rows)[name] for name in ("specificity", "sensitivity", "score")] == [75, 50, 62.5]
    assert cycle_scores(rows.assign(answer=0))["score"] == 50


def test_more_cycles_of_the_same_patients_do_not_narrow_an_interval(answers):
    once, often = cycle_scores(answers), cycle_scores(pd.concat([answers] * 9))
    assert once["score_low"] < once["score"] < once["score_high"]
    assert often["score_low"] == pytest.approx(once["score_low"])


def test_the_rate_that_keeps_90_per_cent_is_interpolated_where_it_does_so_for_good():
    shares = {"a_1": 0.91, "a_2": 0.85, "a_8": 0.95, "b_6": 0.8, "c_3": 0.95, "few_9": 1, "noise": 1}
    spread = np.r_[0, np.linspace(-0.08, 0.08, 2001)]
    heard = pd.DataFrame({"kbps": [1, 2, 8, 6, 3, 9, np.nan], "recordings": [40] * 5 + [6, 40]}, list(shares))
    rows = lowest_rates(Tally({"run_fine": {key: each + spread for key, each in shares.items()}}, heard, {}))
    assert rows["family"].tolist() == ["a", "b", "c"]
    np.testing.assert_allclose(rows["run_fine"], [4, np.nan, 3])
    assert rows["run_fine_words"].tolist() == ["4.0 (≤1.0 to >8.0)", ">6.0", "≤3.0 (≤3.0 to >3.0)"]


def test_a_rate_that_keeps_detections_by_raising_alarms_says_so_and_so_does_the_answer():
    heard = pd.DataFrame({"kbps": [1, 4, 16, 8], "recordings": 40}, ["lung_1", "lung_4", "lung_16", "opus_8"])
    measures = {"detected_crackle": [1, 0.95, 0.99, 0.7], "detected_crackle_alarms": [0.91, 0.05, 0.11, 0]}
    draws = {
        key: {codec: np.array([value, np.nan]) for codec, value in zip(heard.index, values, strict=True)}
        for key, values in measures.items()
    }
    tally = Tally(draws, heard, {})
    assert lowest_rates(tally)["detected_crackle_words"].tolist() == ["≤1.0, with 91% false alarms", ">8.0"]
    answer, catch = answer_and_catch(kept_table(tally))
    assert re.findall(r"[\d.]*\d%?", answer) == ["4.0", "95%", "10", "8.0", "70%"]
    assert re.findall(r"[\d.]*\d%?", catch) == ["5%", "16.0", "11%", "1.0", "91%"]


def test_inventions_are_a_rate_for_each_minute_and_every_share_has_its_counts():
    counts = pd.DataFrame({"kind": ["run_pop", "fine", "coarse", "wheeze"], "invented": [np.nan, 1, 2, 3]})
    counts = counts.assign(
        codec="a", recording="r", group="p", kbps=4, level_db=15, seconds=20, added=8, kept=6
    )
    rows = kept_table(added_findings(counts)).set_index("measure")
    assert rows.loc["added_invented", "value"] == pytest.approx(6)
    assert rows.loc["run_pop", ["value", "sounds", "recordings", "patients"]].tolist() == [0.75, 8, 1, 1]
    assert rows["value_low"].isna().all()


def test_the_panel_tells_a_shifted_threshold_from_lost_evidence_and_from_false_alarms():
    label = np.repeat([0, 1], 100)
    before = np.r_[np.arange(100), np.arange(100) + 70.5]  # the threshold is 90, so 80 are found
    afters = {"uncompressed": before, "shifted": before - 40, "alarmed": before + 500, "lost": 0 * before}
    chances = pd.concat(
        pd.DataFrame({"detector": name, "codec": codec, "label": label, "wheeze": 0, "device": ""}).assign(
            crackle=before if name == "steady" else after,
            group=np.arange(200) % 10,
            recording="a",
            cycle=np.arange(200),
        )
        for name in ("steady", "touchy")
        for codec, after in afters.items()
    )
    few = chances[(chances["codec"] == "shifted") & (chances["cycle"] >= 180)].assign(codec="few")
    heard = list(hearings(pd.concat([few, chances])))
    rows = panel_table(heard, Patients(heard[0].cycles["group"])).query("detector == 'touchy'")
    lost = 0.5 - metrics.roc_auc_score(label, before)
    expected = [[0.5, 0, 0], [1, 1, 0], [0, 0, lost], [0, 0, lost]]  # the last is always "normal"
    np.testing.assert_allclose(rows[["kept", "new_alarms", "auc_change"]], expected, atol=1e-12)
    worst = kept_table(detected_findings(heard, pd.Series())).set_index(["measure", "codec"])["value"]
    assert (worst["detected_crackle", "shifted"], worst["detected_crackle_alarms", "alarmed"]) == (0.5, 1)
    assert worst["detected_crackle", "few"] == 1  # of the cycles that it got


def test_a_lossless_codec_keeps_every_answer_and_hiss_no_more_than_chance(cohort):
    manifest, load = read_icbhi(cohort), partial(read_mono, sample_rate=4000)
    cycles = cycle_table(manifest.recordings, manifest.cycles)
    panel = {"logistic": partial(logistic_chances, DETECTOR), "trees": TreeDetector.train(cycles, load=load)}
    results = measure_integrity(
        {"flac": Flac(), "hiss": Hiss()},
        manifest.recordings,
        cycles,
        listeners=Listeners(panel, DETECTOR),
        tasks={},
        load=load,
    )
    table = integrity_table(results.answers, results.sizes, {}).set_index("codec")
    assert table.loc["flac", ["agreement", "kappa"]].tolist() == [1, 1]
    assert table.loc["hiss", ["bytes", "kbps", "kappa"]].tolist() == pytest.approx([4, 0.008, 0])
    kept = detected_findings(list(hearings(results.chances)), pd.Series()).measures["detected_crackle"]
    assert [kept[name][0] for name in ("flac", "silence", "always_normal")] == [1, 0, 0]


def test_no_disease_model_is_asked_about_a_patient_it_trained_on(make_examples):
    examples = make_examples({"a": 15, "b": 15}, values=200)  # only who they are could give their class away
    default = DefaultModel(candidates=[["x"]])
    models = disease_models(examples, {"task": ["a", "b"]}, model=default, split=PatientSplit(3, 0))["task"]
    right = [
        models[row.recording].logits({"x": examples.features["x"][[row.Index]]}).argmax()
        == (row.diagnosis == "b")
        for row in examples.table.itertuples()
    ]
    assert np.mean(right) < 0.75
