import subprocess
import sys
from pathlib import Path

import pytest
import yaml
from pydantic import InstanceOf

from lungpress.audio.clean import Cleaning
from lungpress.base.errors import LungpressError
from lungpress.codecs.framework.methods import Method, paper_methods
from lungpress.datasets.demo import Demo
from lungpress.models.default_model import DefaultModel
from lungpress.models.extraction import Extraction
from lungpress.scoring import training
from stages import check, configure
from stages.common import section

ROOT = Path(__file__).parents[2]


def test_params_yaml_is_what_conf_composes(checkout):
    configure.main()
    committed = subprocess.run(
        ["git", "show", "HEAD:params.yaml"], cwd=ROOT, capture_output=True, text=True, check=False
    )
    # After a run on other data the working file differs, and the committed one must then match.
    assert Path("params.yaml").read_text() in ((ROOT / "params.yaml").read_text(), committed.stdout)


def test_each_stage_depends_on_the_code_it_imports():
    result = subprocess.run(
        [sys.executable, ROOT / "tools/update_deps.py", "--check"], capture_output=True, check=False
    )
    assert result.returncode == 0, result.stderr


def test_the_commands_use_the_pipelines_settings(checkout):
    configure.main()
    assert section("dataset", InstanceOf[Demo]) == Demo()
    assert section("clean", Cleaning) == Cleaning()
    assert section("compress", dict[str, InstanceOf[Method]]) == paper_methods()
    assert section("classify.default_model", DefaultModel) == DefaultModel()
    features = section("features", Extraction)
    light = {name: each for name, each in features.sets.items() if not each.costly}
    assert (light, features.codec) == (training.EXTRACTION.sets, training.EXTRACTION.codec)


@pytest.mark.parametrize(
    "choice",
    [
        *(
            "grid=quick",
            "grid=paper",
            "transform=pywavelets",
            "dataset=icbhi",
            "external=none",
            "augment=none",
        ),
        *("method=A", "model=tree", "model=forest", "codecs=flac", "clean=minimal"),
    ],
)
def test_each_choice_in_conf_passes_the_check_and_changes_something(checkout, choice):
    configure.main()
    before = Path("params.yaml").read_text()
    configure.main(choice)
    check.main()
    assert Path("params.yaml").read_text() != before


def test_the_paper_grid_is_the_papers():
    grid = yaml.safe_load((ROOT / "conf/grid/paper.yaml").read_text())
    assert (grid["trees"], grid["depths"]) == (list(range(100, 601, 50)), list(range(10, 101, 10)))


@pytest.mark.parametrize(
    ("override", "message"),
    [
        ("clean.smoothing_samples=10", "clean: smoothing_samples must be odd"),
        ("+clean.smothing=3", "clean.smothing: there is no such setting"),
        ("classify.models.forest.trees=many", "classify.models.forest.trees: .*not 'many'"),
        ("compress.B.rank=11", "compress.B: rank is above atoms"),
        ("transform.morlet.max_hz=2500.0", "transform.morlet.max_hz: is over half"),
        ("codecs.entries.lung_2.kbps=99", "codecs.entries.lung_2: "),
        ("codecs.entries.flac._target_=lungpress.Nothing", "codecs.entries.flac._target_: "),
        ("classify.method=C", "classify.feature_sets: real_U.* is not one of real_peaks"),
        (
            "classify.default_model.candidates=[[whisper]]",
            "classify.default_model.candidates: whisper is not",
        ),
        ("tasks.two_class=[COPD]", "tasks.*two_class"),
        ("dataset=kauh", "dataset.source: .*DATA=folder"),
        ("+clasify.seed=1", "clasify: there is no such section"),
    ],
)
def test_a_wrong_setting_is_named(checkout, override, message):
    configure.main(override)
    with pytest.raises(LungpressError, match=f"Setting {message}"):
        check.main()


def test_a_data_path_may_hold_anything(checkout):
    Path(name := "O'Neil's ward, b=2 [é]").mkdir()
    configure.main("dataset=folder", f"dataset.source={name}")
    assert section("dataset.source", str) == section("download.watch", str) == str(checkout / name)
    with pytest.raises(LungpressError, match="absent: does not exist"):
        configure.main("dataset=folder", "dataset.source=absent")
