from dataclasses import replace

import numpy as np
import pytest

from lungpress.examination.keep_findings import RATES_KBPS, agrees, choose_rate, matched
from lungpress.examination.record import RECORD_LENGTH, describe, in_words
from lungpress.examination.whole import examine
from lungpress.models.cycles.marks import Mark
from tests.examination.chests import RATE, chest

WHEEZY, NORMAL = (chest(seconds=8, per_minute=30, wheezes=each)[0] for each in (1.0, 0.0))


def test_marks_match_as_a_search_of_every_pair_does():
    rng = np.random.default_rng(0)
    for _ in range(50):
        one, other = (
            [
                Mark(rng.choice(["crackles", "wheezes"]), a, a + b, 1)
                for a, b in rng.integers(1, (20, 4), (n, 2))
            ]
            for n in rng.integers(8, size=2)
        )
        assert matched(one, other) == sum(
            any(
                a.sound == b.sound and a.start_seconds < b.end_seconds > b.start_seconds < a.end_seconds
                for b in other
            )
            for a in one
        )


def test_a_copy_may_lose_or_gain_one_mark_in_ten():
    marks, base = [Mark("wheezes", n, n + 0.5, 1) for n in range(12)], examine(NORMAL, RATE)
    agreeing = [
        n for n in range(13) if agrees(replace(base, marks=marks[:10]), replace(base, marks=marks[:n]))
    ]
    assert agreeing == [9, 10, 11]
    assert not agrees(base, replace(base, usable=False))
    assert not agrees(base, replace(base, wheezes=replace(base.wheezes, found=True)))


@pytest.mark.parametrize(
    ("good", "lowest", "chosen"), [({1.5, 8}, None, 1.5), ({1.5, 8}, 5.5, 8), ((), 20, None)]
)
def test_the_lowest_rate_that_keeps_every_channel_is_taken(good, lowest, chosen):
    assert set(good) <= set(RATES_KBPS)
    original = np.column_stack([NORMAL, WHEEZY])
    choice = choose_rate(
        lambda: [original],
        RATE,
        lambda kbps: [original if kbps in good else original[:, [0, 0]]],
        min_kbps=lowest,
    )
    assert (choice.kbps, len(choice.record)) == (chosen, RECORD_LENGTH)
    assert "usable, wheezes found; 100% of the marks kept" in in_words(choice.record)


def test_stored_records_keep_their_meaning():
    fields = {
        "detector": "3fa2c1",
        "usable": True,
        "crackles": True,
        "wheezes": False,
        "marks_kept_percent": 91,
    }
    assert describe("1 3fa2c1 uc- 091") == fields
    assert "not usable; no marks" in in_words("1 3fa2c1 --- ---")
    assert describe("2 later") == {"record": "2 later"}
