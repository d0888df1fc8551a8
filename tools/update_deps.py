"""Make each stage in dvc.yaml depend on exactly the Python files that it imports.

Folders, data and paths with a ${variable} are listed by hand and kept. The files in a listed folder count as
imported, since settings may name any class there. With --check, nothing is written and a difference fails.
"""

import ast
import io
import sys
from collections.abc import Iterable, Iterator
from functools import cache
from pathlib import Path

from ruamel.yaml import YAML

ROOT = Path(__file__).resolve().parents[1]
# Classes that only conf/ names, in stages that do not depend on their whole folder.
NAMED_IN_CONF = {
    "embed": ["src/lungpress/classify/features/encoder.py"],
}


@cache
def imports(path: Path) -> frozenset[Path]:
    """The project's own modules that `path` imports, at any depth of nesting. Packages hold no code."""
    names = set()
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            names |= {alias.name for alias in node.names}
        elif isinstance(node, ast.ImportFrom) and node.module:
            names |= {node.module, *(f"{node.module}.{alias.name}" for alias in node.names)}
    files = (base / f"{name.replace('.', '/')}.py" for name in names for base in (ROOT, ROOT / "src"))
    return frozenset(file for file in files if file.is_file())


def closure(paths: Iterable[Path]) -> set[Path]:
    found, waiting = set(), list(paths)
    while waiting:
        if (path := waiting.pop()) not in found:
            found.add(path)
            waiting += imports(path)
    return found


def wanted(stage: str, listed: list[str]) -> Iterator[str]:
    by_hand = [dep for dep in listed if not dep.endswith(".py") or "$" in dep]
    folders = [ROOT / dep for dep in by_hand if dep.startswith("src/") and "$" not in dep]
    starts = [ROOT / "stages" / f"{stage}.py", *(ROOT / name for name in NAMED_IN_CONF.get(stage, []))]
    starts += [file for folder in folders for file in folder.rglob("*.py")]
    yield from by_hand
    for path in sorted(closure(starts)):
        if not any(path.is_relative_to(folder) for folder in folders):
            yield path.relative_to(ROOT).as_posix()


def updated(text: str) -> str:
    yaml = YAML()
    yaml.indent(mapping=2, sequence=4, offset=2)
    yaml.preserve_quotes, yaml.width = True, 120
    pipeline = yaml.load(text)
    for name, stage in pipeline["stages"].items():
        stage = stage.get("do", stage)
        stage["deps"] = list(wanted(name, stage["deps"]))
    out = io.StringIO()
    yaml.dump(pipeline, out)
    return out.getvalue()


if __name__ == "__main__":
    file = ROOT / "dvc.yaml"
    before = file.read_text(encoding="utf-8")
    if sys.argv[1:] != ["--check"]:
        file.write_text(updated(before), encoding="utf-8")
    elif updated(before) != before:
        sys.exit("dvc.yaml's deps differ from what the stages import. Run: make deps")
