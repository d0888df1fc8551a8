"""Compose conf/ into params.yaml, for `make repro`: python -m tools.compose [OVERRIDE...]."""

from pathlib import Path

from lungpress.base.errors import LungpressError
from stages.common import PARAMS, read_params, run
from stages.configure import DROP_EDIT, Composition, compose, quoted, write_params


def main(*given: str) -> None:
    overrides = [*map(quote_source, given)]
    old = Composition.split(read_params()) if PARAMS.exists() else None
    if old and old.overrides == overrides and not old.behind_conf:
        if old.edited:
            print(f"Note: {PARAMS} was edited by hand, and runs as it is. {DROP_EDIT}")
        return
    new = compose(overrides)
    if overrides == ["dataset=demo"] and (plain := compose([])).settings == new.settings:
        new = plain  # the committed file
    if old and old.edited and old.settings != new.settings:
        raise LungpressError(
            f"{PARAMS}: was edited by hand, and this command would replace it. Run it as it is with "
            f"`dvc repro`, or make the edit in conf/ or with SET. {DROP_EDIT}"
        )
    if old:
        old.say_what_changes(new)
    write_params(new)


def quote_source(override: str) -> str:
    """Let the path in a `.source=` override hold anything."""
    key, _, value = override.partition("=")
    if not key.endswith(".source") or value == "null":
        return override
    path = Path(value).expanduser()
    if not path.exists():
        raise LungpressError(f"{path}: does not exist. Give the path of your copy of the data.")
    return f"{key}={quoted(path.absolute())}"


if __name__ == "__main__":
    run(main)
