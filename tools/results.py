"""Run what is out of date of the published results, and write the manual's figures: [DATA_FOLDER].

The copies are linked into results/recordings, so a later run needs no folder.
"""

import subprocess
from pathlib import Path

from lungpress.base.errors import LungpressError
from stages.common import run
from tools import deps, manual, results_pipeline
from tools.results_pipeline import PUBLISHED, RECORDINGS, RESULTS, load_runs
from tools.revisions import DVC


def main(folder: str = "") -> None:
    published = load_runs()
    if folder:
        _link(Path(folder).expanduser().absolute(), list(published.copies))
    missing = [copy for copy in published.copies if not (RECORDINGS / copy).is_dir()]
    runs = published.runs
    ready = [name for name, each in runs.items() if not set(each.data.values()) & set(missing)]
    notes = [
        f"{Path(folder or RECORDINGS, copy)}: is missing. It is {published.copies[copy]}. Left as they were: "
        + ", ".join(str(PUBLISHED / name) for name, each in runs.items() if copy in each.data.values())
        for copy in missing
    ]
    if not ready:
        raise LungpressError("\n".join(["No recordings were found. Give make results DATA=folder.", *notes]))
    _say(notes)
    deps.main()
    results_pipeline.main()
    if subprocess.run([*DVC, "repro", *ready, *published.frozen], cwd=RESULTS, check=False).returncode:
        raise LungpressError("The results did not finish; DVC's message is above. Run again to go on.")
    manual.main()
    _say(notes)


def _link(folder: Path, copies: list[str]) -> None:
    if not folder.is_dir():
        raise LungpressError(f"{folder}: is not a folder. Give one that holds {', '.join(copies)}.")
    RECORDINGS.mkdir(exist_ok=True)
    if folder.samefile(RECORDINGS):
        return
    for copy in copies:
        if (link := RECORDINGS / copy).is_symlink():
            link.unlink()
        elif link.exists():
            raise LungpressError(f"{link}: is not a link, and is left alone. Move it, or give no DATA.")
        if (folder / copy).is_dir():
            link.symlink_to(folder / copy)


def _say(notes: list[str]) -> None:
    for note in notes:
        print(f"Note: {note}", flush=True)


if __name__ == "__main__":
    run(main)
