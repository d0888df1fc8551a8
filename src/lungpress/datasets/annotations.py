"""A recording's breathing cycles, in the table that ICBHI gives beside each file."""

from pathlib import Path

from lungpress.datasets.tables import read_numbered_table

_FLAGS = {"0": "0", "1": "1", "0.0": "0", "1.0": "1", "false": "0", "true": "1"}


def read_cycles(path: Path) -> list[tuple[float, float, bool, bool]]:
    """Start and end in seconds, and whether there are crackles and wheezes, for each breathing cycle."""
    cycles = []
    for row in read_numbered_table(path, ("start", "end", "crackles", "wheezes")):
        start, end = row.number("start"), row.number("end")
        if not 0 <= start < end:
            raise row.error(f"a cycle cannot run from {start} s to {end} s. Correct or remove it.")
        flags = [row.text(sound) and row.choice(sound, _FLAGS) == "1" for sound in ("crackles", "wheezes")]
        cycles.append((start, end, bool(flags[0]), bool(flags[1])))
    return cycles
