"""Unpack a zip archive."""

import zipfile
import zlib
from pathlib import Path

from tqdm import tqdm

from lungpress.base.errors import LungpressError

MAX_UNPACKED_BYTES = 64 * 2**30


def unpack(archive: Path, folder: Path) -> None:
    """Unpack into `folder`.

    An archive that is too large, or that points outside `folder`, is refused whole.
    """
    try:
        with zipfile.ZipFile(archive) as opened:
            entries = opened.infolist()
            if sum(entry.file_size for entry in entries) > MAX_UNPACKED_BYTES:
                raise LungpressError(
                    f"{archive}: unpacks to over {MAX_UNPACKED_BYTES >> 30} GB. "
                    "If that is right, unpack it yourself and give the folder."
                )
            for entry in entries:
                if not (folder / entry.filename).resolve().is_relative_to(folder.resolve()):
                    raise LungpressError(
                        f"{archive}: its entry {entry.filename!r} points outside the archive. "
                        "Use another copy."
                    )
            for entry in tqdm(entries, desc="Unpacking", delay=1):
                opened.extract(entry, folder)
    except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError) as error:
        raise LungpressError(
            f"{archive}: is not a readable zip archive ({error}). Fetch it again."
        ) from error
