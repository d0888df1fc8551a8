import subprocess
import sys
import tomllib
from pathlib import Path

import numpy as np
import pytest

import lungpress
from tests.lung.sounds import breath


def test_info_describes_the_file():
    data = lungpress.compress(np.column_stack([breath(1.5, rate=8000)] * 2), 8000)
    info = lungpress.info(data)
    assert (info.version, info.sample_rate, info.channels, info.frames, info.seconds) == (
        2,
        8000,
        2,
        12_000,
        1.5,
    )
    assert (info.band, info.low_hz, info.high_hz, info.coding_rate, info.blocks) == (
        "wide",
        20,
        2000,
        4000,
        1,
    )
    assert info.bytes == len(data)
    assert 3.8 < info.kbps == pytest.approx(len(data) * 8 / 1.5 / 2 / 1000)
    assert info.kbps <= 4


def test_a_clip_too_short_for_its_ceiling_warns():
    with pytest.warns(UserWarning, match="too short for 4 kbit/s"):
        data = lungpress.compress(breath(0.002), 4000)
    assert len(data) < 32
    assert lungpress.decompress(data)[0].shape == (8,)


def test_salvage_warns_of_what_was_lost():
    data = lungpress.compress(breath(11), 4000, kbps=0.5)
    with pytest.warns(UserWarning, match="10.24 s to 11.00 s is unchecked"):
        assert len(lungpress.decompress(data[:-3], salvage=True)[0]) == 44_000
    with pytest.warns(UserWarning, match="Lost: 10.24 s to the end"):
        assert len(lungpress.decompress(data[: data.rindex(b"\xa7\x4c\3")], salvage=True)[0]) == 40_960


@pytest.mark.parametrize(
    ("samples", "rate", "settings", "problem"),
    [
        (np.zeros(0), 4000, {}, "empty"),
        (np.zeros((5, 0)), 4000, {}, "empty"),
        (np.append(np.zeros(2000), np.nan), 4000, {}, "NaN.*at 0.500 s"),
        (np.array([np.inf], np.float32), 4000, {}, "infinity"),
        (np.zeros(9, np.int16), 4000, {}, "divide 16-bit integers"),
        (np.zeros((2, 2, 2)), 4000, {}, "shape"),
        (np.zeros((2, 4000)), 4000, {}, "transpose"),
        (np.zeros(604_801), 1, {"band": "full"}, "168 hours"),
        (np.zeros(9), 0, {}, "sample rate"),
        (np.zeros(9), 4000.5, {}, "whole number"),
        (np.zeros(9), 100, {"band": "lung"}, "full band"),
        (np.zeros(9), 40, {}, "full band"),
        (np.zeros(9), 4000, {"kbps": 2, "snr_db": 20}, "one of them"),
        (np.zeros(9), 4000, {"kbps": "2"}, "0.5 to 32"),
        (np.zeros(9), 4000, {"snr_db": 200}, "1 to 80"),
        (np.zeros(9), 4000, {"coding_rate": 10}, "coding rate"),
        (np.zeros(9), 4000, {"tune": "music"}, "diagnosis or waveform"),
        (np.zeros(9), 4000, {"lossless": True, "kbps": 2}, "takes no rate"),
        (np.full(9, 0.1), 4000, {"lossless": True}, "integers"),
        (np.ones(9), 4000, {"lossless": True}, "integers"),
        (np.zeros(9), 4000, {"tags": {"AGE": 7}}, "not all text"),
    ],
)
def test_bad_input_is_refused_with_its_cause(samples, rate, settings, problem):
    with pytest.raises(lungpress.LungpressError, match=problem):
        lungpress.compress(samples, rate, **settings)


def test_the_version_is_the_projects():
    project = tomllib.loads((Path(__file__).parents[1] / "pyproject.toml").read_text())["project"]
    assert lungpress.__version__ == project["version"]


def test_the_codec_imports_no_heavy_library():
    code = "import sys, lungpress; print('numpy' in sys.modules)"
    code += "; import lungpress.lung.whole; print(*sys.modules)"
    eager, *modules = subprocess.run(
        [sys.executable, "-c", code], capture_output=True, text=True, check=True
    ).stdout.split()
    assert eager == "False"
    assert not {
        "scipy",
        "numba",
        "soundfile",
        "librosa",
        "pandas",
        "pydantic",
        "sklearn",
        "matplotlib",
        "av",
    } & set(modules)
