"""The first stage: bring an edit of conf/ into params.yaml, and check every setting."""

import os
import re
import sys
from importlib import import_module
from pathlib import Path
from typing import Any

from lungpress.base.errors import LungpressError
from stages.common import PARAMS, open_workspace, read_params

sys.path.append(str(Path(__file__).parents[1] / "conf"))  # where Hydra finds its plug-ins too
from hydra_plugins.record import CONF, DROP_EDIT, KEY, Composition


def main() -> None:
    old = new = Composition.split(read_params())
    if old.behind_conf and "DVC_EXP_BASELINE_REV" not in os.environ:  # an experiment has composed its own
        if old.edited:
            raise LungpressError(
                f"{PARAMS} and conf/ were both edited, and only one can count. Make both edits in conf/. "
                + DROP_EDIT
            )
        if old.overrides is None:
            raise LungpressError(
                f"conf/ has changed since `dvc exp run -S` composed {PARAMS}, which does not keep its "
                "overrides. Repeat that command, or run `make repro`."
            )
        new = compose(old.overrides)
    elif old.overrides is None and not (old.edited or old.behind_conf):
        new = _with_overrides_if_plain(old)
    check(new)
    if new != old:
        write_params(new)
    if _stage_list(new.settings) != _stage_list(old.settings):
        raise LungpressError(
            f"conf/ now gives other stages or inputs, and {PARAMS} has them. Run this again."
        )


def compose(overrides: list[str]) -> Composition:
    """What `dvc exp run -S` makes of these overrides in a fresh clone."""
    from hydra import compose, initialize_config_dir
    from hydra.core.plugins import Plugins
    from hydra.errors import HydraException
    from omegaconf import OmegaConf
    from omegaconf.errors import OmegaConfBaseException
    from yaml import YAMLError

    Plugins.instance()  # the first call runs each plug-in's file anew, which would undo what is set here
    import_module("hydra_plugins.resolvers").LastData.under_dvc = False
    try:
        with initialize_config_dir(str(CONF.resolve()), version_base=None):
            parameters: Any = OmegaConf.to_object(compose("config", overrides))
    except (HydraException, OmegaConfBaseException, YAMLError) as error:
        raise LungpressError(
            f"conf/ cannot be composed with {' '.join(overrides) or 'its defaults'}: {error}"
        ) from error
    return Composition.of(Composition.split(parameters).settings, overrides)


def check(composition: Composition) -> None:
    from lungpress.studies import check_settings

    check_settings(open_workspace(composition.settings))


def write_params(composition: Composition) -> None:
    from omegaconf import OmegaConf

    PARAMS.write_text(OmegaConf.to_yaml(composition.settings | {KEY: composition.record}), encoding="utf-8")


def quoted(text: object) -> str:
    """As the value of an override, which may then hold anything."""
    return "'" + str(text).replace("'", r"\'") + "'"


def _with_overrides_if_plain(composed: Composition) -> Composition:
    """If DVC changed only the data, its overrides are known, so a later edit of conf/ can be applied."""
    data = []
    for group, (choice, source) in composed.data_overrides().items():
        key = "dataset.source" if group == "dataset" else f"{group}.dataset.source"
        data += [f"{group}={choice}", *[f"{key}={quoted(source)}"] * bool(source)]
    for overrides in ([], data):
        try:
            if (plain := compose(overrides)).settings == composed.settings:
                return plain
        except LungpressError:
            continue
    return composed


def _stage_list(settings: dict[str, Any]) -> list[Any]:
    """What dvc.yaml takes from the settings. DVC reads those before this stage runs."""
    paths = [
        name.split(".")
        for name in re.findall(r"\$\{([\w.]+)\}", Path("dvc.yaml").read_text(encoding="utf-8"))
    ]

    def at(value: Any, path: list[str]) -> Any:
        for name in path:
            value = value.get(name) if isinstance(value, dict) else None
        if isinstance(value, dict):  # a foreach
            return {
                key: [at(item, each[1:]) for each in paths if each[0] == "item"]
                for key, item in value.items()
            }
        return value

    return [at(settings, path) for path in paths]
