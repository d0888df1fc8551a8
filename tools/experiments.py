"""Print DVC's experiments, with the metrics, summary keys and settings that match: PATTERN."""

import io
import re
import subprocess

import pandas as pd

from lungpress.base.errors import LungpressError
from lungpress.report.markdown import table
from stages.common import SUMMARY, run
from tools.revisions import DVC, flat_file


def main(pattern: str) -> None:
    try:
        wanted = re.compile(f"Experiment|State|data$|{pattern}")
    except re.error as error:
        raise LungpressError(f"SHOW={pattern}: is no regular expression ({error}). Correct it.") from error
    shown = subprocess.run([*DVC, "exp", "show", "--csv"], stdout=subprocess.PIPE, text=True, check=False)
    if shown.returncode:
        raise LungpressError("DVC could not list the experiments. Its message is above.")
    rows = pd.read_csv(io.StringIO(shown.stdout), dtype=str)
    rows["Experiment"] = rows["Experiment"].fillna(rows["rev"])
    revisions = rows["rev"].replace("workspace", "")
    summaries = pd.DataFrame([flat_file(SUMMARY, revision) for revision in revisions], dtype=object)
    rows = rows.join(summaries.drop(columns=rows.columns, errors="ignore"))
    print(table(rows, {name: name for name in rows if wanted.match(name)}))


if __name__ == "__main__":
    run(main)
