"""Write the code that each stage runs into its `deps` in dvc.yaml: python -m tools.deps.

That is every file which the stage's module imports, however indirectly, and the data files that those name.
A stage lists what it loads by name, as with `_target_`, under `meta.loads`. A package that is used whole is
listed as its folder, so a new plug-in in it counts at once. `meta.reads` lists folders of code that the stage
reads without running it.
"""

import ast
import re
import textwrap
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import Any

import grimp
import yaml

from stages.common import run

PIPELINE = Path("dvc.yaml")
ALWAYS = ["requirements.txt", "stages/run"]  # the rest that starts a stage changes no result
BESIDE = {  # what a module needs that no import shows
    "lungpress.lung.core": ["core/include", "core/src", "tools/build_core.py"],
    "torch": ["requirements-torch.txt"],
    "transformers": ["requirements-torch.txt"],
}
_CODE = ("src/", "stages/", "core/", "tools/", "requirements")
_BUILT = ("liblung.", "lung.dll", "lung.sha256")


def is_code(dep: str) -> bool:
    return dep.startswith(_CODE)


def read_stages() -> dict[str, dict[str, Any]]:
    return dict(yaml.safe_load(PIPELINE.read_bytes())["stages"])


def code_deps(stage: dict[str, Any], *, folders: bool = True) -> list[str]:
    """Of one entry of dvc.yaml. Without `folders`, a package's files are listed one by one."""
    graph, meta = _graph(), stage.get("meta", {})
    loads = [name for each in meta.get("loads", []) for name in ([each] if isinstance(each, str) else each)]
    named = [module for pattern in loads for module in sorted(graph.find_matching_modules(pattern))]
    if unknown := [pattern for pattern in loads if not graph.find_matching_modules(pattern)]:
        raise SystemExit(f"error: {PIPELINE}: meta.loads names {unknown[0]}, which is no module. Correct it.")
    packages = [name for name in named if graph.find_children(name)]
    waiting = {_entry_point(stage["cmd"]), *named, *(m for p in packages for m in graph.find_descendants(p))}
    reached = {"lungpress", "stages.common"}  # the first is imported for its version alone
    files = {file for folder in meta.get("reads", []) for file in _package_files(folder)}
    while waiting:
        reached.add(module := waiting.pop())
        waiting |= graph.find_modules_directly_imported_by(module) - reached
        files |= {*BESIDE.get(module, []), *_files(module)}
    for folder in sorted(_whole_packages(files), reverse=True) if folders else ():
        files = {file for file in files if not file.startswith(f"{folder}/")} | {folder}
    return [*ALWAYS, *sorted(files - set(ALWAYS))]


def refreshed() -> str:
    """The text of dvc.yaml. Its comments and the other `deps` stay as they are."""
    text = PIPELINE.read_text(encoding="utf-8")
    for name, entry in read_stages().items():
        stage = entry.get("do", entry)
        if name == "configure":
            continue
        own = [f'"{dep}"' if "{" in dep else dep for dep in stage["deps"] if not is_code(dep)]
        found = re.search(rf"(?ms)^  {name}:.*?^( +)deps: (\[.*?\])$", text)
        if not found:
            raise SystemExit(f"error: {PIPELINE}: write the deps of {name} in brackets, as the others are.")
        margin = found[1] + "  "
        lines = [
            line
            for deps in (own, code_deps(stage))
            for line in textwrap.wrap(", ".join(deps) + ",", 120 - len(margin), break_on_hyphens=False)
        ]
        block = "[\n" + "\n".join(margin + line for line in lines).rstrip(",") + "]"
        text = text[: found.start(2)] + block + text[found.end(2) :]
    return text


def main() -> None:
    if (text := refreshed()) != PIPELINE.read_text(encoding="utf-8"):
        PIPELINE.write_text(text, encoding="utf-8")
        print(f"{PIPELINE}: the stages' deps were brought up to date.")


@cache
def _graph() -> grimp.ImportGraph:
    options = {"include_external_packages": True, "exclude_type_checking_imports": True}
    return grimp.build_graph("lungpress", "stages", cache_dir=None, **options)


def _whole_packages(files: set[str]) -> Iterator[str]:
    """The packages of which every file is here. DVC takes time for each dependency, and a folder is one."""
    folders = {file.rpartition("/")[0] for file in files if file.startswith("src/") and file.endswith(".py")}
    return (each for each in folders if len(own := _package_files(each)) > 1 and own <= files)


@cache
def _package_files(folder: str) -> set[str]:
    package = folder.removeprefix("src/").replace("/", ".")
    return {file for module in {package, *_graph().find_descendants(package)} for file in _files(module)}


def _entry_point(command: str) -> str:
    """The module that stages/stage.py runs."""
    _, name, *arguments = command.split()
    if f"stages.{name}" in _graph().modules:
        return f"stages.{name}"
    own = f"lungpress.studies.{name}.{arguments[0]}"
    is_there = own in _graph().modules and f"def {arguments[0]}(" in _path(own).read_text(encoding="utf-8")
    return own if is_there else f"lungpress.studies.{name}.run"


def _path(module: str) -> Path:
    path = Path("src" if module.startswith("lungpress") else "", *module.split("."))
    return path / "__init__.py" if path.is_dir() else path.with_suffix(".py")


def _files(module: str) -> Iterator[str]:
    """Its source, unless that is a docstring alone, and the data files beside it that it names."""
    if module.partition(".")[0] not in ("lungpress", "stages"):
        return
    source = (path := _path(module)).read_text(encoding="utf-8")
    if len(ast.parse(source).body) > 1:
        yield path.as_posix()
    for file in (*path.parent.glob("*.*"), *path.parent.glob("assets/*")):
        if file.suffix != ".py" and not file.name.startswith(_BUILT) and file.name in source:
            yield file.as_posix()


if __name__ == "__main__":
    run(main)
