#!/usr/bin/env bash
# Check the C core: cppcheck, its tests under GCC's warnings and under the sanitizers, its install, then a
# seeded run of each fuzzer. It needs cmake, pkg-config, gcc, cppcheck, and clang with its sanitizers' runtime.
# Usage: tools/check_core.sh [CASES]
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."
cases=${1:-6000} corpus=build/core/corpus scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# common.h says why a negative number may be shifted right.
cppcheck --quiet --error-exitcode=1 --enable=warning,portability,performance --std=c99 --inline-suppr \
    -I core/include -I core/src -D__GNUC__=12 -i core/src/common/tables.c -i core/examples/device/board.c \
    --suppress=shiftTooManyBitsSigned core/src core/training core/examples

build() {
    CC=$1 cmake -S core -B "build/core/$1" -DLUNG_STRICT=ON "${@:2}" >/dev/null
    cmake --build "build/core/$1" --parallel 2 >/dev/null
}

build gcc -DCMAKE_C_FLAGS_RELEASE=-O1
ctest --test-dir build/core/gcc --output-on-failure --no-tests=error

# Use an install that has been moved, from outside the tree, in both of the guide's ways.
cmake --install build/core/gcc --prefix "$scratch/first" >/dev/null
mv "$scratch/first" "$scratch/prefix"
block() { sed -n "/^\`\`\`$1\$/,/^\`\`\`\$/{/^\`\`\`/!p}" docs/library.md; }
block c >"$scratch/main.c"
block cmake >"$scratch/CMakeLists.txt"
cmake -S "$scratch" -B "$scratch/build" -DCMAKE_PREFIX_PATH="$scratch/prefix" >/dev/null
cmake --build "$scratch/build" >/dev/null
read -ra flags < <(pkg-config --cflags --libs "$(find "$scratch/prefix" -name lung.pc)")
gcc "$scratch/main.c" "${flags[@]}" -o "$scratch/main"
"$scratch/build/main"
"$scratch/main"
"$scratch/prefix/bin/lung" decode tests/golden/lung/v2_default.lung "$scratch/a.wav"

build clang -DLUNG_SANITIZE=ON -DCMAKE_C_FLAGS_RELEASE='-Os -g1' # which forces no inlining, and builds sooner
rm -rf "$corpus" && mkdir -p "$corpus"/{payloads,reader,writer}
for source in core/tests/test_*.c; do
    "build/core/clang/$(basename "$source" .c)" "$corpus/payloads" # some leave short files there
done
find tests/golden -name '*.lung' -size -16 -exec cp {} "$corpus/payloads" \;
cp "$corpus"/payloads/* "$corpus/reader"

# Left to itself, a fuzzer drifts to whole blocks, which take many times as long a case.
fuzz() {
    "build/core/clang/fuzz_$1" -seed=1 -runs="$2" -max_len="$3" -len_control=0 -timeout=20 -verbosity=0 -print_funcs=0 \
        -entropic_scale_per_exec_time=1 -artifact_prefix=build/core/ "$corpus/$1"
    echo "fuzz_$1: $2 cases passed."
}
fuzz payloads "$cases" 2000
fuzz reader $((cases / 4)) 2000
fuzz writer $((cases / 4)) 100
