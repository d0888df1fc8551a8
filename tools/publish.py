"""Run every stage afresh from committed code, and put the report in docs/results/<copy>/."""

import re
import shutil
import subprocess
from pathlib import Path

import yaml

from lungpress.base.errors import LungpressError
from stages import configure
from stages.common import PARAMS, SUMMARY, code_version, read_params, run
from tools.provenance import FOOTER, RunRecord, without_paths
from tools.revisions import DVC, flat_file

CHECKPOINTS = Path("data/checkpoints")


def main() -> None:
    configure.main()
    composed = configure.Composition.split(read_params())
    record = RunRecord.begin("make publish", None if composed.edited else composed.overrides)
    if record.uncommitted or not record.commit:
        files = ", ".join(record.uncommitted) or "the code"
        raise LungpressError(f"A published result names its commit. Commit {files}, then publish.")
    if any(CHECKPOINTS.glob("*")):
        raise LungpressError(
            f"{CHECKPOINTS}: is from an unfinished run. Finish or delete that, then publish."
        )
    if subprocess.run([*DVC, "repro", "--force"], check=False).returncode:
        raise LungpressError("Nothing was published, because the run did not finish.")
    if code_version() != (record.commit, []) or composed != configure.Composition.split(read_params()):
        raise LungpressError("Nothing was published, because code or settings changed during the run.")

    target = _copy_report()
    settings = yaml.safe_dump(without_paths(composed.settings), sort_keys=False)
    (target / PARAMS).write_text(settings, encoding="utf-8")
    record.write(target, composed.settings)
    print(f"Published to {target}. `make repro` returns to the demo.")


def _copy_report() -> Path:
    name = re.sub(r"[^\w.-]+", "-", flat_file(SUMMARY)["dataset.copy"]).strip(".-") or "data"
    if (target := Path("docs/results", name)).exists():
        shutil.rmtree(target)
    shutil.copytree("plots/images", target / "plots", copy_function=shutil.copyfile)  # not read-only
    shutil.copytree("metrics/tables", target / "tables")
    shutil.copy(SUMMARY, target)
    page = Path("metrics/report.md").read_text(encoding="utf-8")
    page = page.replace("](../plots/images/", "](plots/").replace("](../docs/", "](../../")
    page += (
        "\nThe settings are in [params.yaml](params.yaml), and every figure in [tables](tables). " + FOOTER
    )
    (target / "README.md").write_text(page, encoding="utf-8")
    return target


if __name__ == "__main__":
    run(main)
