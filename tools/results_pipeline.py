"""Write results/dvc.yaml and each run's params.yaml, from results/runs.yaml, conf/ and dvc.yaml.

The published runs are the experiments' own stages, each run in a folder of its own, so the two cannot drift.
"""

import json
import re
import textwrap
from collections.abc import Iterator
from functools import reduce
from pathlib import Path, PurePosixPath
from typing import Any, Literal

import yaml
from pydantic import Field, ValidationError

from lungpress.base.errors import LungpressError
from lungpress.base.settings import Settings
from stages.common import run
from stages.configure import compose
from tools.deps import code_deps, is_code, read_stages
from tools.sweep import load_sweep

RESULTS, PUBLISHED = Path("results"), Path("docs/results")
RUNS, PIPELINE, RECORDINGS = RESULTS / "runs.yaml", RESULTS / "dvc.yaml", RESULTS / "recordings"
_HEADER = "# Written by `make deps` and `make results`. Edit results/runs.yaml, conf/ or dvc.yaml instead.\n"
_UP = "../../"  # from a run's folder to the repository
_SWEPT = ("augment", "transform", "compress", "reconstruct", "classify")

Stage = dict[str, Any]


class PublishedRun(Settings):
    data: dict[Literal["dataset", "external", "kauh", "not_lungs"], str]  # which copy each is
    overrides: list[str]
    stages: list[str] = Field(min_length=1)
    sections: list[str] = Field(default_factory=list)  # of its page; by default, all that have results
    sweep: str | None = None  # its page is then this sweep of the papers' stages

    def settings(self, *more: str) -> dict[str, Any]:
        """A copy is named by its link in results/recordings, so the settings are the same everywhere."""
        keys = {"dataset": "dataset", "external": "external.dataset"}
        sources = [
            f"{keys.get(group, f'others.{group}.dataset')}.source=recordings/{copy}"
            for group, copy in self.data.items()
        ]
        settings = compose([*self.overrides, *sources, *more]).settings
        watchers = {"dataset": settings["download"], "external": settings["external"], **settings["others"]}
        for group, section in watchers.items():
            section["watch"] = f"../recordings/{self.data[group]}" if group in self.data else ""
        return settings


class PublishedRuns(Settings):
    copies: dict[str, str]
    shared: list[str] = Field(default_factory=list)  # overrides, before each run's own
    runs: dict[str, PublishedRun]
    frozen: dict[str, str] = Field(default_factory=dict)  # the command that made each page


def load_runs() -> PublishedRuns:
    try:
        return PublishedRuns.model_validate(yaml.safe_load(RUNS.read_bytes()))
    except (yaml.YAMLError, ValidationError) as error:
        raise LungpressError(
            f"{RUNS}: is not a list of runs. Write each like the others.\n{error}"
        ) from error


def generated() -> dict[Path, str]:
    """The text of each file. A run's last stage, which writes its page, has the run's name."""
    listed, files, stages = load_runs(), {}, {}
    for name, own_run in listed.runs.items():
        published = own_run.model_copy(update={"overrides": [*listed.shared, *own_run.overrides]})
        settings = published.settings()
        everything = dict(_expanded(settings))
        own = {key: _in_folder(name, stage) for key, stage in _needed(published.stages, everything).items()}
        last, keys = _last_stage(name, published, settings, everything)
        keys |= {key.partition(".")[0] for stage in own.values() for key in stage.get("params", [])}
        kept = {key: value for key, value in settings.items() if key in keys}
        files[RESULTS / name / "params.yaml"] = _HEADER + yaml.safe_dump(kept, sort_keys=False)
        stages |= {f"{name}-{key}".replace("@", "-"): stage for key, stage in own.items()} | {name: last}
    stages |= {name: _frozen(name, command) for name, command in listed.frozen.items()}
    groups = sorted(f"../{path}" for path in Path("conf").iterdir() if path.name != "hydra_plugins")
    configure = {
        "cmd": "make --no-print-directory -C .. deps",
        "deps": [RUNS.name, "../sweeps", *groups],
        "outs": [{f"{path.parent.name}/{path.name}": {"cache": False, "persist": True}} for path in files],
    }
    return files | {
        PIPELINE: _HEADER + "stages:\n" + "\n".join(map(_text, ({"configure": configure} | stages).items()))
    }


def main() -> None:
    for path, text in generated().items():
        if not path.exists() or path.read_text(encoding="utf-8") != text:
            path.parent.mkdir(exist_ok=True)
            path.write_text(text, encoding="utf-8")
            print(f"{path}: was brought up to date.")


def _expanded(settings: dict[str, Any]) -> Iterator[tuple[str, Stage]]:
    """The stages of dvc.yaml as DVC would read them with these settings."""
    for name, entry in read_stages().items():
        if name == "configure":
            continue
        items = _look_up(entry["foreach"][2:-1], settings) if "foreach" in entry else {"": None}
        for key, item in items.items():
            stage = _filled(entry.get("do", entry), settings | {"key": key, "item": item})
            yield f"{name}@{key}".rstrip("@"), stage


def _filled(stage: Stage, values: dict[str, Any]) -> Stage:
    return dict(
        json.loads(re.sub(r"\$\{(.+?)\}", lambda found: _look_up(found[1], values), json.dumps(stage)))
    )


def _look_up(key: str, values: dict[str, Any]) -> Any:
    return reduce(dict.__getitem__, key.split("."), values)


def _needed(wanted: list[str], stages: dict[str, Stage]) -> dict[str, Stage]:
    """The wanted stages, and those that write what they read."""
    if unknown := set(wanted) - {name.partition("@")[0] for name in stages}:
        raise LungpressError(f"{RUNS}: dvc.yaml has no stage {min(unknown)}. Correct its name.")
    waiting, needed = [name for name in stages if name.partition("@")[0] in wanted], set()
    while waiting:
        needed.add(name := waiting.pop())
        deps = [PurePosixPath(dep) for dep in stages[name]["deps"] if dep.startswith("data/")]
        for other in stages.keys() - needed:
            outs = [PurePosixPath(out if isinstance(out, str) else min(out)) for out in stages[other]["outs"]]
            if any(out.is_relative_to(dep) or dep.is_relative_to(out) for out in outs for dep in deps):
                waiting.append(other)
    return {name: stage for name, stage in stages.items() if name in needed}


def _in_folder(name: str, stage: Stage) -> Stage:
    """Code is listed by file: outside results/, no .dvcignore would keep __pycache__ from counting."""
    code = [_UP + dep for dep in code_deps(stage, folders=False)]
    deps = [*(dep for dep in stage["deps"] if dep and not is_code(dep)), *code]
    kept = {key: stage[key] for key in ("params", "outs") if key in stage}
    return {"wdir": name, "cmd": _UP + stage["cmd"], "deps": deps, **kept}


def _last_stage(
    name: str, published: PublishedRun, settings: dict[str, Any], stages: dict[str, Stage]
) -> tuple[Stage, set[str]]:
    """The stage that writes the run's page, and the sections of the settings that it reads."""
    folder, stage = f"{_UP}{PUBLISHED.as_posix()}/{name}", stages["report"]
    stage = stage | {
        "cmd": " ".join(["stages/run publish", folder, *published.sections]),
        "outs": [{folder: {"cache": False}}],
    }
    if published.sweep:
        sweep = load_sweep(published.sweep)
        swept = [stage for key, stage in stages.items() if key.partition("@")[0] in (*_SWEPT, "papers")]
        keys = {key.partition(".")[0] for stage in swept for key in stage["params"]}
        runs = {
            label: {key: value for key, value in published.settings(*overrides).items() if key in keys}
            for label, overrides in sweep.runs([])
        }
        settings["sweep"] = sweep.model_dump(include={"title", "note", "show"}) | {"runs": runs}
        stage |= {
            "cmd": f"stages/run sweep {folder}",
            "deps": ["data/download/manifest", "data/download/copy.txt", "data/clean/cleaned"],
            "params": ["sweep"],
            "meta": {"loads": [each for stage in swept for each in stage.get("meta", {}).get("loads", [])]},
        }
    return _in_folder(name, stage), {key.partition(".")[0] for key in stage["params"]}


def _frozen(name: str, command: str) -> Stage:
    """It has no `deps`: the lock would give it today's code, and its run.json has the true commit."""
    commit = json.loads((PUBLISHED / name / "run.json").read_bytes())["commit"]
    return {
        "desc": f"Made by commit {commit}",
        "frozen": True,
        "cmd": f"cd .. && {command}",
        "outs": [{f"../{PUBLISHED.as_posix()}/{name}": {"cache": False}}],
    }


def _text(item: tuple[str, Stage]) -> str:
    body = yaml.safe_dump(dict([item]), sort_keys=False, default_flow_style=None, width=112)
    return textwrap.indent(body, "  ")


if __name__ == "__main__":
    run(main)
