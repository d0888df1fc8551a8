import numpy as np
import pytest
from scipy import signal

from lungpress.base.errors import LungpressError
from lungpress.studies.adaptive_dct.experiments import Experiments, run_experiments
from lungpress.studies.adaptive_dct.figures import allocation_figure, paper_table, snr_figure


def breaths_and_swallows(seed):
    """Quiet noise around 1,200 Hz, with loud noise under 300 Hz in every fourth frame."""
    noise = np.random.default_rng(seed).normal(size=128 * 160)
    quiet = signal.lfilter(*signal.butter(2, (900, 1500), "bandpass", fs=4000), noise)
    loud = signal.lfilter(*signal.butter(2, 300, fs=4000), noise)
    return np.where(np.arange(len(noise)) // 128 % 4, 0.05 * quiet, 0.5 * loud)


@pytest.fixture(scope="module")
def results():
    recordings = {name: [breaths_and_swallows(seed)] for seed, name in enumerate("abc")}
    return run_experiments(recordings | {"mute": [np.zeros(9000)]}, 4000, Experiments(panel_subjects=2))


def test_every_method_runs_at_every_rate_and_the_silent_subject_is_named(results):
    assert len(results.scores) == 3 * 5 * 6
    assert results.scores.groupby("subject")["in_panel"].first().sum() == 2
    assert [note.split(":")[0] for note in results.notes] == ["Subject mute is left out"]


def test_gains_and_flags_count_toward_the_papers_bits_a_sample(results):
    scores = results.scores
    budget = scores["paper_kbps"] * 1000 / 10_240 * 128 * 80 / 8
    assert (scores["frame_bytes"] <= budget).all()
    is_full = (scores["method"] == "uniform") & (scores["paper_kbps"] == 32)  # 30 coefficients of 10 bits
    assert (scores["frame_bytes"] >= 0.96 * budget)[~is_full].all()


def test_two_allocations_follow_the_two_sounds(results):
    rows = results.allocations.query("paper_kbps == 4")
    centre = {name: np.average(each["hz"], weights=each["bits"]) for name, each in rows.groupby("frames")}
    assert centre["non-stationary"] < 300
    assert 900 < centre["stationary"] < 1500


def test_switching_wins_and_fixing_it_in_advance_costs_little(results):
    table = paper_table(results.scores).set_index("method")
    assert table.loc["adaptive", "gain_db"] > 3
    assert table.loc["predefined", "gain_db"] == pytest.approx(table.loc["adaptive", "gain_db"], abs=1.5)
    assert table["subjects"].to_dict() == dict.fromkeys(table.index, 3) | {"predefined": 1}
    assert table.loc["uniform", "paper_gain_db"] == pytest.approx(12.47 - 20.48)
    assert table.loc["adaptive", "paper_gain_db"] == 3


def test_the_figures_draw_the_tables(results):
    left, right = snr_figure(results.scores).axes
    means = results.scores.query("method == 'uniform'").groupby("paper_kbps")["snr_db"].mean()
    assert list(left.lines[0].get_ydata()) == pytest.approx(means.tolist())
    assert right.get_legend_handles_labels()[1] == ["variance", "adaptive", "predefined"]
    steps = allocation_figure(results.allocations).axes[0].lines
    assert [line.get_ydata().sum() for line in steps] == [200 - 5, 200 - 5]


def test_one_subject_runs_without_the_third_experiment():
    results = run_experiments({"a": [breaths_and_swallows(0)]}, 4000)
    assert "predefined" not in paper_table(results.scores)["method"].tolist()
    assert "Predefined allocations are left out" in results.notes[0]
    assert "Too few subjects" in allocation_figure(results.allocations).axes[0].texts[0].get_text()
    assert snr_figure(results.scores).axes[1].get_legend_handles_labels()[1] == ["variance", "adaptive"]


def test_no_usable_subject_is_an_error():
    with pytest.raises(LungpressError, match="enough sound"):
        run_experiments({"a": [np.ones(100)]}, 4000)
