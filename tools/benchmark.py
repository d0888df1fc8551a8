"""Run a benchmark, and keep what it prints in docs/results/benchmarks/: NAME [ARGUMENT...]."""

import subprocess
import sys
from pathlib import Path

from lungpress.base.errors import LungpressError
from stages.common import code_version, run
from tools.provenance import machine


def main(name: str, *arguments: str) -> None:
    commit, uncommitted = code_version()
    if uncommitted:
        raise LungpressError(f"A published result names its commit. Commit {', '.join(uncommitted)} first.")
    command = [sys.executable, "-m", f"benchmarks.{name}", *arguments]
    done = subprocess.run(command, stdout=subprocess.PIPE, encoding="utf-8", check=False)
    if not done.stdout:
        raise LungpressError(f"benchmarks/{name}.py: did not run. Its message is above.")
    shown = " ".join([f"python -m benchmarks.{name}", *(Path(each).name for each in arguments)])
    output = done.stdout.strip("\n") if "\n| " in f"\n{done.stdout}" else f"```\n{done.stdout}```"
    verdict = "It does not meet every target." if done.returncode else "It meets its targets."
    page = f"# `{shown}`\n\nCommit {commit[:10]}, on {machine()}. {verdict}\n\n{output}\n"
    (folder := Path("docs/results/benchmarks")).mkdir(parents=True, exist_ok=True)
    (folder / f"{name}.md").write_text(page, encoding="utf-8")
    print(page)


if __name__ == "__main__":
    run(main)
