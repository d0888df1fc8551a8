"""The parts of .ci/run: any failure fails it, and their output is not mixed."""

import re
import subprocess
from pathlib import Path

import pytest


def run(script):
    command = ["bash", "-euc", f"source .ci/parts.sh\n{script}"]
    return subprocess.run(command, cwd=Path(__file__).parents[1], capture_output=True, text=True, timeout=60)


def test_each_parts_output_stands_together():
    done = run("beside a sh -c 'echo 1; sleep 0.1; echo 2 >&2'; timed b echo 3; finish")
    assert (done.returncode, done.stderr) == (0, "")
    assert done.stdout.startswith("\n== b\n3\n\n== a\n1\n2\n\n== Seconds")
    assert re.search(r"(?m)^( +\d+){3}  a$", done.stdout)


@pytest.mark.parametrize(
    "script",
    [
        "timed bad false; timed good true",
        "beside bad false; beside good true; finish",
        "beside bad sh -c 'sleep 0.1; false'; timed good true",
        "beside endless sleep 600; timed bad false",
    ],
)
def test_a_part_that_fails_is_named_and_fails_the_run(script):
    done = run(script)
    assert done.returncode
    assert "  bad: FAILED\n" in done.stdout
