#!/usr/bin/env bash
# Run BASE and HEAD on the same recordings in a temporary clone, and print `make diff`: tools/diff_on_recordings.sh BASE
# The recordings are the folder LUNGPRESS_DATA, or else recordings.dvc, from LUNGPRESS_REMOTE or the default DVC
# remote. LUNGPRESS_DATASET (icbhi) and LUNGPRESS_SET are make's DATASET and SET.
set -euo pipefail
if [ -z "${LUNGPRESS_DATA:-}${LUNGPRESS_REMOTE:-}" ] && [ ! -f recordings.dvc ]; then
    echo 'No real recordings were compared: the repository names no folder or DVC remote. See CONTRIBUTING.md.'
    exit
fi
if [ "${LUNGPRESS_FORK:-}" = true ]; then  # no protection, since a fork can edit this: see CONTRIBUTING.md
    echo "No real recordings were compared: this pull request is from a fork."
    exit
fi

base=$(git rev-parse --verify "$1") head=$(git rev-parse HEAD) checkout=$PWD
data=${LUNGPRESS_DATA:+$(realpath "$LUNGPRESS_DATA")}
clone=$(mktemp -d)
trap 'rm -rf "$clone"' EXIT
git clone --quiet . "$clone" 2>/dev/null
cd "$clone"
make=(make --silent)
if git diff --quiet "$base" "$head" -- requirements.txt; then  # otherwise each side installs its own versions
    ln -s "$checkout/.venv" .venv
    make+=(--old-file .venv/installed)
fi

if [ -z "$data" ]; then
    [ -f recordings.dvc ] || { echo 'recordings.dvc: is missing. Run `dvc add recordings` and `dvc push`.' >&2; exit 1; }
    [ ! -f "$checkout/.dvc/config.local" ] || cp "$checkout/.dvc/config.local" .dvc/
    dvc=$checkout/.venv/bin/dvc
    [ -z "${LUNGPRESS_REMOTE:-}" ] || "$dvc" remote add --quiet --local --default review "$LUNGPRESS_REMOTE"
    "$dvc" pull recordings.dvc >&2
    mv recordings "${data:=$clone/data/recordings}"
fi

reproduce() {
    git checkout --quiet --force "$1"
    "${make[@]}" repro DATASET="${LUNGPRESS_DATASET:-icbhi}" DATA="$data" SET="${LUNGPRESS_SET:-}" >&2
}
reproduce "$base"
git tag --force base "$(git stash create)" >&2
reproduce "$head"
"${make[@]}" diff BASE=base
