"""Build the core for other machines with the pinned Zig. Run so, it writes web/lung.wasm:

python -m tools.cross_build
"""

import re
import subprocess
import sys
from pathlib import Path

from tools.build_core import CORE, ROOT

WASM = ROOT / "web/lung.wasm"

_FLAGS = ["-std=c99", "-g0", "-s", "-ffp-contract=off", "-fno-sanitize=all", "-Wall", "-Wextra", "-Werror"]


def _compile(target: Path, sources: list[Path], *flags: str) -> Path:
    includes = [f"-I{CORE / name}" for name in ("include", "freestanding")]
    command = [sys.executable, "-m", "ziglang", "cc", *_FLAGS, *flags, *includes, *sorted(sources)]
    subprocess.run([*command, "-o", target], check=True)
    return target


def build_wasm(target: Path) -> Path:
    """It imports nothing, and exports the functions that web/ calls."""
    scripts = "".join(path.read_text(encoding="utf-8") for path in WASM.parent.glob("*.js"))
    exports = (f"-Wl,--export={name}" for name in sorted(set(re.findall(r"\b(lung_\w+)\(", scripts))))
    flags = (
        "-target",
        "wasm32-freestanding",
        "-mcpu=mvp+bulk_memory+sign_ext",
        "-Oz",
        "-flto",
        "-fvisibility=hidden",
    )
    _compile(
        target, list(CORE.glob("src/*/*.c")), *flags, "-Wl,--no-entry", "-Wl,-z,stack-size=524288", *exports
    )
    target.chmod(0o644)
    return target


def build_firmware(target: Path) -> Path:
    """core/device for a Cortex-M4, with no floating-point unit, as an ELF file."""
    steps = "live/encode live/analysis live/trellis live/packet common/imdct common/tables stream/container"
    sources = [*CORE.glob("device/*.c"), *(CORE / f"src/{name}.c" for name in steps.split())]
    flags = "-target", "thumb-freestanding-eabi", "-mcpu=cortex_m4", "-O2", "-fomit-frame-pointer"
    pruning = "-ffunction-sections", "-fdata-sections", "-Wl,--gc-sections", "-Wl,--entry=reset"
    return _compile(target, sources, *flags, *pruning, f"-Wl,-T,{CORE / 'device/board.ld'}")


if __name__ == "__main__":
    print(f"{build_wasm(WASM).relative_to(ROOT)}: {WASM.stat().st_size:,} bytes")
