from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pytest
import yaml
from scipy import signal

from lungpress.codecs.standard import Aac, Flac, Mp3, Opus
from lungpress.scoring.codecs import round_trip
from lungpress.scoring.fidelity import correlation, prd_percent, snr_db
from lungpress.scoring.peers import HighPassed, PeerSearch, with_settings

SEARCH = PeerSearch(recordings=1, rate_allowance=0.03, choices={"toy": {"a": [0, 1, 2, 3], "b": [0, 1]}})
CHOICES = yaml.safe_load((Path(__file__).parents[2] / "conf/config.yaml").read_text())["peers"]["choices"]
TIMES = np.arange(12000) / 4000


@dataclass(frozen=True)
class Toy:
    a: int = 0
    b: int = 0


def judge(_, codecs):
    """More is better, but a = 3 buys it with bytes."""
    return {name: (toy.a + toy.b, 8 + (toy.a == 3)) for name, toy in codecs.items()}


def test_the_best_settings_within_the_rate_are_chosen():
    best, trials = SEARCH.best(
        {"toy_8": Toy(), "other": Toy()}, [0], judge, entries={"toy_8": {}, "other": {}}
    )
    assert best == {"toy_8": Toy(2, 1), "other": Toy()}
    assert (len(trials), trials.loc[trials["chosen"], "settings"].tolist()) == (5, ["a=2, b=1"])


def test_a_setting_that_the_entry_gives_is_kept_and_no_recordings_mean_no_search():
    assert SEARCH.best({"toy": Toy(1)}, [0], judge, entries={"toy": {"a": 1}})[0] == {"toy": Toy(1, 1)}
    assert SEARCH.best({"toy": Toy()}, [], judge, entries={"toy": {}})[0] == {"toy": Toy()}


def test_a_choice_that_the_codec_lacks_is_named():
    assert "peers.choices.toy.a: toy_8 does not take it" in next(SEARCH.problems({"toy_8": Flac()}))


@pytest.mark.parametrize(("name", "codec"), [("opus", Opus(16)), ("mp3", Mp3(16)), ("aac", Aac(16))])
def test_every_choice_gives_aligned_audio(name, codec):
    sweep = 0.5 * signal.chirp(TIMES, 300, 3, 800) * np.hanning(len(TIMES))
    for key, values in CHOICES[name].items():
        for value in values:
            output = round_trip(with_settings(codec, {key: value}), sweep)[1]
            assert np.argmax(signal.correlate(output, sweep)) == len(sweep) - 1, (key, value)
            assert snr_db(sweep, output) > 10, (key, value)


def test_the_high_pass_takes_the_rumble_alone():
    rumble, breath = (0.4 * np.sin(2 * np.pi * hz * TIMES) * np.hanning(len(TIMES)) for hz in (20, 300))
    assert snr_db(breath, round_trip(HighPassed(Flac(), 70), rumble + breath)[1]) > 60


def test_prd_and_correlation_have_their_closed_forms():
    x, other = np.sin(2 * np.pi * 100 * TIMES), np.cos(2 * np.pi * 100 * TIMES)
    assert prd_percent(x, x + 0.25 * other) == pytest.approx(25)
    assert (correlation(x, x + 0.75 * other), correlation(x, 0 * x)) == (pytest.approx(0.8), 0)
