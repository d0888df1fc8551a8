"""What every entry point needs: the parameters, the workspace, and a way to fail without a traceback."""

import os
import subprocess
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
CODE = (
    "src",
    "core",
    "stages",
    "tools/build_core.py",
    "conf",
    "dvc.yaml",
    "requirements.txt",
    "requirements-torch.txt",
)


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


def git(*arguments: str) -> str:
    """What the command prints, which is nothing if it fails."""
    done = subprocess.run(["git", *arguments], capture_output=True, encoding="utf-8", check=False)
    return "" if done.returncode else done.stdout.rstrip()


def code_version() -> tuple[str, list[str]]:
    """The commit, if there is one, and the files that results depend on which differ from it."""
    changes = git("status", "--porcelain", "--", *(f":/{each}" for each in CODE)).splitlines()
    return git("rev-parse", "--verify", "HEAD"), [line[3:] for line in changes]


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
