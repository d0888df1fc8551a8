"""Compose conf/ and any overrides into params.yaml, as `dvc exp run -S` does."""

from pathlib import Path

from dvc.exceptions import DvcException
from dvc.utils.hydra import compose_and_dump
from hydra.errors import HydraException
from omegaconf.errors import OmegaConfBaseException

from lungpress.base.errors import LungpressError
from stages.common import PARAMS, run


def compose(overrides: list[str], target: Path) -> None:
    conf = str(Path("conf").resolve())
    try:
        compose_and_dump(target, conf, None, "config", conf, overrides)
    except (HydraException, OmegaConfBaseException, DvcException) as error:
        raise LungpressError(
            f"conf/ cannot be composed with {' '.join(overrides) or 'its defaults'}: {error}"
        ) from error


def main(*overrides: str) -> None:
    compose([*map(quote_source, overrides)], PARAMS)


def quote_source(override: str) -> str:
    """Let the path in a `.source=` override hold anything."""
    key, _, value = override.partition("=")
    if not key.endswith(".source") or value == "null":
        return override
    path = Path(value).expanduser()
    if not path.exists():
        raise LungpressError(f"{path}: does not exist. Give the path of your copy of the data.")
    return f"{key}='" + str(path.absolute()).replace("'", r"\'") + "'"


if __name__ == "__main__":
    run(main)
