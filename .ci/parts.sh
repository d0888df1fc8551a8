# shellcheck shell=bash
# Run the parts of a check, some of them beside the others, and end with a table of their times.
# A part is a command. A function is no part, since bash would let it carry on after a failure.
logs=$(mktemp -d)
declare -A running=()

# timed NAME COMMAND...
timed() {
    local name=$1 status=0 TIMEFORMAT='%0R %0U %0S' record clock user system
    record=$(mktemp -p "$logs")
    printf '\n== %s\n' "$name"
    (time "${@:2}" 2>&1) 2>"$record" || status=$?
    read -r clock user system < <(tail -n 1 "$record") || true
    [ "$status" = 0 ] || name+=': FAILED'
    printf '%6s %6s %6s  %s\n' "$clock" "$user" "$system" "$name" >>"$logs/times"
    return "$status"
}

# beside NAME COMMAND...: in the background, with its output kept until `finish`.
beside() {
    set -m # a process group of its own, so that it can be stopped with its children
    timed "$@" </dev/null >"$logs/$1.log" 2>&1 &
    running[$1]=$!
    set +m
}

# finish [NAME...]: wait for these parts, or for all, and print their output. It fails if one of them did.
finish() {
    local name status=0
    [ $# -gt 0 ] || set -- "${!running[@]}"
    for name; do
        wait "${running[$name]}" || status=1
        unset "running[$name]"
        cat "$logs/$name.log"
    done
    return "$status"
}

summarise() {
    local status=$? name
    for name in "${!running[@]}"; do
        [ "$status" = 0 ] || ! kill -- "-${running[$name]}" 2>/dev/null ||
            printf '%20s  %s: stopped\n' '' "$name" >>"$logs/times"
    done
    finish || status=1
    printf '\n== Seconds\n%6s %6s %6s\n' clock user system
    cat "$logs/times"
    printf '%6d %13s  in all: %s\n' "$SECONDS" '' "$([ "$status" = 0 ] && echo passed || echo FAILED)"
    rm -rf "$logs"
    exit "$status"
}
trap summarise EXIT
trap 'exit 130' INT TERM HUP
