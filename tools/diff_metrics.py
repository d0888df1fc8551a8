"""Print, as Markdown, how this run differs from a git revision's: BASE [--exact].

It fails on a regression or a vanished metric. With --exact it fails on any change beyond a tolerance.
"""

import sys
from fnmatch import fnmatchcase
from pathlib import Path
from typing import Any, Literal

import pandas as pd
import yaml
from pydantic import Field, TypeAdapter, ValidationError

from lungpress.base.errors import LungpressError
from lungpress.base.settings import Settings
from lungpress.datasets.manifest import source_name
from lungpress.report.markdown import ABSENT, table, text
from stages.common import PARAMS, SUMMARY, git, run
from tools.revisions import flat_file, out_of_date

TOLERANCES = Path("tolerances.yaml")
WORSE, VANISHED, BETTER, NEW, WITHIN = "worse", "vanished", "better", "new", "within tolerance"
VERDICTS = [WORSE, VANISHED, BETTER, NEW, WITHIN]

Diff = dict[str, dict[str, Any]]  # for each dotted key, its `old` and `new`


class Tolerance(Settings):
    """A change counts if it is over `absolute` plus `relative` times the base's value."""

    better: Literal["higher", "lower"]
    absolute: float = Field(0, ge=0)
    relative: float = Field(0, ge=0)

    def verdict(self, old: float, new: float) -> str:
        if round(abs(new - old), 9) <= self.absolute + self.relative * abs(old):
            return WITHIN
        return BETTER if (new > old if self.better == "higher" else new < old) else WORSE


def main(base: str, *flags: str) -> None:
    metrics, settings = _diffs(base)
    dataset = {key: metrics.pop(key) for key in list(metrics) if key.startswith("dataset.")}
    has_base = any(each["old"] is not None for each in metrics.values())
    if has_base and (differences := [key for key, each in dataset.items() if each["old"] != each["new"]]):
        found = "; ".join(
            f"{key} is {dataset[key]['old']} there, {dataset[key]['new']} here" for key in differences
        )
        raise LungpressError(
            f"{base} holds results on other data: {found}. Run `make repro` on the same data."
        )
    rules = _rules()
    rows = [_row(key, each["old"], each["new"], _rule(key, rules)) for key, each in sorted(metrics.items())]
    rows = sorted(
        (row for row in rows if row["old"] != row["new"]), key=lambda row: VERDICTS.index(row["verdict"])
    )
    fails = set(VERDICTS) - {WITHIN} if "--exact" in flags else {WORSE, VANISHED}
    failed = [row["key"] for row in rows if row["verdict"] in fails]

    source = source_name(str(dataset["dataset.copy"]["new"]), synthetic=dataset["dataset.synthetic"]["new"])
    blocks = [f"## Results on {text(source)}, against {text(base)}"]
    if not has_base:
        blocks.append("The base has no metrics, so all are new.")
    blocks.append(f"**{len(failed)} of {len(metrics)} metrics fail.**" if failed else "No metric regressed.")
    headings = {"Metric": "key", "Base": "old", "This run": "new", "Change": "change", "Verdict": "verdict"}
    blocks += [table(pd.DataFrame(rows), headings) if rows else "No metric changed."]
    changed = [
        {"key": key, "old": _cell(each["old"]), "new": _cell(each["new"])}
        for key, each in sorted(settings.items())
    ]
    headings = {"Parameter": "key", "Base": "old", "This run": "new"}
    blocks += [table(pd.DataFrame(changed), headings) if changed else "No parameter changed."]
    print(*blocks, sep="\n\n")
    if failed:
        fix = "Run `make repro` and commit the results." if "--exact" in flags else f"See {TOLERANCES}."
        sys.exit(f"error: {len(failed)} metrics fail, such as {failed[0]}. {fix}")


def _diffs(base: str) -> tuple[Diff, Diff]:
    """Every metric, and the parameters that changed."""
    if not (commit := git("rev-parse", "--verify", "--end-of-options", f"{base}^{{commit}}")):
        raise LungpressError(f"{base}: is no git revision here. Fetch it, or give another BASE.")
    metrics, settings = (_diff(flat_file(path, commit), flat_file(path)) for path in (SUMMARY, PARAMS))
    if any(metrics.get(key, {}).get("new") is None for key in ("dataset.copy", "dataset.synthetic")):
        raise LungpressError(f"{SUMMARY}: is missing or damaged. Run `make repro`.")
    if out_of_date():
        print("Note: some stages are out of date here. `make repro` renews them.", file=sys.stderr)
    changed = (key for key, each in settings.items() if each["old"] != each["new"])
    return metrics, {key: settings[key] for key in changed if not key.startswith("composed.")}


def _diff(old: dict[str, Any], new: dict[str, Any]) -> Diff:
    return {key: {"old": old.get(key), "new": new.get(key)} for key in old | new}


def _rules() -> dict[str, Tolerance]:
    try:
        return TypeAdapter(dict[str, Tolerance]).validate_python(yaml.safe_load(TOLERANCES.read_bytes()))
    except (yaml.YAMLError, ValidationError) as error:
        raise LungpressError(
            f"{TOLERANCES}: each pattern needs `better` and a tolerance.\n{error}"
        ) from error


def _rule(key: str, rules: dict[str, Tolerance]) -> Tolerance | None:
    return next((rule for pattern, rule in rules.items() if fnmatchcase(key, pattern)), None)


def _row(key: str, old: Any, new: Any, rule: Tolerance | None) -> dict[str, str]:
    if not isinstance(new, int | float):
        verdict = VANISHED
    elif rule is None:
        raise LungpressError(f"{TOLERANCES}: has no pattern for {key}. Add its direction and tolerance.")
    else:
        verdict = NEW if old is None else rule.verdict(old, new)
    change = ABSENT if verdict in (NEW, VANISHED) else f"{new - old:+.4g}"
    return {"key": key, "old": _cell(old), "new": _cell(new), "change": change, "verdict": verdict}


def _cell(value: Any) -> str:
    return ABSENT if value is None else str(value)


if __name__ == "__main__":
    run(main)
