#!/usr/bin/env bash
# Check the C core: cppcheck, its tests under GCC's warnings and under the sanitizers, then a seeded fuzzing run.
# It needs cmake, gcc, cppcheck, and clang with its sanitizers' runtime.
# Usage: tools/check_core.sh [CASES]
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

cppcheck --quiet --error-exitcode=1 --enable=warning,portability,performance --std=c99 --inline-suppr \
    -I core/include -I core/src -D__GNUC__=12 -i core/src/common/tables.c core/src core/training core/examples/device/example.c

build() {
    cmake -S core -B "build/core/$1" -DCMAKE_C_COMPILER="$1" -DLUNG_STRICT=ON "${@:2}" >/dev/null
    cmake --build "build/core/$1" --parallel 2 >/dev/null
}

build gcc -DCMAKE_C_FLAGS_RELEASE=-O1
ctest --test-dir build/core/gcc --output-on-failure --no-tests=error

build clang -DLUNG_SANITIZE=ON -DCMAKE_C_FLAGS_RELEASE='-O1 -g1'
rm -rf build/core/corpus && mkdir build/core/corpus
build/core/clang/test_steps
build/core/clang/test_files build/core/corpus
build/core/clang/test_live build/core/corpus
cp tests/golden/lung/{default,stereo_44100,tracheal}.lung build/core/corpus
# Left to itself, the fuzzer drifts to whole blocks, which take many times as long a case.
build/core/clang/fuzz -seed=1 -runs="${1:-10000}" -max_len=2000 -timeout=20 -verbosity=0 -print_final_stats=1 \
    -entropic_scale_per_exec_time=1 -artifact_prefix=build/core/ build/core/corpus
