"""Time `make results` from an empty cache: python -m benchmarks.results DATA_FOLDER.

It runs in this checkout, so the run that is timed is the one that is published. It exits with 1 if that takes
over an hour, which is the target for two cores.
"""

import argparse
import os
import re
import subprocess
import sys
import time
from collections import Counter
from pathlib import Path

TARGET_MINUTES, SHOWN = 60, 10


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder")
    command = [sys.executable, "-u", "-m", "tools.results", parser.parse_args().folder]
    if kept := [*Path("results").glob("*/data"), *Path("results").glob(".dvc/cache")]:
        sys.exit(f"The cache is not empty. Delete {', '.join(map(str, kept))}, or use a fresh clone.")
    seconds, stage, since = Counter[str](), "starting", time.perf_counter()
    environment = os.environ | {"PYTHONUNBUFFERED": "1"}
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, env=environment) as process:
        for line in process.stdout:
            print(line, end="", file=sys.stderr)
            seconds[stage] -= since - (since := time.perf_counter())
            stage = found[1] if (found := re.match(r"Running stage '(.*)'", line)) else stage
    if process.returncode:
        sys.exit("make results failed.")
    print("| `make results` | Minutes |\n|---|--:|")
    print(f"| All {len(seconds) - 1} stages | {seconds.total() / 60:.1f} |")
    for name, spent in seconds.most_common(SHOWN):
        print(f"| `{name}` | {spent / 60:.1f} |")
    print(f"\nThe target is {TARGET_MINUTES} minutes. The frozen stages are not run.")
    return int(seconds.total() > 60 * TARGET_MINUTES)


if __name__ == "__main__":
    sys.exit(main())
