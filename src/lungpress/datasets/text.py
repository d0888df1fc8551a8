"""Turn the bytes of a file that a person saved into text."""

import codecs
import re
from pathlib import Path

from lungpress.base.errors import LungpressError

MAX_TABLE_BYTES = 64 * 2**20
_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\x1a"))

# Nothing in a file names its code page. For each, this matches the bytes of text that its users would write:
# accents among Latin letters, Cyrillic words in one case or with a capital, and the commonest characters.
_CODE_PAGES = {
    "Windows-1252": rb"(?<![\x80-\xff])(?:(?<=[A-Za-z])[\xc0-\xff]{1,2}|[\xc0-\xff]{1,2}(?=[A-Za-z])"
    rb"|[\x80\x85\x91-\x97\xa0\xab\xb0-\xb5\xba\xbb\xd7\xe0])(?![\x80-\xff])",
    "Windows-1251": rb"(?<![A-Za-z\x80-\xff])(?:[\xc0-\xdf\xa8]?[\xe0-\xff\xb8\xb3\xba\xbf]*[\xe0-\xff\xb8]"
    rb"|[\xc0-\xdf\xa8]+|\xb9)(?![A-Za-z\x80-\xff])",
    "GBK": rb"[\xa1\xa3\xb0-\xd7][\xa1-\xfe]|[\x81-\xfe](?P<rare>[\x40-\xfe])",
    "cp932": rb"[\x81-\x83\x88-\x98][\x40-\xfc]|[\x84-\x9f\xe0-\xfc](?P<rare>[\x40-\xfc])",
}


def read_limited(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            data = file.read(MAX_TABLE_BYTES + 1)
    except OSError as error:
        raise LungpressError(f"{path}: cannot be opened ({error.strerror}). Check the path.") from error
    if len(data) > MAX_TABLE_BYTES:
        raise LungpressError(f"{path}: is over {MAX_TABLE_BYTES >> 20} MB. Check that it is the right file.")
    return data


def decode(path: Path, data: bytes, notes: list[str] | None = None) -> str:
    """A code page is a guess, so `notes` is told of it."""
    head = data[:400]
    if data.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        encoding = "utf-32"
    elif data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        encoding = "utf-16"
    elif 0 < head.count(0) < 3:
        line = data.count(b"\n", 0, head.index(0)) + 1
        raise LungpressError(f"{path}, line {line}: holds a zero byte, which is no text. Remove it.")
    elif b"\0" in head:
        encoding = "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    else:
        encoding = _guess(path, data)
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError:
        raise LungpressError(f"{path}: is in no known encoding. Save it as UTF-8.") from None
    if encoding in _CODE_PAGES and notes is not None:
        example = re.findall(r"\w{0,9}[^\0-\x7f]\w{0,9}", text)[0]
        name = "Shift JIS" if encoding == "cp932" else encoding
        notes.append(
            f"{path.name} is read as {name}, which gives {example!r}. If that is wrong, save it as UTF-8."
        )
    return text.translate(_INVISIBLE).replace("\xa0", " ")


def _guess(path: Path, data: bytes) -> str:
    try:
        data.decode()
    except UnicodeDecodeError as error:
        lines = [line for line in data.splitlines() if not line.isascii()]
        sound = [line for line in lines if line.decode(errors="ignore").encode() == line]
        # A short word in a code page can be UTF-8 by chance, so that counts only if no code page fits.
        likeliest = max(_CODE_PAGES, key=lambda each: _fit(data, each))
        if sound and _fit(data, likeliest) < 0.9:
            line = data.count(b"\n", 0, error.start) + 1
            raise LungpressError(
                f"{path}, line {line}: is not UTF-8, though other text is. Save it as UTF-8."
            ) from error
        return likeliest
    return "utf-8"


def _fit(data: bytes, encoding: str) -> float:
    """The share of the bytes beyond ASCII that look like its users' text, or −1 if it cannot hold them."""
    try:
        data.decode(encoding)
    except UnicodeDecodeError:
        return -1
    sample, ascii_bytes = data[: 1 << 20], bytes(range(128))
    usual = b"".join(found[0] for found in re.finditer(_CODE_PAGES[encoding], sample) if not found.lastgroup)
    return len(usual.translate(None, ascii_bytes)) / max(1, len(sample.translate(None, ascii_bytes)))
