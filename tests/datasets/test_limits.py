import os
import resource
import struct
import subprocess
import sys
import zipfile

import openpyxl

PROGRAM = """
import sys
from pathlib import Path
from lungpress.datasets.archive import unpack
from lungpress.datasets.tables import read_named_table
from lungpress.base.errors import LungpressError
for path in map(Path, sys.argv[1:]):
    try:
        if path.suffix == ".zip":
            unpack(path, path.with_suffix(""))
        else:
            read_named_table(path, required=["file"], aliases={})
    except LungpressError as error:
        print(error)
"""


def claim(path, size):
    """Make each entry of a zip file say that it unpacks to `size` bytes."""
    data = bytearray(path.read_bytes())
    start = 0
    while start := data.find(b"PK\x01\x02", start) + 1:
        struct.pack_into("<I", data, start + 23, size)
    path.write_bytes(data)


def test_huge_tables_and_archives_are_refused_under_a_cap_on_memory_and_time(tmp_path):
    with (tmp_path / "long.csv").open("wb") as file:
        file.truncate(2**34)
    (tmp_path / "rows.csv").write_text("file\n" + "a\n" * 20_000_000)
    (tmp_path / "cells.csv").write_text("file\n" + "a," * 20_000_000)
    book = openpyxl.Workbook()
    book.save(tmp_path / "swollen.xlsx")
    claim(tmp_path / "swollen.xlsx", 2**31)
    for row in range(1, 5000):
        book.active.cell(row, 16384, "x")
    book.save(tmp_path / "wide.xlsx")
    with zipfile.ZipFile(tmp_path / "swollen.zip", "w") as archive:
        for number in range(40):
            archive.writestr(f"{number}.wav", "")
    claim(tmp_path / "swollen.zip", 2**31)
    causes = {
        "long.csv": "is over 64 MB",
        "rows.csv": "has over 1,048,576 rows",
        "cells.csv": "10,000,000 cells",
        "swollen.xlsx": "too large",
        "wide.xlsx": "10,000,000 cells",
        "swollen.zip": "unpacks to over 64 GB",
    }

    def cap():
        resource.setrlimit(resource.RLIMIT_DATA, (2**29, 2**29))
        resource.setrlimit(resource.RLIMIT_CPU, (20, 20))

    command, environment = (
        [sys.executable, "-c", PROGRAM, *causes],
        os.environ | {"OPENBLAS_NUM_THREADS": "1"},
    )
    output = subprocess.check_output(command, cwd=tmp_path, preexec_fn=cap, env=environment, text=True)
    for (name, cause), line in zip(causes.items(), output.splitlines(), strict=True):
        assert line.startswith(name)
        assert cause in line
    assert not (tmp_path / "swollen").exists()
