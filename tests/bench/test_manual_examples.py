"""docs/bench.md, as written."""

import json
import re
import runpy
import shlex
import shutil
from pathlib import Path

import pytest
import soundfile

from lungpress.cli.main import main
from tests.lung.sounds import breath

MANUAL = (Path(__file__).parents[2] / "docs/bench.md").read_text(encoding="utf-8")


def example(language):
    return re.search(rf"(?s)```{language}\n(.*?)```", MANUAL)[1]


@pytest.fixture(autouse=True)
def cohort(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("cohort").mkdir()
    soundfile.write("cohort/a.wav", breath(2), 4000)


@pytest.mark.skipif(not shutil.which("ffmpeg"), reason="needs ffmpeg")
def test_the_outside_program_gets_the_rows_of_a_built_in_codec(capsys):
    assert main([*shlex.split(example("sh"))[1:], "--json"]) == 0
    result = json.loads(capsys.readouterr().out)
    first, *_, own = result["codecs"]
    assert (own["codec"], own.keys()) == ("mu_law", first.keys())
    assert (own["kbps"], own["snr_db"]) == (pytest.approx(32, abs=0.5), pytest.approx(37, abs=2))  # G.711's
    assert [result["added_sounds"]["codecs"]["mu_law"][key] for key in ("fine", "coarse", "wheeze")] == [
        1
    ] * 3
    assert result["crackle_runs"]["codecs"]["mu_law"] == {"run_pop": 1, "run_fine": 1}


def test_the_python_codec_and_judge_are_scored():
    Path("my_bench.py").write_text(example("python"))
    table = runpy.run_path("my_bench.py", run_name="__main__")["table"]
    worst = table[table["judge"] == "worst"].set_index("codec")["value"]
    assert (worst["mine"], worst["silence"]) == pytest.approx((0.5 / 127, 0.9), rel=0.01)
