import numpy as np
import pandas as pd
import pytest
from sklearn import metrics

from lungpress.scoring.cycle_scores import challenge_scores
from lungpress.scoring.intervals import resample_patients
from lungpress.scoring.paired import Patients, against_peers, estimate

RNG = np.random.default_rng(0)
GROUPS = pd.Series(RNG.integers(25, size=400))
TRUTH = RNG.random(400) < 0.3
SCORES = np.round(TRUTH + RNG.normal(size=400), 1)  # with ties


@pytest.mark.parametrize("draw", [0, 1, 77])
def test_each_draw_is_scikit_learns_score_with_the_patients_repeated(draw):
    whose, draws = resample_patients(GROUPS.to_frame("group"))
    weights, patients = whose @ draws[draw - 1] if draw else None, Patients(GROUPS)
    area = metrics.roc_auc_score(TRUTH, SCORES, sample_weight=weights)
    kappa = metrics.cohen_kappa_score(TRUTH, SCORES > 0.5, sample_weight=weights)
    assert patients.auc(TRUTH, SCORES)[draw] == pytest.approx(area)
    assert patients.kappa(TRUTH, SCORES > 0.5)[draw] == pytest.approx(kappa)


def test_a_paired_interval_finds_a_steady_gap_that_separate_intervals_hide():
    level, ones = GROUPS.to_numpy(float), np.ones(len(GROUPS))
    draws = {
        "lung_4": Patients(GROUPS).ratio(level + 0.1, ones),
        "opus_8": Patients(GROUPS).ratio(level, ones),
    }
    assert estimate("x", draws["lung_4"])["x_low"] < estimate("x", draws["opus_8"])["x"]
    (row,) = against_peers({"snr": draws}).to_numpy().tolist()
    assert row == ["snr", "lung_4", "opus_8", *[pytest.approx(0.1)] * 3]


def test_the_sprsound_score_is_the_mean_of_two_means():
    rows = pd.DataFrame({"group": "a", "label": [0, 0, 0, 0, 1, 3], "answer": [0, 0, 0, 2, 2, 0]})
    assert challenge_scores(rows)["challenge_score"] == pytest.approx((0.625 + 0.6) / 2)
    assert challenge_scores(rows.assign(answer=0))["challenge_score"] == 0.25


def test_a_share_has_no_interval_unless_five_patients_add_to_its_denominator():
    for patients, has_interval in ((4, False), (5, True)):
        among = (patients > GROUPS).to_numpy()
        found = estimate("x", Patients(GROUPS).ratio(TRUTH & among, among))
        assert (found["x"], np.isfinite(found["x_low"])) == (pytest.approx(TRUTH[among].mean()), has_interval)
