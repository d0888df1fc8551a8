#!/usr/bin/env bash
# Users install without our pins. Test the commands with the oldest versions that pyproject.toml allows, on the
# oldest Python, or with the newest of everything. It needs uv, or $UV. Without a WHEEL it builds one.
# Usage: tools/check_versions.sh oldest|newest PYTHON [WHEEL]
set -euo pipefail
wheel=${3:+$(realpath "$3")}
cd "$(dirname "${BASH_SOURCE[0]}")/.."
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
unset PYTHONPATH PYTHONDONTWRITEBYTECODE

if [ -z "$wheel" ]; then
    tools/build_wheel.sh "$scratch" "$2"
    wheel=$(echo "$scratch"/*.whl)
fi
"$2" -m venv --without-pip "$scratch/venv"
mkdir "$scratch/source" # without src, so that only the installed package can be imported
git ls-files -z tests tools docs pyproject.toml | tar --null -T - -cf - | tar -C "$scratch/source" -xf -
cd "$scratch/source"
touch floors.txt
[ "$1" = newest ] || sed -n '/^dependencies/,/^]/s/^ *"\(.*\)>=\([0-9.]*\)",.*/\1==\2/p' pyproject.toml >floors.txt
"${UV:-uv}" pip install --quiet --python ../venv/bin/python --only-binary :all: --constraint floors.txt \
    "$wheel" pytest hypothesis
../venv/bin/python -m pytest -q tests/audio/test_{clock,piped,read,wav,whole,write}.py \
    tests/datasets/test_{folder,labels}.py tests/cli/test_{against,archive,compress,nothing_lost,train,whole_wav}.py \
    tests/models/test_model_file.py
../venv/bin/lungpress compare --no-added-sounds -o page.html >/dev/null
echo "The $1 versions work, on $(../venv/bin/python --version)."
