"""Write files so that they appear whole or not at all."""

import os
import secrets
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO


@contextmanager
def atomic_write(path: Path) -> Iterator[BinaryIO]:
    """Yield a seekable binary file that becomes `path` only if the block ends without an exception.

    Missing folders are made, and a file already at `path` stays as it was until the new one is complete.
    On Linux the file has no name until then, so even a killed process leaves nothing. Elsewhere a kill
    can leave a hidden `.lungpress-*.part` beside `path`.
    """
    path.parent.mkdir(parents=True, exist_ok=True)
    partial = path.with_name(f".lungpress-{secrets.token_hex(8)}.part")
    unnamed = _open_unnamed(path.parent)
    try:
        with unnamed or partial.open("x+b") as file:
            yield file
            file.flush()
            os.fsync(file.fileno())
            if unnamed:
                _give_name(file, partial)
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)


def _open_unnamed(folder: Path) -> BinaryIO | None:
    """An O_TMPFILE in `folder`, or None where the system or the file system has none."""
    if not hasattr(os, "O_TMPFILE") or not Path("/proc/self/fd").is_dir():
        return None
    try:
        return os.fdopen(os.open(folder, os.O_TMPFILE | os.O_RDWR, 0o666), "r+b")
    except OSError:
        return None


def _give_name(file: BinaryIO, path: Path) -> None:
    # Passing a folder's descriptor makes Python call linkat, which can follow /proc's link; link cannot.
    folder = os.open(path.parent, os.O_PATH)
    try:
        os.link(f"/proc/self/fd/{file.fileno()}", path.name, dst_dir_fd=folder, follow_symlinks=True)
    finally:
        os.close(folder)
