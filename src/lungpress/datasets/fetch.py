"""Fetch files with known checksums from the first host that has them, resuming where a try stopped."""

import hashlib
from collections.abc import Sequence
from pathlib import Path

import requests
from pydantic import Field
from tqdm import tqdm

from lungpress.base.errors import LungpressError
from lungpress.base.settings import Settings

CHUNK_BYTES = 2**16
TIMEOUT_SECONDS = 60
TRIES_WITHOUT_PROGRESS = 3


class RemoteFile(Settings):
    """A file, and its addresses in the order they are tried."""

    name: str = Field(pattern=r"^\w[\w.-]*$")
    size_bytes: int = Field(gt=0)
    sha256: str = Field(pattern=r"^[0-9a-f]{64}$")
    urls: list[str] = Field(min_length=1)


class _HostError(Exception):
    """This host will not give the file; another may."""


def fetch_all(files: Sequence[RemoteFile], folder: Path) -> None:
    """Make `folder` hold `files`. Those already there and intact are kept."""
    folder.mkdir(parents=True, exist_ok=True)
    for file in files:
        if failures := _fetch(file, folder):
            wanted = [
                f"  {each.name} (SHA-256 {each.sha256})\n    {'  or  '.join(each.urls)}" for each in files
            ]
            raise LungpressError(
                "\n".join(
                    [
                        f"{file.name} could not be downloaded:",
                        *failures,
                        f"Run again to resume, or fetch these by hand into {folder} and run again:",
                        *wanted,
                        "A copy that you already have works too: make repro DATASET=icbhi DATA=folder",
                    ]
                )
            )


def _fetch(file: RemoteFile, folder: Path) -> list[str]:
    """Returns why each address failed, or nothing once the file is in place."""
    target = folder / file.name
    if target.exists():
        if _intact(target, file):
            return []
        raise LungpressError(f"{target}: does not have the SHA-256 {file.sha256}. Delete it and run again.")
    partial = folder / f"{file.name}.part"
    failures = []
    for url in file.urls:
        try:
            _fetch_from(url, file, partial)
        except _HostError as error:
            failures.append(f"  {url}: {error}")
        else:
            partial.replace(target)
            return []
    return failures


def _fetch_from(url: str, file: RemoteFile, partial: Path) -> None:
    inherited = _size(partial) > 0
    _complete(url, file, partial)
    if _intact(partial, file):
        return
    partial.unlink()
    if not inherited:
        raise _HostError("sent a file with the wrong checksum")
    _fetch_from(url, file, partial)  # the bad bytes may have come from an earlier try


def _complete(url: str, file: RemoteFile, partial: Path) -> None:
    furthest, stalled = _size(partial), 0
    while _size(partial) < file.size_bytes:
        try:
            _append(url, file, partial)
            problem = f"the body was cut short at {_size(partial):,} of {file.size_bytes:,} bytes"
        except requests.exceptions.SSLError as error:
            raise _HostError(f"its TLS certificate could not be verified ({error})") from error
        except requests.RequestException as error:
            problem = f"the connection failed or was cut short at {_size(partial):,} bytes ({error})"
        stalled = 0 if _size(partial) > furthest else stalled + 1
        furthest = max(furthest, _size(partial))
        if stalled == TRIES_WITHOUT_PROGRESS:
            raise _HostError(problem)


def _append(url: str, file: RemoteFile, partial: Path) -> None:
    have = _size(partial)
    headers = {"Accept-Encoding": "identity", "User-Agent": "lungpress"}
    if have:
        headers["Range"] = f"bytes={have}-"
    with requests.get(url, headers=headers, stream=True, timeout=TIMEOUT_SECONDS) as response:
        if response.status_code not in (200, 206):
            raise _HostError(f"answered HTTP {response.status_code} {response.reason}")
        chunks = response.iter_content(CHUNK_BYTES)
        first = next(chunks, b"")
        start = have if response.status_code == 206 else 0
        if "html" in response.headers.get("Content-Type", "") or (
            not start and first.lstrip().startswith(b"<")
        ):
            raise _HostError("sent an HTML page in place of the file")
        bar = tqdm(desc=file.name, initial=start, total=file.size_bytes, unit="B", unit_scale=True, delay=1)
        with partial.open("ab" if start else "wb") as out, bar:
            bar.update(out.write(first))
            for chunk in chunks:
                bar.update(out.write(chunk))
                if out.tell() > file.size_bytes:
                    break


def _size(path: Path) -> int:
    return path.stat().st_size if path.exists() else 0


def _intact(path: Path, file: RemoteFile) -> bool:
    with path.open("rb") as stream:
        return hashlib.file_digest(stream, "sha256").hexdigest() == file.sha256
