import json
from pathlib import Path

import numpy as np
import pytest
from scipy import signal

import lungpress
from lungpress.base.errors import LungpressError
from lungpress.models.model_file import load_model
from lungpress.models.network.ensemble import span_scores, step_scores
from lungpress.shipped import DETECTOR_FILE, shipped_detector

GOLDEN = Path(__file__).parents[1] / "golden/model"


def breaths(seconds, *, wheezes_at=(), crackles_at=()):
    t, rng = np.arange(seconds * 4000) / 4000, np.random.default_rng(0)
    noise = signal.sosfilt(
        signal.butter(2, (100, 400), "bandpass", fs=4000, output="sos"), rng.normal(size=len(t))
    )
    samples = noise * (0.3 + np.sin(np.pi * t / 1.5) ** 2) + 0.003 * rng.normal(size=len(t))
    for start in wheezes_at:
        samples += np.sin(2 * np.pi * (420 * t + 8 * np.sin(3 * t))) * ((t > start) & (t < start + 0.8))
    for start in (first + offset for first in crackles_at for offset in rng.uniform(0, 0.5, 10)):
        since = (t - start).clip(0)
        samples += 6 * np.sin(2 * np.pi * 350 * since) * np.exp(-since / 0.003)
    return samples / 20


def test_wheezes_are_marked_and_crackles_score_highest_where_they_are():
    wheezes, crackles = (3.4, 63.4), (9.5, 69.5)
    samples = breaths(75, wheezes_at=wheezes, crackles_at=crackles)
    marks = [m for m in lungpress.load_model().classify(samples, 4000).marks if m.sound == "wheezes"]
    overlaps = [[m.start_seconds < at + 0.8 and m.end_seconds > at for at in wheezes] for m in marks]
    assert np.any(overlaps, axis=0).all()
    assert np.any(overlaps, axis=1).all()
    scores = step_scores(*shipped_detector().detector.listen(samples))[:, 0]
    peaks = np.array([scores[:600].argmax(), 600 + scores[600:].argmax()]) * 0.064
    np.testing.assert_allclose(peaks, np.add(crackles, 0.25), atol=0.3)
    assert lungpress.load_model().classify(breaths(15), 4000).marks == []


@pytest.mark.xfail(
    strict=True, reason="known: it misses a lone run of crackles, and marks a loud tone's ends"
)
def test_the_shipped_detector_marks_sounds_where_they_are_also_late_in_a_long_recording():
    places = {"wheezes": (3.4, 63.4), "crackles": (9.5, 69.5)}
    samples = breaths(75, wheezes_at=places["wheezes"], crackles_at=places["crackles"])
    marks = lungpress.load_model().classify(samples, 4000).marks
    for sound, starts in places.items():
        middles = np.array([(m.start_seconds + m.end_seconds) / 2 for m in marks if m.sound == sound])
        distances = np.abs(middles[:, np.newaxis] - np.add(starts, 0.3))
        assert max(distances.min(axis=0).max(), distances.min(axis=1).max()) < 0.5
    assert lungpress.load_model().classify(breaths(15), 4000).marks == []


def test_the_gain_and_an_offset_do_not_count():
    ensemble, samples = shipped_detector().detector, breaths(9, wheezes_at=[3.4])
    np.testing.assert_allclose(
        ensemble.listen(samples)[0], ensemble.listen(1e-4 * samples + 1e-3)[0], atol=0.02
    )


@pytest.mark.parametrize("samples", [np.zeros(9000), np.ones(1), np.eye(1, 9000, 5000)[0], breaths(2)[:257]])
def test_odd_audio_gives_finite_scores(samples):
    scores = span_scores(*shipped_detector().detector.listen(samples), np.array([[0, 1], [50, 51]]))
    assert np.isfinite(scores).all()


@pytest.mark.parametrize("version", [1, 2])
def test_a_stored_network_gives_its_answers_and_can_be_saved_again(tmp_path, version):
    lungpress.load_model(GOLDEN / f"network-v{version}.json").save(tmp_path / "again.json")
    model = load_model(tmp_path / "again.json")
    marks = model.marks(breaths(12, wheezes_at=[3.4], crackles_at=[9.5]))
    expected = json.loads((GOLDEN / f"network-v{version}-answers.json").read_text())
    assert [vars(mark) for mark in marks] == [pytest.approx(mark, abs=0.002) for mark in expected]
    assert model.version == version


def test_a_stored_network_gives_its_tracks():
    tracks = load_model(GOLDEN / "network-v2.json").detector.tracks(breaths(3, wheezes_at=[1.2]))
    expected = json.loads((GOLDEN / "network-v2-tracks.json").read_text())
    assert tracks._asdict() == {name: pytest.approx(values, abs=0.01) for name, values in expected.items()}


def test_the_ensemble_pools_to_its_members_mean_odds_and_its_tracks_hold_what_listen_gives():
    ensemble, samples = shipped_detector().detector, breaths(5, wheezes_at=[1.2])
    members = [ensemble.tracks(samples, member) for member in range(len(ensemble.networks))]
    whole, odds = ensemble.tracks(samples), np.exp([each.sounds for each in members])
    np.testing.assert_allclose(np.exp(whole.sounds).mean(axis=0), odds.mean(axis=(0, 1)), rtol=1e-6)
    np.testing.assert_allclose(whole.phase_cos, np.mean([each.phase_cos for each in members], axis=0))
    np.testing.assert_allclose(ensemble.evidence(ensemble.tracks(samples).sounds), ensemble.listen(samples))
    assert ensemble.member_without(ensemble.left_out[-1][0]) == len(members) - 1
    assert ensemble.member_without("nobody") is None


def test_steady_noise_is_not_breathing():
    ensemble = shipped_detector().detector
    assert ensemble.tracks(np.random.default_rng(0).normal(size=40_000)).breathing.mean() < -1


@pytest.mark.parametrize(
    "change", [{"version": 1}, {"version": 1, "features": "pictures"}, {"detector": {"left_out": []}}]
)
def test_a_file_whose_parts_disagree_is_refused(tmp_path, change):
    fields = json.loads((GOLDEN / "network-v2.json").read_text())
    detector = fields["detector"] | change.get("detector", {})
    (tmp_path / "a.json").write_text(json.dumps(fields | change | {"detector": detector}))
    with pytest.raises(LungpressError, match=r"a\.json: is damaged"):
        load_model(tmp_path / "a.json")


@pytest.mark.parametrize(
    "damage", [lambda text: text[:-8], lambda text: "!" + text, lambda text: "/" * len(text)]
)
def test_damaged_weights_are_refused(tmp_path, damage):
    fields = json.loads(DETECTOR_FILE.read_text())
    fields["detector"]["networks"][0] = damage(fields["detector"]["networks"][0])
    (tmp_path / "a.json").write_text(json.dumps(fields))
    with pytest.raises(LungpressError, match=r"a\.json: is damaged"):
        load_model(tmp_path / "a.json")
