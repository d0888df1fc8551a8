"""Tell a `.lung` file from others."""

from pathlib import Path

from lungpress.base.files import first_bytes


def is_lung(path: Path) -> bool:
    """By its suffix, so that a damaged file is not passed over, or else by its first bytes."""
    return path.suffix.lower() == ".lung" or starts_as_lung(first_bytes(path))


def starts_as_lung(head: bytes) -> bool:
    return head.startswith(b"LUNG") and b"\0" < head[4:5] < b"\t"
