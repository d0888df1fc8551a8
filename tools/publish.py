"""Reproduce a run of your own from committed code, and put its report in docs/results/<copy>/.

A slow study can go alone, to docs/results/<copy>-<STAGE>/: python -m tools.publish STAGE.
"""

import re
import shutil
import subprocess
from pathlib import Path

import yaml

from lungpress.base.errors import LungpressError
from stages import configure, publish
from stages.common import PARAMS, SUMMARY, code_version, open_workspace, read_params, run
from tools.provenance import FOOTER, RunRecord, without_paths
from tools.revisions import DVC

CHECKPOINTS = Path("data/checkpoints")  # DVC does not track these, so they may be of other code
ALONE = {  # for each STAGE, its study and the stages that it runs
    "cnn": ("mfcc_cnn", ["cnn"]),
    "codecs": ("codec_quality", ["codecs"]),
    "control": ("disease.control", ["control"]),
    "live": ("live", ["live"]),
    "shipping": ("shipping", ["shipping"]),
    "survival": ("survival", ["added", "integrity"]),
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
    if subprocess.run([*DVC, "repro", *(ALONE[stage][1] if stage else [])], check=False).returncode:
        raise LungpressError("Nothing was published, because the run did not finish.")
    if code_version() != (record.commit, []) or composed != configure.Composition.split(read_params()):
        raise LungpressError("Nothing was published, because code or settings changed during the run.")

    name = re.sub(r"[^\w.-]+", "-", f"{open_workspace().manifest.copy} {stage}").strip(".-") or "data"
    target = Path("docs/results", name)
    publish.main(str(target), *ALONE[stage][:1] if stage else ())
    if not stage:
        shutil.copy(SUMMARY, target)
    with (target / "README.md").open("a", encoding="utf-8") as page:
        page.write(f"\nThe settings are in [params.yaml](params.yaml). {FOOTER}")
    settings = yaml.safe_dump(without_paths(composed.settings), sort_keys=False)
    (target / PARAMS).write_text(settings, encoding="utf-8")
    record.write(target)
    print(f"Published to {target}. `make repro` returns to the demo.")


if __name__ == "__main__":
    run(main)
