"""Compile core/ into the library that Python loads: python tools/build_core.py

Run so, it builds in this checkout unless that is up to date. setup.py and tools/build_backend.py use it too,
so it needs the standard library alone. $CC names the compiler; without any, the `ziglang` package is one.
"""

import hashlib
import os
import shlex
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
CORE = ROOT / "core"
LIBRARY = Path("lungpress/lung", "lung.dll" if sys.platform == "win32" else "liblung.so")
FLAGS = ["-std=gnu99", "-O3", "-g0", "-ffp-contract=off", "-fPIC", "-fvisibility=hidden", "-DLUNG_SHARED"]
# Zig would otherwise build for this very processor, and the wheel would fail on an older one.
ZIG = [sys.executable, "-m", "ziglang", "cc", "-mcpu=baseline", "-fno-sanitize=all"]


def system_compiler() -> list[str] | None:
    """One that can link a library. A Mac without its tools has a `cc` that cannot."""
    names = [] if sys.platform == "win32" else ["cc", "gcc", "clang"]
    commands = [shlex.split(os.environ["CC"])] if os.environ.get("CC") else [[name] for name in names]
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "probe.c").write_text("#include <string.h>\nint probe(void) { return 0; }\n")
        for command in filter(lambda each: shutil.which(each[0]), commands):
            probe = [*command, *FLAGS, "-shared", "probe.c", "-o", "probe.so"]
            if subprocess.run(probe, cwd=folder, capture_output=True).returncode == 0:
                return command
    return None


def compile_objects(compiler: Sequence[str], sources: Sequence[Path], folder: Path) -> list[Path]:
    def compile_one(source: Path) -> Path:
        target = folder / f"{source.parent.name}_{source.stem}.o"
        includes = [f"-I{CORE / name}" for name in ("include", "src")]
        subprocess.run([*compiler, *FLAGS, *includes, "-c", source, "-o", target], check=True)
        return target

    with ThreadPoolExecutor(os.cpu_count()) as pool:
        return list(pool.map(compile_one, sources))


def link(compiler: Sequence[str], objects: Sequence[Path], target: Path) -> None:
    subprocess.run([*compiler, "-shared", *objects, "-o", target], check=True)


def build(target: Path) -> None:
    """The target is replaced in one step, since other processes may have loaded it."""
    compiler = system_compiler() or ZIG
    target.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(prefix=".build-", dir=target.parent) as name:
        folder = Path(name)
        link(
            compiler, compile_objects(compiler, sorted(CORE.glob("src/*/*.c")), folder), folder / target.name
        )
        (folder / target.name).replace(target)


def refresh() -> None:
    """Build in place. A queued DVC experiment borrows its workspace's library, if of the same sources."""
    sources = [*sorted(CORE.glob("src/*/*")), *sorted(CORE.glob("include/*")), Path(__file__)]
    digest = hashlib.sha256(b"".join(path.read_bytes() for path in sources)).hexdigest()
    target, workspace = (Path(root, "src", LIBRARY) for root in (ROOT, os.environ.get("DVC_ROOT", ROOT)))

    def is_current(library: Path) -> bool:
        stamp = library.with_suffix(".sha256")
        return library.exists() and stamp.exists() and stamp.read_text() == digest

    if is_current(target):
        return
    if is_current(workspace):
        shutil.copy(workspace, target)
    else:
        build(target)
    target.with_suffix(".sha256").write_text(digest)


if __name__ == "__main__":
    refresh()
