"""Run every stage afresh from committed code, and put the report in docs/results/<copy>/.

A slow study can go alone, to docs/results/<copy>-<STAGE>/: python -m tools.publish STAGE.
"""

import re
import shutil
import subprocess
from importlib import import_module
from pathlib import Path

import yaml

from lungpress.base.errors import LungpressError
from lungpress.report.page import Page
from stages import configure
from stages.common import PARAMS, SUMMARY, code_version, open_workspace, read_params, run
from stages.report import write_tables_and_figures
from tools.provenance import FOOTER, RunRecord, without_paths
from tools.revisions import DVC

CHECKPOINTS = Path("data/checkpoints")
ALONE = {  # for each STAGE, the module that reports on it and the stages that it runs
    "cnn": ("mfcc_cnn.section", ["cnn"]),
    "codecs": ("codec_quality.section", ["codecs"]),
    "control": ("disease.control_section", ["control"]),
    "live": ("live.section", ["live"]),
    "shipping": ("shipping.section", ["shipping"]),
    "survival": ("survival.section", ["added", "integrity"]),
}


def main(stage: str = "") -> None:
    if stage and stage not in ALONE:
        raise LungpressError(f"STAGE={stage} is not published alone. Give {', '.join(ALONE)} or no STAGE.")
    configure.main()
    composed = configure.Composition.split(read_params())
    record = RunRecord.begin(
        "make publish" + f" STAGE={stage}" * bool(stage), None if composed.edited else composed.overrides
    )
    if record.uncommitted or not record.commit:
        files = ", ".join(record.uncommitted) or "the code"
        raise LungpressError(f"A published result names its commit. Commit {files}, then publish.")
    if any(CHECKPOINTS.glob("*")):
        raise LungpressError(
            f"{CHECKPOINTS}: is from an unfinished run. Finish or delete that, then publish."
        )
    stages = ALONE[stage][1] if stage else []
    if subprocess.run([*DVC, "repro", "--force", *stages], check=False).returncode:
        raise LungpressError("Nothing was published, because the run did not finish.")
    if code_version() != (record.commit, []) or composed != configure.Composition.split(read_params()):
        raise LungpressError("Nothing was published, because code or settings changed during the run.")

    name = re.sub(r"[^\w.-]+", "-", f"{open_workspace().manifest.copy} {stage}").strip(".-") or "data"
    if (target := Path("docs/results", name)).exists():
        shutil.rmtree(target)
    page = _write_section(stage, target) if stage else _copy_report(target)
    page += "\nThe settings are in [params.yaml](params.yaml), and every figure in [tables](tables). "
    (target / "README.md").write_text(page + FOOTER, encoding="utf-8")
    settings = yaml.safe_dump(without_paths(composed.settings), sort_keys=False)
    (target / PARAMS).write_text(settings, encoding="utf-8")
    record.write(target, composed.settings)
    print(f"Published to {target}. `make repro` returns to the demo.")


def _copy_report(target: Path) -> str:
    shutil.copytree("plots/images", target / "plots", copy_function=shutil.copyfile)  # not read-only
    shutil.copytree("metrics/tables", target / "tables")
    shutil.copy(SUMMARY, target)
    page = Path("metrics/report.md").read_text(encoding="utf-8")
    return page.replace("](../plots/images/", "](plots/").replace("](../docs/", "](../../")


def _write_section(stage: str, target: Path) -> str:
    work = open_workspace()
    page = Page(work.manifest.synthetic, images="plots", docs="../..")
    module, stages = ALONE[stage]
    sections = [import_module(f"lungpress.studies.{name}") for name in ("recordings.section", module)]
    notes = [note for each in stages for note in work.notes_of(each)]
    markdown = page.markdown([each.write(work, page) for each in sections], notes=notes)
    if not page.tables:
        raise LungpressError(
            f"Nothing was published, because the stage {stage} is off. Switch it on with SET."
        )
    write_tables_and_figures(
        page, tables=target / "tables", images=target / "plots", source=work.manifest.source
    )
    return markdown


if __name__ == "__main__":
    run(main)
