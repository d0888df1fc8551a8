from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import yaml
from scipy import signal

from lungpress.bench.search import best_settings
from lungpress.bench.trip import round_trip
from lungpress.codecs.standard import Aac, Flac, Mp3, Opus
from lungpress.scoring.fidelity import correlation, prd_percent, snr_db
from lungpress.scoring.peers import HighPassed, PeerSearch, with_settings

SEARCH = PeerSearch(recordings=1, rate_allowance=0.03, choices={"toy": {"a": [0, 1, 2, 3], "b": [0, 1]}})
CHOICES = yaml.safe_load((Path(__file__).parents[2] / "conf/config.yaml").read_text())["peers"]["choices"]
TIMES = np.arange(12000) / 4000


@dataclass(frozen=True)
class Toy:
    a: int = 0
    b: int = 0


def search(codecs, entries, asked=None):
    """For `more`, a = 3 would be best, but buys that with bytes. For `less`, a = 0 would be, but fails."""

    def rows_of(toys):
        ([] if asked is None else asked).extend(toys.values())
        return pd.DataFrame(
            {"codec": name, "kbps": 8 + (toy.a == 3), "more": toy.a + toy.b, "less": -toy.a - toy.b}
            for name, toy in toys.items()
            if toy.a
        )

    return best_settings(SEARCH, codecs, rows_of, ["more", "less"], entries=entries)


def test_each_judge_gets_the_best_settings_within_the_rate_and_no_variant_is_coded_twice():
    chosen, trials = search({"toy_8": Toy(2), "other": Toy(2)}, {"toy_8": {}, "other": {}}, asked := [])
    assert chosen == {"more": {"toy_8": {"b": 1}}, "less": {"toy_8": {"a": 1}}}
    assert trials.loc[trials["chosen"], "settings"].tolist() == ["b=1", "a=1"]
    assert len(asked) == len(set(asked)) == 6


def test_a_setting_that_the_entry_gives_is_kept_and_a_codec_that_fails_is_not_searched():
    assert search({"toy": Toy(1)}, {"toy": {"a": 1}})[0]["more"] == {"toy": {"b": 1}}
    assert search({"toy": Toy(0)}, {"toy": {"a": 0}})[0]["more"] == {}


def test_a_choice_that_the_codec_lacks_is_named():
    assert "peers.choices.toy.a: toy_8 does not take it" in next(SEARCH.problems({"toy_8": Flac()}))


@pytest.mark.parametrize(("name", "codec"), [("opus", Opus(16)), ("mp3", Mp3(16)), ("aac", Aac(16))])
def test_every_choice_gives_aligned_audio(name, codec):
    sweep = 0.5 * signal.chirp(TIMES, 300, 3, 800) * np.hanning(len(TIMES))
    for key, values in CHOICES[name].items():
        for value in values:
            changed = with_settings(codec, {key: value})
            output = changed.decompress(changed.compress(sweep, 4000))[0]
            assert np.argmax(signal.correlate(output, sweep)) == len(sweep) - 1, (key, value)
            assert snr_db(sweep, output) > 10, (key, value)


def test_the_high_pass_takes_the_rumble_alone():
    rumble, breath = (0.4 * np.sin(2 * np.pi * hz * TIMES) * np.hanning(len(TIMES)) for hz in (20, 300))
    assert snr_db(breath, round_trip(HighPassed(Flac(), 70), rumble + breath).samples) > 60


def test_prd_and_correlation_have_their_closed_forms():
    x, other = np.sin(2 * np.pi * 100 * TIMES), np.cos(2 * np.pi * 100 * TIMES)
    assert prd_percent(x, x + 0.25 * other) == pytest.approx(25)
    assert (correlation(x, x + 0.75 * other), correlation(x, 0 * x)) == (pytest.approx(0.8), 0)
