"""Copy the last run's report into docs/results/<copy>/, without any path of this machine."""

import json
import re
import shutil
from pathlib import Path
from typing import Any

import yaml
from dvc.repo import Repo

from lungpress.base.errors import LungpressError
from stages.common import PARAMS, SUMMARY, params, run


def main() -> None:
    with Repo() as repo:
        if stale := repo.status():
            raise LungpressError(
                f"These stages are out of date: {', '.join(stale)}. Run the pipeline again, then publish."
            )
    copy = json.loads(SUMMARY.read_text(encoding="utf-8"))["dataset"]["copy"]
    target = Path("docs/results") / (re.sub(r"[^\w.-]+", "-", copy).strip(".-") or "data")
    if target.exists():
        shutil.rmtree(target)
    shutil.copytree("plots", target / "plots")
    shutil.copytree("metrics/tables", target / "tables")
    shutil.copy(SUMMARY, target)
    (target / PARAMS).write_text(yaml.safe_dump(_without_paths(params()), sort_keys=False), encoding="utf-8")
    page = Path("metrics/report.md").read_text(encoding="utf-8")
    page = page.replace("](../plots/", "](plots/").replace("](../docs/", "](../../")
    page += (
        "\nThis run's settings are in [params.yaml](params.yaml), "
        "and its figures in full in [tables](tables).\n"
    )
    (target / "README.md").write_text(page, encoding="utf-8")
    print(f"Published to {target}. `make repro` returns to the demo.")


def _without_paths(value: Any, key: str = "") -> Any:
    if isinstance(value, dict):
        return {name: _without_paths(each, name) for name, each in value.items()}
    is_path = key in ("source", "watch") and isinstance(value, str) and Path(value).is_absolute()
    return Path(value).name if is_path else value


if __name__ == "__main__":
    run(main)
