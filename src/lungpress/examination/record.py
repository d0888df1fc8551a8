"""The record of what `compress --keep-findings` checked, as a `.lung` file stores it.

Version 1 is `1 DDDDDD UCW PPP`. D identifies the detector and its thresholds. U, C and W are `u` (usable),
`c` (crackles found) and `w` (wheezes found), or `-`. P is the percentage of the marks that were kept, or
`---` if there were none. Of several channels, a letter holds for any one, and the marks are of all.
"""

import re
from typing import Any

RECORD_LENGTH = 16
_FORM = re.compile(r"1 ([0-9a-f]{6}) ([u-])([c-])([w-]) (0[0-9][0-9]|100|---)")


def write_record(detector: str, *, usable: bool, crackles: bool, wheezes: bool, marks: int, kept: int) -> str:
    letters = "-u"[usable] + "-c"[crackles] + "-w"[wheezes]
    return f"1 {detector[:6]} {letters} " + (f"{100 * kept // marks:03d}" if marks else "---")


def describe(record: str) -> dict[str, Any]:
    """Its fields. One of a later version is given as it is, under `record`."""
    if not (fields := _FORM.fullmatch(record)):
        return {"record": record}
    return {
        "detector": fields[1],
        "usable": fields[2] == "u",
        "crackles": fields[3] == "c",
        "wheezes": fields[4] == "w",
        "marks_kept_percent": None if fields[5] == "---" else int(fields[5]),
    }


def in_words(record: str) -> str:
    if "record" in (fields := describe(record)):
        return f"a record that this version cannot read: {record}"
    found = " and ".join(sound for sound in ("crackles", "wheezes") if fields[sound]) or "nothing"
    verdict = f"usable, {found} found" if fields["usable"] else "not usable"
    percent = fields["marks_kept_percent"]
    marks = "no marks" if percent is None else f"{percent}% of the marks kept"
    return f"as in the original: {verdict}; {marks} (detector {fields['detector']})"
