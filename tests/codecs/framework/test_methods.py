import numpy as np
import pytest

from lungpress.audio.clean import Cleaning, clean, normalise_peak
from lungpress.audio.read import find_audio, read_mono
from lungpress.base.errors import LungpressError
from lungpress.codecs.framework.methods import paper_methods
from lungpress.codecs.framework.payload import rebuild
from lungpress.studies.framework.reconstruct import reconstruction_scores

METHODS = paper_methods()
TIME = np.arange(8000) / 4000
TONES = 0.5 * np.sin(2 * np.pi * 150 * TIME + 1) + 0.3 * np.sin(2 * np.pi * 520 * TIME)


def encode(name, samples):
    method = METHODS[name]
    return method.encode(
        method.transform.forward(samples, sample_rate=4000), frames=len(samples), sample_rate=4000
    )


@pytest.mark.parametrize("name", METHODS)
def test_the_payload_alone_rebuilds_tones_with_their_phase(name):
    rebuilt, rate = rebuild(METHODS[name].compress(TONES, 4000))
    assert rate == 4000
    assert np.mean((rebuilt - TONES) ** 2) < 0.01 * np.mean(TONES**2)


@pytest.mark.parametrize("name", METHODS)
@pytest.mark.parametrize("samples", [np.zeros(4000), np.array([0.5, -0.5, 0.1])], ids=["silence", "short"])
def test_silence_and_short_audio_stay_finite(name, samples):
    encoded = encode(name, samples)
    assert all(np.isfinite(values).all() for values in encoded.features.values())
    rebuilt, _ = rebuild(encoded.payload)
    assert rebuilt.shape == samples.shape
    assert np.abs(rebuilt).max() <= 2 * np.abs(samples).max()


def test_method_b_has_the_papers_features_and_must_send_its_atoms():
    encoded = encode("B", np.random.default_rng(0).normal(size=8000))
    sizes = {"U": 153, "S": 9, "Vt": 90}
    assert {name: len(values) for name, values in encoded.features.items()} == {
        f"{part}_{factor}": size for part in ("real", "imag") for factor, size in sizes.items()
    }
    assert encoded.features_per_part == 252
    assert 0 < len(encoded.payload) - 2 * (252 + 10 * 8000) < 500


@pytest.mark.parametrize("source", ["demo", "icbhi-filtered"])
def test_method_bs_features_do_not_follow_the_last_bit(request, source):
    folder = request.getfixturevalue("cohort" if source == "demo" else "real_data")
    paths, rng = find_audio(folder if source == "demo" else folder / source), np.random.default_rng(0)
    for path in paths[:: len(paths) // 16]:
        clip = normalise_peak(clean(read_mono(path, sample_rate=4000), Cleaning())[:28_000]).astype(
            np.float32
        )
        moved = np.nextafter(clip, rng.choice(np.float32([-2, 2]), len(clip)))
        before, after = (np.concatenate([*encode("B", each).features.values()]) for each in (clip, moved))
        np.testing.assert_allclose(after, before, rtol=1e-4, atol=1e-3, err_msg=path.name)


def test_method_c_finds_the_tones():
    np.testing.assert_array_equal(encode("C", TONES).features["real_peaks"][:2], [150, 520])


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (lambda data: data[:-9], "cut short"),
        (lambda data: b"RIFF" + data[4:], "not a payload"),
        (lambda data: data[:4] + b"\x09" + data[5:], "version 9"),
    ],
)
def test_a_spoilt_payload_is_refused(spoil, message):
    with pytest.raises(LungpressError, match=message):
        rebuild(spoil(METHODS["C"].compress(TONES, 4000)))


def test_the_scores_are_the_papers_equations():
    other = TONES + np.cos(2 * np.pi * 70 * TIME)
    expected = {
        "mse": 0.5,
        "correlation": np.corrcoef(TONES, other)[0, 1],
        "silence_mse": (0.5**2 + 0.3**2) / 2,
    }
    assert reconstruction_scores(TONES, other) == pytest.approx(expected)
    assert reconstruction_scores(TONES, 0 * TONES)["correlation"] == 0


def test_method_b_beats_the_paper_on_real_recordings(real_data):
    scores = []
    for path in find_audio(real_data / "icbhi-unfiltered")[::7]:
        clip = normalise_peak(clean(read_mono(path, sample_rate=4000), Cleaning())[:28_000])
        scores.append(reconstruction_scores(clip, rebuild(METHODS["B"].compress(clip, 4000))[0]))
    assert np.mean([score["mse"] for score in scores]) <= 0.031
    assert np.mean([score["correlation"] for score in scores]) >= 0.70
