import ast
import re
from collections import Counter
from importlib import import_module
from pathlib import Path

import grimp
import pytest
import yaml

from lungpress.moved import MOVED

ROOT = Path(__file__).parents[2]
STAGES = {
    name: entry.get("do", entry)
    for name, entry in yaml.safe_load((ROOT / "dvc.yaml").read_text())["stages"].items()
    if name != "configure"
}
PARAMS = yaml.safe_load((ROOT / "params.yaml").read_text())
SOURCES = {
    path: path.read_text() for name in ("src", "stages", "tools") for path in ROOT.glob(f"{name}/**/*.py")
}


@pytest.fixture(scope="module")
def graph():
    return grimp.build_graph("lungpress", cache_dir=None, exclude_type_checking_imports=True)


@pytest.mark.parametrize("name", STAGES)
def test_a_stage_depends_on_the_pins_and_on_all_the_code_it_uses(graph, name):
    stage, reached = STAGES[name], {"lungpress"}  # which it imports only for the version
    study, sections = stage["cmd"].split()[1], [key for key in stage["params"] if key in PARAMS]
    if study == "report":
        waiting = list(graph.find_matching_modules("lungpress.studies.*.section"))
    else:
        named = re.findall(r"_target_: (\S+)\.\w+", yaml.safe_dump([PARAMS[key] for key in sections]))
        waiting = [f"lungpress.studies.{study}.run", *named]
    while waiting:
        reached.add(module := waiting.pop())
        waiting += graph.find_modules_directly_imported_by(module) - reached
    paths = [Path("src", *module.split(".")) for module in reached - {"lungpress"}]
    assert [path for path in paths if not any(map(path.is_relative_to, stage["deps"]))] == []
    assert {"requirements.txt", "stages"} <= set(stage["deps"])
    assert ("src/lungpress/lung" in stage["deps"]) == ({"core/src", "core/include"} <= set(stage["deps"]))
    if study != "report":
        assert [each for each in stage["deps"] if "studies" in each] == [f"src/lungpress/studies/{study}"]


def test_nothing_reaches_into_dvc_or_numba():
    for path, source in SOURCES.items():
        assert not re.search(r"(?m)^\s*(from|import) dvc", source), path
        assert not re.search(r"numba\.(core|cpython|np)\b", source), path


def test_no_two_public_classes_share_a_name():
    nodes = (node for source in SOURCES.values() for node in ast.parse(source).body)
    names = Counter(node.name for node in nodes if isinstance(node, ast.ClassDef))
    assert [name for name, count in names.items() if count > 1 and name[0] != "_"] == [
        "Encoder"
    ]  # both are public


@pytest.mark.parametrize("old", MOVED)
def test_a_released_module_path_gives_the_moved_module(old):
    assert import_module(f"lungpress.{old}") is import_module(f"lungpress.{MOVED[old]}")


@pytest.mark.parametrize("target", (ROOT / "tests/golden/released_targets.txt").read_text().split())
def test_every_released_target_and_base_class_is_still_found(target):
    module, _, name = target.rpartition(".")
    assert getattr(import_module(module), name)
