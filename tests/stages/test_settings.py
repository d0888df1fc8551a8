import subprocess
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
from stages import configure
from stages.common import open_workspace
from tests.stages.running import append, commit, python
from tools import compose, publish

ROOT = Path(__file__).parents[2]


def setting(key, kind):
    return open_workspace().setting(key, kind)


def edit(name, old, new):
    text = Path(name).read_text()
    assert old in text
    Path(name).write_text(text.replace(old, new))


def test_params_yaml_is_what_conf_composes(checkout):
    compose.main()
    committed = subprocess.run(
        ["git", "show", "HEAD:params.yaml"], cwd=ROOT, capture_output=True, text=True, check=False
    )
    # After a run on other data the working file differs, and the committed one must then match.
    assert Path("params.yaml").read_text() in ((ROOT / "params.yaml").read_text(), committed.stdout)


def test_the_commands_use_the_pipelines_settings(checkout):
    compose.main()
    assert setting("dataset", InstanceOf[Demo]) == Demo(recordings_per_copd_patient=2, seconds=9)
    assert setting("clean", Cleaning) == Cleaning()
    assert setting("compress", dict[str, InstanceOf[Method]]) == paper_methods()
    assert setting("classify.default_model", DefaultModel) == DefaultModel()
    features = setting("features", Extraction)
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
    compose.main()
    before = Path("params.yaml").read_text()
    compose.main(choice)
    configure.main()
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
    compose.main(override)
    with pytest.raises(LungpressError, match=f"Setting {message}"):
        configure.main()


def test_a_training_that_was_left_unfinished_is_not_published(checkout):
    compose.main()
    commit(checkout)
    Path("data/checkpoints/run").mkdir(parents=True)
    with pytest.raises(LungpressError, match="is from an unfinished run"):
        publish.main("cnn")


def test_a_data_path_may_hold_anything(checkout):
    Path(name := "O'Neil's ward, b=2 [é]").mkdir()
    compose.main("dataset=folder", f"dataset.source={name}")
    assert setting("dataset.source", str) == setting("download.watch", str) == str(checkout / name)
    with pytest.raises(LungpressError, match="absent: does not exist"):
        compose.main("dataset=folder", "dataset.source=absent")


def test_an_edit_of_conf_is_taken_up_and_keeps_the_data_and_overrides(checkout, cohort):
    compose.main("dataset=icbhi", f"dataset.source={cohort}", "classify.folds=3")
    edit("conf/config.yaml", "examples_per_class: 1", "examples_per_class: 2")
    configure.main()
    keys = ("reconstruct.examples_per_class", "classify.folds", "dataset.source")
    assert [setting(key, object) for key in keys] == [2, 3, str(cohort)]


def test_make_repro_without_options_returns_to_the_demo(checkout, cohort):
    compose.main("dataset=icbhi", f"dataset.source={cohort}")
    python(checkout, "tools.compose")  # in a process of its own, where Hydra starts for the first time
    assert setting("dataset._target_", str).endswith(".Demo")


def test_an_edit_of_params_yaml_runs_or_is_refused_but_is_never_lost(checkout):
    compose.main()
    edit("params.yaml", "examples_per_class: 1", "examples_per_class: 2")
    compose.main()
    configure.main()
    with pytest.raises(LungpressError, match="was edited by hand"):
        compose.main("grid=quick")
    append("conf/config.yaml", "# an edit\n")
    with pytest.raises(LungpressError, match="were both edited"):
        configure.main()
    assert setting("reconstruct.examples_per_class", int) == 2


@pytest.mark.slow
def test_an_experiment_composes_what_make_does_and_keeps_the_data_and_any_edit(checkout, cohort):
    data = (
        "dataset=icbhi",
        f"dataset.source={cohort}",
        "external=icbhi",
        f"external.dataset.source={cohort}",
    )
    compose.main(*data, "compress.B.rank=4")
    wanted = open_workspace().parameters | {"composed": None}
    compose.main(*data, "classify.folds=3")
    commit(checkout)
    said = python(checkout, "dvc", "exp", "run", "-S", "compress.B.rank=4", "configure")
    assert open_workspace().parameters | {"composed": None} == wanted
    assert "keeps dataset=icbhi" in said
    assert "classify.folds=3 holds only if" in said

    edit("params.yaml", "examples_per_class: 1", "examples_per_class: 2")
    assert "was edited by hand" in python(checkout, "dvc", "exp", "run", "configure", succeeds=False)
    assert setting("reconstruct.examples_per_class", int) == 2
