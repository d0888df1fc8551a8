#!/usr/bin/env bash
# Install lungpress outside the checkout, from a wheel and from a git URL, and use it without DVC, Hydra or
# PyTorch. The wheel holds the tracked files as they are now; the git URL gives the last commit.
# Usage: [PYTHON=python3] tools/check_install.sh
set -euo pipefail

checkout=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
unset PYTHONPATH

"${PYTHON:-$checkout/.venv/bin/python}" -m venv "$scratch/venv"
bin=$scratch/venv/bin

install_and_use() {
    "$bin/pip" install --quiet --no-compile --constraint "$checkout/requirements.txt" "$1"
    cd "$(mktemp -d "$scratch/use.XXXXXX")"
    "$bin/python" - <<'PYTHON'
import sys
from importlib.util import find_spec
from pathlib import Path

import numpy as np
import soundfile

import lungpress

assert Path(lungpress.__file__).resolve().is_relative_to(Path(sys.prefix).resolve()), lungpress.__file__
assert not [name for name in ("dvc", "hydra", "torch") if find_spec(name)], "a pipeline package was installed"
soundfile.write("tone.wav", 0.3 * np.sin(2 * np.pi * 300 * np.arange(24_000) / 8000), 8000)
PYTHON
    "$bin/lungpress" compress tone.wav -o tone.lung
    "$bin/lungpress" decompress tone.lung -o back.wav
    "$bin/lungpress" classify tone.wav | grep 'Model trained on'
    "$bin/python" - <<'PYTHON'
from pathlib import Path

import numpy as np
import soundfile

(tone, rate), (back, back_rate) = soundfile.read("tone.wav"), soundfile.read("back.wav")
assert (rate, tone.shape) == (back_rate, back.shape), "the rate or the length changed"
assert np.std(tone - back) < 0.1 * np.std(tone), "the decoded tone is not the tone"
assert Path("tone.lung").stat().st_size <= 3 * 500, "the file is over 4 kbit/s"
PYTHON
}

# Building from a copy keeps an old build/ folder out of the wheel.
mkdir "$scratch/source"
git -C "$checkout" ls-files -z | tar -C "$checkout" --null -T - -cf - | tar -C "$scratch/source" -xf -
"$bin/pip" wheel --quiet --no-deps --wheel-dir "$scratch/wheel" "$scratch/source"
install_and_use "$scratch"/wheel/lungpress-*.whl
echo "From a wheel: it compresses, decompresses and classifies."

# The dependencies stay, since installing them takes most of the time. Nothing of lungpress does.
"$bin/pip" uninstall --quiet --yes lungpress
rm -rf "$scratch"/venv/lib/python*/site-packages/lungpress
install_and_use "git+$("$bin/python" -c 'import pathlib, sys; print(pathlib.Path(sys.argv[1]).as_uri())' "$checkout")"
echo "From a git URL: it compresses, decompresses and classifies."
