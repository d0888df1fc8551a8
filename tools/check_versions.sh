#!/usr/bin/env bash
# Users install without our pins. Test the commands with the oldest versions that pyproject.toml allows, on the
# oldest Python, or with the newest of everything. Usage: tools/check_versions.sh oldest|newest PYTHON
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
unset PYTHONPATH

"$2" -m venv "$scratch/venv"
mkdir "$scratch/source"
git ls-files -z | tar --null -T - -cf - | tar -C "$scratch/source" -xf -
cd "$scratch/source"
touch floors.txt
[ "$1" = newest ] || sed -n '/^dependencies/,/^]/s/^ *"\(.*\)>=\([0-9.]*\)",.*/\1==\2/p' pyproject.toml >floors.txt
../venv/bin/pip install --quiet --disable-pip-version-check --no-compile --prefer-binary --constraint floors.txt \
    . pytest hypothesis
rm -r src # so that only the installed package can be imported
../venv/bin/python -m pytest -q tests/audio/test_{read,wav,whole,write}.py tests/datasets/test_{folder,labels}.py \
    tests/cli/test_{archive,compress,nothing_lost,train}.py tests/models/test_model_file.py
../venv/bin/lungpress compare --no-added-sounds -o page.html >/dev/null
echo "The $1 versions work, on $(../venv/bin/python --version)."
