"""What every entry point needs: the parameters, the workspace, and a way to fail without a traceback."""

import os
import sys
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Any

import yaml

from lungpress.base.errors import LungpressError

if TYPE_CHECKING:
    from lungpress.workspace.artifacts import Workspace

PARAMS = Path("params.yaml")
SUMMARY = Path("metrics/summary.json")


def read_params() -> dict[str, Any]:
    try:
        return dict(yaml.load(PARAMS.read_bytes(), getattr(yaml, "CSafeLoader", yaml.SafeLoader)))
    except (yaml.YAMLError, TypeError, ValueError) as error:
        raise LungpressError(
            f"{PARAMS}: is not a YAML mapping ({error}). Correct it, or delete it and run `make repro`."
        ) from error


def open_workspace(parameters: dict[str, Any] | None = None) -> "Workspace":
    from lungpress.workspace.artifacts import Workspace

    # A queued experiment runs in a folder of its own, which lacks whatever git ignores.
    return Workspace(parameters or read_params(), Path("data"), home=Path(os.environ.get("DVC_ROOT", "")))


def run(main: Callable[..., None]) -> None:
    """Call `main` with the command's arguments."""
    try:
        main(*sys.argv[1:])
    except LungpressError as error:
        sys.exit(f"error: {error}")
    except OSError as error:
        sys.exit(f"error: {error}. Check the path and the free disk space, then run again.")
    except KeyboardInterrupt:
        sys.exit("Interrupted. Run again to go on from this stage.")
