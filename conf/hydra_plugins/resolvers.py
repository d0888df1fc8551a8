"""What conf/ needs beyond YAML. Hydra imports this file because .dvc/config names its folder."""

import sys
from pathlib import Path
from typing import Any, ClassVar

import yaml
from hydra.core.config_search_path import ConfigSearchPath
from hydra.core.config_store import ConfigStore
from hydra.plugins.search_path_plugin import SearchPathPlugin
from hydra_plugins.record import DROP_EDIT, KEY, PARAMS, Composition
from omegaconf import DictConfig, OmegaConf

# A stage's dependency must be a path that exists, so a data set without a local copy gets this file.
NO_COPY = "data/README.md"


class LastData(SearchPathPlugin):
    """Offers `dataset=last`: the data that params.yaml names, which `dvc exp run` is about to replace."""

    under_dvc: ClassVar[bool] = True  # else `last` is the demo

    def manipulate_search_path(self, search_path: ConfigSearchPath) -> None:
        last = _last()
        if last and last.edited:
            sys.exit(
                f"error: {PARAMS}: was edited by hand, and `dvc exp run` would replace it. Run it as it "
                f"is with `dvc exp run --no-hydra` or `dvc repro`, or give the edit with -S. {DROP_EDIT}"
            )
        chosen = last.data_overrides() if last else {"dataset": ("demo", None)}
        for group, (choice, source) in chosen.items():
            others = [{"override /external": "last"}] * (group == "dataset" and "external" in chosen)
            node = {
                "defaults": [choice, *others, "_self_"],
                **({"dataset": {"source": source}} if source else {}),
            }
            ConfigStore.instance().store(
                "last", node, group, package="_global_" if group == "dataset" else group
            )


def local_copy(source: object) -> str:
    """An absolute path, which still holds in the folder of a queued experiment."""
    return str(Path(str(source)).expanduser().absolute()) if source else NO_COPY


def unless_demo(value: object, for_demo: object, *, _root_: DictConfig) -> object:
    return for_demo if _root_.dataset._target_.endswith(".Demo") else value


def record(part: str, *, _root_: DictConfig) -> str:
    others = OmegaConf.masked_copy(_root_, [str(key) for key in _root_ if key != KEY])
    settings: Any = OmegaConf.to_container(others, resolve=True)
    new = Composition.of(settings, None)
    if part == "settings" and (last := _last()):
        last.say_what_changes(new)
    return str(new.record[part])


def _last() -> Composition | None:
    if not (LastData.under_dvc and PARAMS.exists()):
        return None
    return Composition.split(yaml.safe_load(PARAMS.read_bytes()))


OmegaConf.register_new_resolver("local_copy", local_copy, replace=True)
OmegaConf.register_new_resolver("unless_demo", unless_demo, replace=True)
OmegaConf.register_new_resolver("record", record, replace=True)
