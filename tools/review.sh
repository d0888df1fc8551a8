#!/usr/bin/env bash
# Write `make compare` into FILE and the job's summary, and exit as it does: tools/review.sh BASE FILE
# A refusal to compare is written there too, so that an older comment never stands for this run.
set -uo pipefail
messages=$(make --silent compare BASE="$1" 2>&1 >"$2")
status=$?
printf '%s\n' "$messages" >&2
[ -s "$2" ] || printf '## The runs could not be compared\n\n```\n%s\n```\n' "$messages" >"$2"
tee -a "${GITHUB_STEP_SUMMARY:-/dev/null}" <"$2"
exit "$status"
