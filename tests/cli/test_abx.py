import json
import random
from math import comb
from pathlib import Path

import pytest

GOLDEN = Path(__file__).parents[1] / "golden/abx/made-up-v1.json"


def saved(name, *, trials=slice(None), **changes):
    answers = json.loads(GOLDEN.read_text())
    (test,) = answers["tests"]
    test.update(changes, trials=test["trials"][trials])
    Path(name).write_text(json.dumps(answers))
    return name


def at_least(correct, trials, chance):
    return sum(comb(trials, k) * chance**k * (1 - chance) ** (trials - k) for k in range(correct, trials + 1))


def test_twelve_of_sixteen_gets_the_binomials_tails(lungpress):
    code, output, messages = lungpress("abx", GOLDEN, "--json")
    (row,) = json.loads(output)["codecs"]
    assert (code, messages, row["correct"], row["trials"], row["share"]) == (0, "", 12, 16, 0.75)
    assert row["p"] == pytest.approx(2517 / 2**16)
    assert (at_least(12, 16, row["low"]), at_least(13, 16, row["high"])) == pytest.approx((0.025, 0.975))
    line = lungpress("abx", GOLDEN)[1].splitlines()[1]
    assert " ".join(line.split()) == "lung_2 (synthetic) 1 12 of 16 75% (48% to 93%) 0.038"


@pytest.mark.parametrize("order", [1, -1])
def test_a_test_counts_once_and_synthetic_audio_stays_apart(lungpress, order):
    files = [GOLDEN, saved("early", trials=slice(5)), saved("short", id="b", trials=slice(3))]
    files.append(saved("real", id="c", synthetic=False))
    _, output, messages = lungpress("abx", *files[::order], "--json")
    rows = [[row[key] for key in ("synthetic", "tests", "trials")] for row in json.loads(output)["codecs"]]
    assert rows == [[False, 1, 16], [True, 2, 19]]
    copies, unfinished = messages.splitlines()
    assert "passed over: 1" in copies
    assert unfinished.startswith("short: a test of lung_2 ends after 3 of 16")


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('"version": 1', '"version": 2', "format version 2"),
        ("lungpress-abx", "lungpress-model", "holds no answers"),
        ("]\n}", "", "holds no answers"),
        ('"answer": "A"', '"answer": "C"', "tests.0.trials.1.answer"),
        ('"planned": 16', '"planned": 15', "more trials than were planned"),
        ('"answer": "A"', '"answer": "B"', "gives other answers"),
        ("lung_2", "opus_8", "gives other answers"),
    ],
)
def test_a_file_that_cannot_be_trusted_is_refused_by_name(lungpress, old, new, message):
    Path("bad.json").write_text(GOLDEN.read_text().replace(old, new))
    code, output, messages = lungpress("abx", GOLDEN, "bad.json")
    assert (code, output, messages.startswith("lungpress: bad.json: ")) == (1, "", True)
    assert message in messages


def test_a_file_without_a_trial_is_refused(lungpress):
    assert "none: holds no answered trial" in lungpress("abx", saved("none", trials=slice(0)))[2]


def test_a_damaged_file_is_scored_or_named(lungpress):
    rng, codes = random.Random(0), set()
    for _ in range(100):
        data = bytearray(GOLDEN.read_bytes())
        data[rng.randrange(len(data))] = rng.randrange(256)
        Path("a.json").write_bytes(data)
        code, output, messages = lungpress("abx", "a.json")
        assert "12 of 16" in output if code == 0 else "a.json: " in messages
        codes.add(code)
    assert codes == {0, 1}
