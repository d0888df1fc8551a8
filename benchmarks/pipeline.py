"""Time the pipeline as users run it, in a fresh clone of HEAD: python -m benchmarks.pipeline [ICBHI_FOLDER].

The environment is installed and the core is built, as after `make setup`. It exits with 1 if a run misses its
target, which is for two cores, or if the demo changes a tracked file.
"""

import argparse
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]


def timed(name: str, target_seconds: int, *stages: str, folder: str) -> bool:
    start = time.perf_counter()
    subprocess.run([sys.executable, "-m", "dvc", "repro", *stages], cwd=folder, check=True, stdout=2)
    seconds = time.perf_counter() - start
    print(f"| {name} | {seconds:.{int(seconds < 20)}f} | {target_seconds} |", flush=True)
    return seconds <= target_seconds


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, nargs="?")
    data = parser.parse_args().folder
    os.environ |= {"LUNGPRESS_PYTHON": sys.executable, "PYTHONPATH": "src"}
    with tempfile.TemporaryDirectory() as clone:
        subprocess.run(["git", "clone", "--quiet", ROOT, clone], check=True)
        subprocess.run([sys.executable, "tools/build_core.py"], cwd=clone, check=True)
        print("| `dvc repro` | Seconds | Target |\n|---|--:|--:|")
        met = [timed("The demo, from an empty cache", 120, folder=clone)]
        met.append(timed("With nothing to do", 5, folder=clone))
        changed = subprocess.check_output(["git", "status", "--porcelain"], cwd=clone, text=True)
        if data:
            compose = ["-m", "tools.compose", "dataset=icbhi", f"dataset.source={data.resolve()}"]
            subprocess.run([sys.executable, *compose], cwd=clone, check=True, stdout=2)
            name = f"`papers`, on {data.name}"
            met.append(timed(name, 300, "papers", folder=clone))
    print(f"\nThe demo changed {len(changed.splitlines())} tracked files.")
    return int(bool(changed) or not all(met))


if __name__ == "__main__":
    sys.exit(main())
