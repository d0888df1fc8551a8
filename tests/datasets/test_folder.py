import csv
import io
import shutil

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from lungpress.base.errors import LungpressError
from lungpress.datasets.annotations import read_cycles
from lungpress.datasets.folder import read_folder
from lungpress.datasets.tables import read_named_table, read_numbered_table
from lungpress.datasets.tasks import resolve_tasks

ROWS = [
    ["file", "patient", "label", "age"],
    ["a b.wav", "007", "Café", "61.5"],
    ["sub/c.wav", "8", "Healthy", ""],
]
TEXT = "\n".join(",".join(row) for row in ROWS) + "\n"


@pytest.fixture
def folder(cohort, tmp_path):
    (tmp_path / "sub").mkdir()
    for row, sound in zip(ROWS[1:], sorted(cohort.glob("*.wav")), strict=False):
        shutil.copy(sound, tmp_path / row[0])
    return tmp_path


def workbook():
    book, data = openpyxl.Workbook(), io.BytesIO()
    for row in [["Our clinic"], [], ROWS[0], ["a b.wav", "007", "Café", 61.5], ["sub/c.wav", 8, "Healthy"]]:
        book.active.append(row)
    book.save(data)
    return data.getvalue()


SAVED = {
    "plain": TEXT.encode(),
    "bom": TEXT.encode("utf-8-sig"),
    "utf-16 with tabs": TEXT.replace(",", "\t").encode("utf-16"),
    "windows": TEXT.replace(",", ";")
    .replace("61.5", "61,5")
    .replace("\n", "\r\n")
    .replace("/", "\\")
    .encode("cp1252"),
    "title and empty rows": ("Our clinic, 2020\n\n" + TEXT.replace("\n", "\n,,,\n")).encode(),
    "other names": TEXT.replace("file,patient,label", "File Name, Subject_ID ,DIAGNOSIS")
    .replace(".wav", "")
    .encode(),
    "a last column without a name": TEXT.replace("\n", ",0\n").replace("age,0", "age,").encode(),
    "xlsx": workbook(),
}


@pytest.mark.parametrize("form", SAVED)
def test_a_table_reads_the_same_however_it_was_saved(folder, form):
    (folder / ("labels.xlsx" if form == "xlsx" else "labels.csv")).write_bytes(SAVED[form])
    table = read_folder(folder).recordings.fillna({"age": -1})
    assert table[["recording", "patient", "diagnosis", "age"]].to_numpy().tolist() == [
        ["a b.wav", "007", "Café", 61.5],
        ["sub/c.wav", "8", "Healthy", -1],
    ]


def test_what_has_no_partner_is_counted_and_listed(folder):
    (folder / "labels.csv").write_text(TEXT.replace("sub/c.wav", "gone.wav"), encoding="utf-8")
    assert read_folder(folder).notes == [
        "1 recordings without a label are left out: sub/c.wav.",
        "1 labels without a recording are left out: gone.wav.",
    ]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (TEXT.replace("patient", "who"), "no row names the columns"),
        (TEXT.replace("age", "diagnosis"), "two columns mean 'label'"),
        (TEXT.replace("61.5", "61,5"), "line 2: has 5 values"),
        (TEXT.replace("007", ""), "line 2: patient has no value"),
        (TEXT + "a b.wav,007,Healthy\n", "line 4: contradicts"),
    ],
)
def test_an_ambiguous_table_is_refused_with_its_cause(folder, text, message):
    (folder / "labels.csv").write_text(text, encoding="utf-8")
    with pytest.raises(LungpressError, match=f"labels.csv.*{message}"):
        read_folder(folder)


def test_a_class_with_too_few_patients_is_named(cohort):
    manifest = read_folder(cohort)
    assert resolve_tasks(None, manifest) == {"three_class": ["COPD", "Healthy", "Pneumonia"]}
    with pytest.raises(LungpressError, match="at least 3 patients, but 'Asthma' has 0"):
        resolve_tasks({"task": ["COPD", "Asthma"]}, manifest)


CELL = st.text('ab ,;"é中\t', min_size=1, max_size=6).map(lambda text: f"x{text}x")


@settings(max_examples=60, derandomize=True, deadline=None)
@given(
    st.lists(st.tuples(CELL, CELL), min_size=1, max_size=4),
    st.sampled_from(",;\t"),
    st.sampled_from(["utf-8", "utf-16"]),
)
def test_whatever_the_csv_module_writes_reads_back(tmp_path_factory, rows, delimiter, encoding):
    path = tmp_path_factory.getbasetemp() / "round-trip.csv"
    with path.open("w", encoding=encoding, newline="") as file:
        csv.writer(file, delimiter=delimiter).writerows([("a", "b"), *rows])
    assert [
        (row.text("a"), row.text("b")) for row in read_named_table(path, required="ab", aliases={})
    ] == rows


@pytest.mark.parametrize("text", ["0.5\t2.25\n", "start end\r\n0,5 2,25\r\n", "\n0,5;2,25", "0.5,2.25\n\n"])
def test_a_table_without_names_is_read_by_position(tmp_path, text):
    (tmp_path / "a.txt").write_text(text)
    (row,) = read_numbered_table(tmp_path / "a.txt", ("start", "end"))
    assert (row.number("start"), row.number("end")) == (0.5, 2.25)


@pytest.mark.parametrize("other", ["7", "7.0", "７", "007."])
def test_one_patient_in_two_spellings_stays_one_patient(folder, other):
    (folder / "labels.csv").write_text(TEXT.replace(",8,", f",{other},"), encoding="utf-8")
    manifest = read_folder(folder)
    assert list(manifest.recordings["patient"]) == ["007", "007"]
    assert manifest.notes == [f"Patient {other!r} is read as '007'."]


def test_a_stray_byte_does_not_turn_utf_8_into_another_encoding(folder):
    (folder / "labels.csv").write_bytes(TEXT.encode().replace(b"Healthy", b"Health\xff"))
    with pytest.raises(LungpressError, match="line 3: is not UTF-8"):
        read_folder(folder)


@pytest.mark.parametrize("first", ["", "n/a", "about 1"])
def test_a_bad_first_row_is_not_taken_for_a_title(tmp_path, first):
    (tmp_path / "a.txt").write_text(f"{first}\t2\t0\t1\n2\t3\t0\t0\n")
    with pytest.raises(LungpressError, match="line 1: start"):
        read_cycles(tmp_path / "a.txt")
