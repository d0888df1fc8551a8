#!/usr/bin/env bash
# Install lungpress outside the checkout, and use it there:
# - from a git URL, which gives the last commit, with no system compiler and with numpy and soxr alone;
# - from a wheel of the tracked files as they are now, with its dependencies but without the pipeline's.
# It needs uv, or $UV. Without a WHEEL it builds one. Usage: [PYTHON=python3] tools/check_install.sh [WHEEL]
set -euo pipefail

wheel=${1:+$(realpath "$1")}
checkout=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
scratch=$(mktemp -d)
trap 'chmod -R u+w "$scratch"; rm -rf "$scratch"' EXIT
unset PYTHONPATH PYTHONDONTWRITEBYTECODE
cd "$scratch"

"${PYTHON:-$checkout/.venv/bin/python}" -m venv venv
bin=$scratch/venv/bin
install() { "$bin/pip" install --quiet --disable-pip-version-check --no-compile --constraint "$checkout/requirements.txt" "$@"; }
unpack() { "${UV:-uv}" pip install --quiet --python "$bin/python" --constraint "$checkout/requirements.txt" "$@"; }

unpack numpy soxr
CC=false install --no-deps "git+$("$bin/python" -c 'import pathlib, sys; print(pathlib.Path(sys.argv[1]).as_uri())' "$checkout")"
"$bin/python" "$checkout/tools/check_codec.py"
echo "From a git URL, built by Zig: the codec works with numpy and soxr alone."
"$bin/pip" uninstall --quiet --yes lungpress
rm -rf venv/lib/python*/site-packages/lungpress

if [ -z "$wheel" ]; then
    "$checkout/tools/build_wheel.sh" dist "$bin/python"
    wheel=$(echo dist/*.whl)
fi
unpack "$wheel"
install --force-reinstall --no-deps "$wheel" # as users do
"$bin/pip" check
package=$(echo venv/lib/python*/site-packages/lungpress)
chmod -R a-w "$package"
find "$package" -not -path '*/__pycache__*' | sort >before

"$bin/python" "$checkout/tools/check_codec.py"
"$bin/python" - <<'PYTHON'
from importlib.util import find_spec

import numpy as np
import soundfile

assert not [name for name in ("dvc", "hydra", "librosa", "numba", "torch") if find_spec(name)], "too much came"
soundfile.write("noise.wav", np.random.default_rng(0).normal(0, 0.1, 16_000), 8000)
PYTHON
"$bin/lungpress" compress noise.wav -o noise.lung
"$bin/lungpress" test noise.lung
"$bin/lungpress" decompress noise.lung -o back.wav
"$bin/python" "$checkout/tests/tutorials.py" >/dev/null
"$bin/lungpress" player -o player.html
"$bin/lungpress" classify back.wav | grep 'Model trained on'
"$bin/lungpress" compare noise.wav --no-added-sounds -o page.html | grep method_B
"$bin/lungpress" demo cohort
"$bin/lungpress" train cohort -o model.json >/dev/null
find "$package" -not -path '*/__pycache__*' | sort | diff before -  # root could write there all the same
echo "From a wheel, in $(du -sm venv | cut -f1) MB: the commands work, and write nothing into the package."
