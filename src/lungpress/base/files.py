"""Find files, open pipes as files, and write files so that they appear whole or not at all."""

import errno
import io
import os
import shutil
import stat
import tempfile
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, ExitStack, contextmanager, suppress
from pathlib import Path
from typing import Any, BinaryIO, cast

from lungpress.base.errors import LungpressError

_SYSTEM_FOLDERS = ("__MACOSX", "$RECYCLE.BIN", "System Volume Information", "lost+found")
_BYTES_IN_MEMORY, _LARGE = 2**25, 2**30


def find_files(
    folder: Path, wanted: Callable[[Path], bool] = bool, *, everything: bool = False
) -> list[Path]:
    """The files in and below `folder` that are `wanted`, sorted.

    Hidden files, hidden and system folders, and links to folders are passed over. A broken link is listed,
    so that reading it fails by name. A `folder` that is none has no files. With `everything`, nothing
    is passed over but what lies in a system folder or behind a link, which is itself listed.
    """

    def refuse(error: OSError) -> None:
        raise LungpressError(f"{error.filename}: cannot be listed: {error.strerror}. Check its permissions.")

    found: list[Path] = []
    for parent, folders, names in os.walk(folder, onerror=refuse) if folder.is_dir() else ():
        closed = [name for name in folders if name in _SYSTEM_FOLDERS or Path(parent, name).is_symlink()]
        folders[:] = [name for name in folders if name not in closed and (everything or name[0] != ".")]
        found += [Path(parent, name) for name in names + closed if everything or name[0] != "."]
    return sorted(
        path for path in found if (everything or path.is_file() or not path.exists()) and wanted(path)
    )


def first_bytes(path: Path) -> bytes:
    """Enough to tell a file's kind by. None of a file that cannot be read."""
    with suppress(OSError), path.open("rb") as file:
        return file.read(4096)
    return b""


def is_regular(file: BinaryIO) -> bool:
    """Whether it is a file on a disk. `seekable` does not tell: on Windows a pipe says that it can seek."""
    try:
        return stat.S_ISREG(os.fstat(file.fileno()).st_mode)
    except OSError:  # it has no descriptor
        return False


@contextmanager
def on_disk(source: Path | BinaryIO) -> Iterator[BinaryIO]:
    """Yield `source` as a regular file, at its start. Anything else is copied to a temporary one."""
    with ExitStack() as cleanup:
        file = cleanup.enter_context(source.open("rb")) if isinstance(source, Path) else source
        if (
            not is_regular(file)
            or file.tell()
            or not isinstance(file, (io.BufferedReader, io.BufferedRandom))
        ):
            copy = tempfile.TemporaryFile()  # noqa: SIM115
            shutil.copyfileobj(file, named := cleanup.enter_context(_closed(copy, tempfile.gettempdir())))
            named.seek(0)
            file = copy
        yield file


def size_of(file: BinaryIO) -> int:
    return os.fstat(file.fileno()).st_size


def read_at(file: BinaryIO, position: int, size: int) -> bytes:
    """The descriptor's position is put back, since libsndfile may be reading by it. Windows has no pread."""
    descriptor = file.fileno()
    if position > _LARGE and position >= size_of(file):  # a damaged size can point past what a seek takes
        return b""
    before = os.lseek(descriptor, 0, os.SEEK_CUR)
    os.lseek(descriptor, position, os.SEEK_SET)
    data = os.read(descriptor, size)
    while len(data) < size and (more := os.read(descriptor, size - len(data))):
        data += more
    os.lseek(descriptor, before, os.SEEK_SET)
    return data


def second_reader(file: BinaryIO) -> BinaryIO:
    """A regular file from its start, with a position of its own, and without its name."""
    return cast(BinaryIO, _SecondReader(file))


class _SecondReader(io.RawIOBase):
    def __init__(self, file: BinaryIO) -> None:
        self._file, self._position = file, 0

    def readable(self) -> bool:
        return True

    def seekable(self) -> bool:
        return True

    def fileno(self) -> int:
        return self._file.fileno()

    def seek(self, offset: int, whence: int = os.SEEK_SET) -> int:
        self._position = max(0, offset + (0, self._position, size_of(self._file))[whence])
        return self._position

    def read(self, size: int = -1) -> bytes:
        data = read_at(self._file, self._position, size_of(self._file) if size < 0 else size)
        self._position += len(data)
        return data


@contextmanager
def errors_of(name: Path | str) -> Iterator[None]:
    """A system error in the block is that file's. A failed write does not say so by itself."""
    try:
        yield
    except OSError as error:
        error.filename, error.filename2 = str(name), None
        raise


def with_name(file: Any, name: Path | str) -> BinaryIO:
    """`file`, whose system errors give `name`."""
    return cast(BinaryIO, _Named(file, name))


class _Named:
    def __init__(self, file: Any, name: Path | str) -> None:
        self._file, self.name = file, str(name)

    def __getattr__(self, attribute: str) -> Any:
        found = getattr(self._file, attribute)
        return errors_of(self.name)(found) if callable(found) else found


@contextmanager
def _closed(file: Any, name: Path | str) -> Iterator[BinaryIO]:
    """After a failure, closing would try the same write again, and hide the first error behind its own."""
    named = with_name(file, name)
    try:
        yield named
    except BaseException:
        with suppress(OSError):
            file.close()
        raise
    named.close()


def scratch_file(beside: Path | None = None, *, in_memory: bool = True) -> AbstractContextManager[BinaryIO]:
    """A temporary file on the disk of the output `beside`, or else in TMPDIR. Its errors name that."""
    folder = str(nearest_folder(beside.parent)) if beside else tempfile.gettempdir()
    name = beside or folder
    with errors_of(name):
        if in_memory:
            return _closed(tempfile.SpooledTemporaryFile(_BYTES_IN_MEMORY, dir=folder), name)
        return _closed(tempfile.TemporaryFile(dir=folder), name)


def open_output(path: Path, mode: str) -> AbstractContextManager[BinaryIO]:
    """Open it in place. Its errors name it."""
    return _closed(path.open(mode), path)


def nearest_folder(folder: Path) -> Path:
    """`folder`, or the first above it that exists."""
    return next((each for each in (folder, *folder.parents) if each.exists()), folder)


@contextmanager
def atomic_write(path: Path, *, like: Path | None = None, replace: bool = True) -> Iterator[BinaryIO]:
    """Yield a seekable binary file that becomes `path` only if the block ends without an exception.

    Missing folders are made then, and a file already at `path` stays as it was until then. Without `replace`
    it stays for good, even if it came meanwhile, and the error is a `FileExistsError`. On Linux the new file
    has no name until it is complete, so even a killed process leaves nothing. Elsewhere a kill can leave a
    hidden `.lungpress-*.part`. It gets the permissions and times of `like`.
    """
    model = like.stat() if like and like.is_file() else None
    with errors_of(path):
        partial = nearest_folder(path.parent) / f".lungpress-{os.urandom(8).hex()}.part"
        unnamed = _open_unnamed(partial.parent)
        opened = unnamed or partial.open("x+b")
    try:
        with _closed(opened, path) as file:
            own = file.fileno() if unnamed else partial
            if model:
                with suppress(OSError):  # a memory card has no permissions, and the group may not be ours
                    os.chmod(own, 0o600)  # noqa: PTH101
                    os.chown(own, -1, model.st_gid) if hasattr(os, "chown") else None
            yield file
            with errors_of(path):
                file.flush()
                if model:
                    os.utime(own, ns=(model.st_atime_ns, model.st_mtime_ns))
                    with suppress(OSError):
                        os.chmod(own, model.st_mode & 0o777)  # noqa: PTH101
                os.fsync(file.fileno())
                if unnamed:
                    _give_name(file, partial)
        with errors_of(path):
            path.parent.mkdir(parents=True, exist_ok=True)
            (Path.replace if replace else _rename_unless_taken)(partial, path)
            _sync_folder(path.parent)
    finally:
        partial.unlink(missing_ok=True)


def _rename_unless_taken(old: Path, new: Path) -> None:
    """Looking first and renaming then would let two runs both succeed."""
    if os.name == "nt":
        old.rename(new)  # which refuses there
        return
    try:
        os.link(old, new)
    except OSError as error:
        if error.errno == errno.EEXIST:
            raise
        new.touch(exist_ok=False)  # a memory card has no links
        try:
            old.replace(new)
        except BaseException:
            new.unlink()
            raise


def _sync_folder(folder: Path) -> None:
    """A power cut could otherwise lose the new name, after the source has been deleted."""
    with suppress(OSError):  # not every system can
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)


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
