import ast
import re
from collections import Counter
from importlib import import_module
from pathlib import Path

import pytest

from lungpress.moved import MOVED

ROOT = Path(__file__).parents[2]
SOURCES = {
    path: path.read_text() for name in ("src", "stages", "tools") for path in ROOT.glob(f"{name}/**/*.py")
}


def test_nothing_reaches_into_dvc_or_numba():
    for path, source in SOURCES.items():
        assert not re.search(r"(?m)^\s*(from|import) dvc", source), path
        assert not re.search(r"numba\.(core|cpython|np)\b", source), path


def test_no_two_public_classes_share_a_name():
    nodes = (node for source in SOURCES.values() for node in ast.parse(source).body)
    names = Counter(node.name for node in nodes if isinstance(node, ast.ClassDef))
    shared = {name: count for name, count in names.items() if count > 1 and name[0] != "_"}
    assert shared == {"Encoder": 2}  # both are released


@pytest.mark.parametrize("old", MOVED)
def test_a_released_module_path_gives_the_moved_module(old):
    assert import_module(f"lungpress.{old}") is import_module(f"lungpress.{MOVED[old]}")


@pytest.mark.parametrize("target", (ROOT / "tests/golden/released_targets.txt").read_text().split())
def test_every_released_target_and_base_class_is_still_found(target):
    module, _, name = target.rpartition(".")
    assert getattr(import_module(module), name)
