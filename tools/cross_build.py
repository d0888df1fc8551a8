"""Build the core for other machines with the pinned Zig. Run so, it writes web/lung.wasm:

python -m tools.cross_build
"""

import re
import subprocess
import sys
import tempfile
from pathlib import Path

from tools.build_core import CORE, ROOT

WASM = ROOT / "web/lung.wasm"

_FLAGS = ["-std=c99", "-g0", "-s", "-ffp-contract=off", "-fno-sanitize=all", "-Wall", "-Wextra", "-Werror"]
_NO_LIBC = f"-I{CORE / 'freestanding'}"


def _compile(target: Path, sources: list[Path], *flags: str) -> Path:
    includes = [f"-I{CORE / name}" for name in ("include", "src")]
    command = [sys.executable, "-m", "ziglang", "cc", *_FLAGS, *flags, *includes, *sorted(sources)]
    subprocess.run([*command, "-o", target], check=True)
    return target


def build_wasm(target: Path) -> Path:
    """It imports nothing, and exports the functions that web/ calls.

    The sources that have vector code take nearly all the time. The others are compiled for size.
    """
    scripts = "".join(path.read_text(encoding="utf-8") for path in WASM.parent.glob("*.js"))
    exports = (f"-Wl,--export={name}" for name in sorted(set(re.findall(r"\b(lung_\w+)\(", scripts))))
    features = "bulk_memory+sign_ext+nontrapping_fptoint+simd128"  # every browser has had them since 2023
    flags = "-target", "wasm32-freestanding", f"-mcpu=mvp+{features}", "-flto", "-fvisibility=hidden"
    with tempfile.TemporaryDirectory() as folder:
        objects = []
        for source in CORE.glob("src/*/*.c"):
            level = "-O2" if 'vectors.h"' in source.read_text(encoding="utf-8") else "-Oz"
            objects.append(Path(folder, f"{source.parent.name}_{source.stem}.o"))
            _compile(objects[-1], [source], *flags, _NO_LIBC, level, "-c")
        _compile(target, objects, *flags, "-O2", "-Wl,--no-entry", "-Wl,-z,stack-size=524288", *exports)
    target.chmod(0o644)
    return target


def build_firmware(target: Path) -> Path:
    """core/examples/device for a Cortex-M4, with no floating-point unit, as an ELF file.

    The linker drops whatever the device does not call.
    """
    device = CORE / "examples/device"
    folders = device, *(CORE / "src" / name for name in ("common", "live", "stream"))
    machine = "-target", "thumb-freestanding-eabi", "-mcpu=cortex_m4", _NO_LIBC
    speed = "-O2", "-fomit-frame-pointer", "-fno-unroll-loops"  # unrolled, it would not fit the flash
    pruning = "-ffunction-sections", "-fdata-sections", "-Wl,--gc-sections", "-Wl,--entry=reset"
    sources = [path for folder in folders for path in folder.glob("*.c")]
    return _compile(target, sources, *machine, *speed, *pruning, f"-Wl,-T,{device / 'board.ld'}")


def build_arm64(program: Path, target: Path) -> Path:
    """A C program with the core, for Linux on ARM64. It is static, so `qemu-aarch64` runs it as it is."""
    return _compile(target, [program, *CORE.glob("src/*/*.c")], "-target", "aarch64-linux-musl", "-O2")


if __name__ == "__main__":
    print(f"{build_wasm(WASM).relative_to(ROOT)}: {WASM.stat().st_size:,} bytes")
