"""Read what a run left in the workspace or in a git revision."""

import json
import subprocess
import sys
from pathlib import Path
from typing import Any

import pandas as pd
import yaml

from lungpress.base.errors import LungpressError
from stages.common import git

DVC = [sys.executable, "-m", "dvc"]


def flat_file(path: Path, revision: str = "") -> dict[str, Any]:
    """A JSON or YAML file's values by their dotted keys. An absent file has none."""
    content = git("show", f"{revision}:./{path}") if revision else path.exists() and path.read_bytes()
    try:
        nested = dict((json.loads if path.suffix == ".json" else yaml.safe_load)(content or "{}"))
    except (yaml.YAMLError, TypeError, ValueError) as error:
        where, fix = (f" in {revision}", "Give another BASE") if revision else ("", "Run `make repro`")
        raise LungpressError(f"{path}: is damaged{where} ({error}). {fix}.") from error
    return next(iter(pd.json_normalize(nested).to_dict("records")), {})


def out_of_date() -> bool:
    return subprocess.run([*DVC, "status", "--quiet"], check=False).returncode != 0
