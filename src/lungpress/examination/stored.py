"""The thresholds that ship. `make thresholds` replaces their file, which its stage does not depend on."""

import hashlib
from functools import cache
from pathlib import Path

from lungpress.examination.thresholds import Thresholds

THRESHOLDS_FILE = Path(__file__).with_name("thresholds.json")


@cache
def shipped_thresholds() -> Thresholds:
    return Thresholds.model_validate_json(THRESHOLDS_FILE.read_bytes())


def examiner_digest() -> str:
    """Of the thresholds, and so of the detector that they name."""
    return hashlib.sha256(shipped_thresholds().model_dump_json().encode()).hexdigest()
