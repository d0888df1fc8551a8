#!/usr/bin/env bash
# Compare with BASE on the demo, and on real recordings if any are named: tools/review.sh BASE FILE
# The tables go into FILE and the job's summary. So does a refusal to compare, so that an older comment never
# stands for this run. It fails if either comparison does.
set -uo pipefail
status=0

section() {
    local tables messages
    tables=$(mktemp)
    messages=$("$@" 2>&1 >"$tables") || status=1
    printf '%s\n' "$messages" >&2
    [ -s "$tables" ] || printf '## The runs could not be compared\n\n```\n%s\n```\n' "$(tail -n 8 <<<"$messages")"
    cat "$tables" && rm "$tables" && echo
}

{
    section make --silent diff BASE="$1"
    section tools/diff_on_recordings.sh "$1"
} >"$2"
tee -a "${GITHUB_STEP_SUMMARY:-/dev/null}" <"$2"
exit "$status"
