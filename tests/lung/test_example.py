"""The program of core/examples/lung.c, and the examples of docs/library.md."""

import re
import shutil
import subprocess

import numpy as np
import pytest
import soundfile

import lungpress
from tests.lung.programs import compile_program
from tests.lung.sounds import breath
from tests.web.node import node
from tools.build_core import CORE, ROOT
from tools.check_codec import GOLDEN

STEREO = np.c_[breath(1.001, rate=8000), breath(1.001, rate=8000, seed=1)]


@pytest.fixture(scope="module")
def program(tmp_path_factory):
    return compile_program(CORE / "examples/lung.c", tmp_path_factory.mktemp("example") / "lung")


@pytest.fixture
def lung(program, tmp_path):
    def run(arguments):
        done = subprocess.run([program, *arguments.split()], cwd=tmp_path, capture_output=True, text=True)
        return done.returncode, done.stderr

    return run


@pytest.mark.parametrize("container", ["WAV", "WAVEX"])
@pytest.mark.parametrize("subtype", ["PCM_16", "PCM_24", "PCM_32", "FLOAT", "DOUBLE"])
def test_a_wav_becomes_pythons_file(lung, tmp_path, container, subtype):
    soundfile.write(tmp_path / "a.wav", STEREO, 8000, subtype, format=container)
    with (tmp_path / "a.wav").open("ab") as file:
        file.write(b"LIST\4\0\0\0INFO")
    assert lung("encode a.wav a.lung 2.5") == (0, "")
    expected = lungpress.compress(*soundfile.read(tmp_path / "a.wav"), kbps=2.5)
    assert (tmp_path / "a.lung").read_bytes() == expected


def test_every_golden_file_becomes_pythons_samples(lung, tmp_path):
    for path in GOLDEN.glob("*.lung"):
        data = shutil.copy(path, tmp_path / "a.lung").read_bytes()
        assert lung("decode a.lung a.wav") == (0, "")
        (samples, rate), (expected, own_rate) = soundfile.read(tmp_path / "a.wav"), lungpress.decompress(data)
        assert rate == own_rate
        np.testing.assert_array_equal(
            samples, expected if lungpress.info(data).lossless else np.float32(expected)
        )


def test_a_failure_names_its_file_and_cause_and_leaves_the_output_alone(lung, tmp_path):
    for name, samples, subtype in [
        ("good", STEREO, "PCM_16"),
        ("short", STEREO[:20], "PCM_16"),
        ("empty", STEREO[:0], "PCM_16"),
        ("ulaw", STEREO, "ULAW"),
        ("nan", STEREO * np.nan, "FLOAT"),
    ]:
        soundfile.write(tmp_path / name, samples, 8000, subtype, format="WAV")
    good = (tmp_path / "good").read_bytes()
    files = {"cut": good[:9000], "twice": good * 2, "headless": good[:30], "out": b"mine"}
    for name, data in (files | {"cut.lung": (GOLDEN / "v2_default.lung").read_bytes()[:-9]}).items():
        (tmp_path / name).write_bytes(data)
    for arguments, pattern in {
        "encode absent out": "absent: No such file",
        "encode good absent/out": "absent/out: No such file",
        "encode good good": "good: The output would replace it",
        "encode good out 40": "32",
        "encode good out fast": "usage",
        "encode good out 0": "usage",
        "decode cut.lung out 4": "usage",
        "encode short out": "short: It is too short",
        "encode empty out": "empty: .*audio",
        "encode ulaw out": "ulaw: Its samples are not",
        "encode nan out": "nan: .*NaN",
        "encode cut out": "cut: Its header's length",
        "encode twice out": "twice: Its header's length",
        "encode headless out": "headless: Its WAV header is damaged",
        "encode cut.lung out": "cut.lung: It is not a plain WAV",
        "decode good out": r"good: .*not a \.lung",
        "decode cut.lung out": "cut.lung: .*cut short",
    }.items():
        code, message = lung(arguments)
        assert code == 1 + (pattern == "usage"), arguments
        assert re.search(pattern, message), (arguments, message)
        assert (tmp_path / "out").read_bytes() == b"mine"


@pytest.mark.parametrize("language", ["c", "js"])
def test_the_guides_example_prints_what_the_guide_says(tmp_path, language):
    guide = (ROOT / "docs/library.md").read_text(encoding="utf-8")
    ((source, printed),) = re.findall(rf"(?ms)^```{language}\n(.*?)^```\s+It prints `(.*?)`", guide)
    (path := tmp_path / {"c": "main.c", "js": "main.mjs"}[language]).write_text(source)
    shutil.copytree(ROOT / "web", tmp_path / "web")
    command = [compile_program(path, tmp_path / "main")] if language == "c" else [node(), path]
    assert subprocess.check_output(command, cwd=tmp_path, text=True) == f"{printed}\n"
