"""What a file records of the source and the settings that made it. It is stored as one reserved tag."""

import hashlib
import re
from base64 import b64encode
from typing import BinaryIO, NamedTuple

from lungpress.lung.options import DEFAULT_KBPS, Options

_LOSSY_DIGITS = 8  # 48 bits: enough to tell a changed file, and cheap at 1 kbit/s
_LOSSY = re.compile(r"([A-Za-z0-9+/]{8})([dws][0-9]{1,2}(?:\.[0-9]+)?)")
_LOSSLESS = re.compile(r"([A-Za-z0-9+/]{43})()")


class Origin(NamedTuple):
    """`digest` is the start of `source_digest`. `goal` is the one setting that the header does not give."""

    digest: str
    goal: str

    def is_of(self, digest: str) -> bool:
        return digest.startswith(self.digest)

    @property
    def snr_db(self) -> float | None:
        """The one that was asked for."""
        return float(self.goal[1:]) if self.goal.startswith("s") else None

    def __str__(self) -> str:
        return self.digest + self.goal


def origin_of(digest: str, settings: Options) -> Origin:
    return Origin(digest if settings.lossless else digest[:_LOSSY_DIGITS], goal_of(settings))


def parse_origin(text: str) -> Origin | None:
    found = _LOSSY.fullmatch(text) or _LOSSLESS.fullmatch(text)
    return Origin(*found.groups()) if found else None


def goal_of(settings: Options) -> str:
    if settings.lossless:
        return ""
    if settings.snr_db is not None:
        return f"s{settings.snr_db:g}"
    return f"{settings.tune[0]}{settings.kbps or DEFAULT_KBPS:g}"


def goal_as_options(goal: str) -> str:
    """As the command line asks for it."""
    forms = {"": "--lossless", "s": "--snr {}", "d": "--kbps {}", "w": "--kbps {} --tune waveform"}
    return forms[goal[:1]].format(goal[1:])


def source_digest(file: BinaryIO) -> str:
    """Of the rest of the file."""
    hashed = hashlib.sha256()
    while data := file.read(1 << 20):
        hashed.update(data)
    return digest_text(hashed.digest())


def digest_text(digest: bytes) -> str:
    return b64encode(digest).decode().rstrip("=")
