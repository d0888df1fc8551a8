"""Fetch files with known checksums from the first host that has them, resuming where a try stopped."""

import hashlib
import time
from collections.abc import Sequence
from email.utils import parsedate_to_datetime
from pathlib import Path

import requests
from pydantic import Field
from tqdm import tqdm

from lungpress.base.errors import LungpressError
from lungpress.base.settings import Settings

CHUNK_BYTES = 2**16
TIMEOUT_SECONDS = 60
TRIES_WITHOUT_PROGRESS = 4
FIRST_PAUSE_SECONDS, LONGEST_PAUSE_SECONDS = 1, 300  # pauses double, unless the host names one
_PASSING = (408, 429, 500, 502, 503, 504)


class RemoteFile(Settings):
    """A file, and its addresses in the order they are tried."""

    name: str = Field(pattern=r"^\w[\w.-]*$")
    size_bytes: int = Field(gt=0)
    sha256: str = Field(pattern=r"^[0-9a-f]{64}$")
    urls: list[str] = Field(min_length=1)


class _HostError(Exception):
    """This host will not give the file; another may."""


class _Busy(Exception):
    """This host may give the file later: in `seconds`, if it says."""

    def __init__(self, problem: str, retry_after: str) -> None:
        super().__init__(problem)
        try:
            when = retry_after.strip()
            self.seconds = (
                int(when) if when.isdigit() else parsedate_to_datetime(when).timestamp() - time.time()
            )
        except ValueError:
            self.seconds = 0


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
        asked = 0.0
        try:
            _append(url, file, partial)
            problem = f"the body was cut short at {_size(partial):,} of {file.size_bytes:,} bytes"
        except _Busy as busy:
            problem, asked = str(busy), busy.seconds
        except requests.RequestException as error:
            if "CERTIFICATE_VERIFY_FAILED" in str(error) or "CertificateError" in str(error):
                raise _HostError(f"its TLS certificate could not be verified ({error})") from error
            problem = f"the connection failed or was cut short at {_size(partial):,} bytes ({error})"
        stalled = 0 if _size(partial) > furthest else stalled + 1
        furthest = max(furthest, _size(partial))
        if stalled == TRIES_WITHOUT_PROGRESS:
            raise _HostError(problem)
        if asked > LONGEST_PAUSE_SECONDS:
            raise _HostError(f"{problem}, and asks for a pause of {asked:,.0f} s")
        if _size(partial) < file.size_bytes:
            time.sleep(max(asked, FIRST_PAUSE_SECONDS * 2 ** max(0, stalled - 1)))


def _append(url: str, file: RemoteFile, partial: Path) -> None:
    have = _size(partial)
    headers = {"Accept-Encoding": "identity", "User-Agent": "lungpress"}
    if have:
        headers["Range"] = f"bytes={have}-"
    with requests.get(url, headers=headers, stream=True, timeout=TIMEOUT_SECONDS) as response:
        answer = f"answered HTTP {response.status_code} {response.reason}"
        if response.status_code in _PASSING:
            raise _Busy(answer, response.headers.get("Retry-After", ""))
        if response.status_code not in (200, 206):
            raise _HostError(answer)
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
