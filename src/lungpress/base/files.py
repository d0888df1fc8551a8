"""Find files, open pipes as files, and write files so that they appear whole or not at all."""

import os
import shutil
import tempfile
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from lungpress.base.errors import LungpressError

_SYSTEM_FOLDERS = ("__MACOSX", "$RECYCLE.BIN", "System Volume Information", "lost+found")


def find_files(folder: Path, wanted: Callable[[Path], bool] = bool) -> list[Path]:
    """The files in and below `folder` that are `wanted`, sorted.

    Hidden files, hidden and system folders, and links to folders are passed over. A broken link is listed,
    so that reading it fails by name. A `folder` that is none has no files.
    """

    def refuse(error: OSError) -> None:
        raise LungpressError(f"{error.filename}: cannot be listed: {error.strerror}. Check its permissions.")

    found: list[Path] = []
    for parent, folders, names in os.walk(folder, onerror=refuse) if folder.is_dir() else ():
        folders[:] = [name for name in folders if not name.startswith(".") and name not in _SYSTEM_FOLDERS]
        found += [Path(parent, name) for name in names if not name.startswith(".")]
    return sorted(path for path in found if (path.is_file() or not path.exists()) and wanted(path))


def first_bytes(path: Path) -> bytes:
    """Enough to tell a file's kind by. None of a file that cannot be read."""
    with suppress(OSError), path.open("rb") as file:
        return file.read(4096)
    return b""


@contextmanager
def on_disk(source: Path | BinaryIO) -> Iterator[BinaryIO]:
    """Yield `source` as a seekable file with a descriptor. A stream or pipe is copied to a temporary one."""
    with ExitStack() as cleanup:
        file = cleanup.enter_context(source.open("rb")) if isinstance(source, Path) else source
        if file is source or not file.seekable():
            copy = cleanup.enter_context(tempfile.TemporaryFile())
            shutil.copyfileobj(file, copy)
            copy.seek(0)
            file = copy
        yield file


@contextmanager
def atomic_write(path: Path, *, like: Path | None = None) -> Iterator[BinaryIO]:
    """Yield a seekable binary file that becomes `path` only if the block ends without an exception.

    Missing folders are made, and a file already at `path` stays as it was until the new one is complete.
    On Linux the file has no name until then, so even a killed process leaves nothing. Elsewhere a kill
    can leave a hidden `.lungpress-*.part` beside `path`. It gets the permissions and times of `like`.
    """
    path.parent.mkdir(parents=True, exist_ok=True)
    partial = path.with_name(f".lungpress-{os.urandom(8).hex()}.part")
    unnamed = _open_unnamed(path.parent)
    try:
        with unnamed or partial.open("x+b") as file:
            model, own = (
                like.stat() if like and like.is_file() else None,
                file.fileno() if unnamed else partial,
            )
            if model:
                with suppress(OSError):  # a memory card has no permissions, and the group may not be ours
                    os.chmod(own, 0o600)  # noqa: PTH101
                    os.chown(own, -1, model.st_gid) if hasattr(os, "chown") else None
            yield file
            file.flush()
            if model:
                os.utime(own, ns=(model.st_atime_ns, model.st_mtime_ns))
                with suppress(OSError):
                    os.chmod(own, model.st_mode & 0o777)  # noqa: PTH101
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
