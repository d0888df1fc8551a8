import re
import shlex
import sys
from pathlib import Path

import pytest

from tests.stages.running import METHOD_STAGES, QUICK, commit, keep_stages, shell
from tests.tutorials import script
from tools import compose


@pytest.mark.slow
def test_the_researchers_tutorial_repeats_the_papers_and_sweeps_the_rank(checkout, cohort):
    others = ("compress.A", "compress.C", "compress.D", "transform.stft", "transform.fft")
    small = [*QUICK, "codecs=flac", *(f"~{name}" for name in others)]
    Path(".venv/bin/dvc").write_text(
        f'#!/bin/sh\n[ "$1" = exp ] && set -- "$@" {shlex.join(f"--set-param={each}" for each in small)}\n'
        f'exec "{sys.executable}" -m dvc "$@"\n'
    )
    keep_stages(*METHOD_STAGES, "classify", "tune", "papers")
    compose.main(*small)
    commit(checkout)

    done = shell(checkout, f"PATH=$PWD/.venv/bin:$PATH\n{script('research', 'In a clone')}", ICBHI=cohort)
    assert done.returncode == 0, done.stdout + done.stderr
    rows = re.findall(r"(?m)^\| rank-(\d) .*\| ([\d.e-]+) \| \1 \|$", done.stdout)
    errors = [float(mse) for _, mse in sorted(rows)]
    assert len(errors) == 3, done.stdout
    assert errors[0] > errors[1] > errors[2]  # Eckart and Young
    assert done.stdout.count("Running stage 'clean'") == 1
