"""What follows a file's header: a JSON object of the user's tags and of lungpress's own two records."""

import json
import re
from collections.abc import Mapping
from typing import NamedTuple

from lungpress.base.errors import LungpressError
from lungpress.lung.declarations import LARGEST_TAGS
from lungpress.lung.origin import Origin, parse_origin

_ORIGIN, _FINDINGS = "~o", "~f"
_RECORD = re.compile(r"[0-9]+ [ -~]+")  # its version first


class Metadata(NamedTuple):
    """`findings` records what `--keep-findings` checked."""

    tags: Mapping[str, str]
    origin: Origin | None = None
    findings: str | None = None

    def pack(self) -> bytes:
        """The JSON, or nothing. The core adds the origin to it."""
        if not _is_text(self.tags):
            raise LungpressError("The tags are not all text. Give a mapping from names to strings.")
        every = {**self.tags, _FINDINGS: self.findings} if self.findings else dict(self.tags)
        if len(text := _as_json(every)) > LARGEST_TAGS:
            raise LungpressError(
                f"The tags take {len(text):,} bytes, and the limit is {LARGEST_TAGS:,}. "
                "Shorten them, or leave them out with --no-tags."
            )
        return text

    def free_bytes(self, tag_bytes: int) -> int:
        """What a file with that many bytes of JSON would lose with the user's tags."""
        records = {
            name: str(each) for name, each in ((_ORIGIN, self.origin), (_FINDINGS, self.findings)) if each
        }
        return _stored(tag_bytes) - _stored(len(_as_json(records)))


def parse_metadata(text: bytes) -> Metadata | None:
    """None unless it is a JSON object of strings."""
    try:
        tags = json.loads(text.decode()) if text else {}
    except (ValueError, RecursionError):
        return None
    if not _is_text(tags):
        return None
    if origin := parse_origin(tags.get(_ORIGIN, "")):
        del tags[_ORIGIN]
    findings = tags.pop(_FINDINGS) if _RECORD.fullmatch(tags.get(_FINDINGS, "")) else None
    return Metadata(tags, origin, findings)


def _as_json(tags: dict[str, str]) -> bytes:
    text = json.dumps(tags, ensure_ascii=False, separators=(",", ":")) if tags else ""
    return text.encode(errors="backslashreplace")


def _is_text(tags: object) -> bool:
    return isinstance(tags, Mapping) and all(isinstance(each, str) for pair in tags.items() for each in pair)


def _stored(size: int) -> int:
    """The text, its checksum, and the digits that its size adds to the header."""
    return size and size + 4 + (size.bit_length() - 1) // 7
