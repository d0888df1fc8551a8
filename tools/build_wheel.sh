#!/usr/bin/env bash
# Build a wheel of the tracked files as they are now, by way of the source archive. It needs uv, or $UV.
# Usage: tools/build_wheel.sh FOLDER PYTHON
set -euo pipefail
checkout=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
unset PYTHONPATH

# Building from a copy keeps an old build/ folder out of the wheel.
mkdir "$scratch/source"
git -C "$checkout" ls-files -z | tar -C "$checkout" --null -T - -cf - | tar -C "$scratch/source" -xf -
"${UV:-uv}" build --python "$("$2" -c 'import sys; print(sys.executable)')" --out-dir "$1" "$scratch/source" \
    >"$scratch/log" 2>&1 || { cat "$scratch/log"; exit 1; }
ls "$1"
