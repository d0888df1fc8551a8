from collections import Counter
from pathlib import Path

import numpy as np
import pytest
import yaml

from lungpress.audio.augment import Augmentation, Clip, draw_clips, render_clip
from lungpress.audio.stethoscope import DeviceAugmentation

PAPER = Augmentation(**yaml.safe_load((Path(__file__).parents[2] / "conf/augment/paper.yaml").read_text()))
TONE = np.sin(2 * np.pi * 400 * np.arange(8000) / 4000).astype(np.float32)


def draw(label, recording="a"):
    return list(draw_clips(PAPER, recording=recording, label=label, frames=80_000, sample_rate=4000))


def render(steps, samples=TONE):
    return render_clip(samples, Clip(1, 0, steps, 5, True), seconds=2, sample_rate=4000)


def test_icbhi_gives_the_papers_counts():
    counts = Counter()
    for label, recordings in {"COPD": 793, "Healthy": 35, "Pneumonia": 37}.items():
        counts.update((label, clip.in_paper_set) for n in range(recordings) for clip in draw(label, str(n)))
    assert counts == {
        ("COPD", True): 793,
        ("Healthy", True): 735,
        ("Pneumonia", True): 740,
        ("Pneumonia", False): 37,
    }


def test_draws_depend_on_the_recording_alone():
    assert draw("Healthy") == draw("Healthy") != draw("Healthy", "b")
    assert len({clip.start_frame for clip in draw("Healthy")}) == 1


def test_every_pair_renders_the_same_twice_and_leaves_the_global_generator_alone():
    before = np.random.get_state()[1].copy()  # noqa: NPY002
    for clip in draw("Pneumonia"):
        first = render(clip.steps)
        np.testing.assert_array_equal(first, render(clip.steps))
        assert (first.shape, np.abs(first).max()) == ((8000,), 1)
    np.testing.assert_array_equal(np.random.get_state()[1], before)  # noqa: NPY002


@pytest.mark.parametrize(
    ("steps", "hz"), [({"pitch_semitones": 2.0}, 400 * 2 ** (2 / 12)), ({"stretch_rate": 0.85}, 400)]
)
def test_pitch_moves_only_when_asked(steps, hz):
    assert np.abs(np.fft.rfft(render(steps))).argmax() / 2 == pytest.approx(hz, rel=0.01)


def test_noise_has_the_drawn_snr():
    noisy = render({"noise_snr_db": 20.0})
    tone = TONE * (noisy @ TONE) / (TONE @ TONE)
    assert 10 * np.log10(tone.var() / (noisy - tone).var()) == pytest.approx(20, abs=0.3)


def test_a_short_recording_is_padded():
    np.testing.assert_allclose(render({}, TONE[:100]), np.pad(TONE[:100] / TONE.max(), (0, 7900)), atol=1e-6)


def test_another_stethoscope_changes_a_tones_level_and_adds_its_noise():
    settings = DeviceAugmentation(min_noise_snr_db=30.0, max_noise_snr_db=30.0)
    gains = []
    for copy in range(3):
        altered = settings.apply(TONE, sample_rate=4000, recording="a", copy=copy)
        gains.append(altered @ TONE / (TONE @ TONE))
        assert 10 * np.log10((gains[-1] * TONE).var() / (altered - gains[-1] * TONE).var()) == pytest.approx(
            30, abs=0.3
        )
    assert np.ptp(np.log(gains)) > 0.1
