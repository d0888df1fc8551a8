"""Labels as people and their programs save them are read rightly, or refused by name."""

import json

import numpy as np
import pytest
import soundfile

from lungpress.base.errors import LungpressError
from lungpress.datasets.annotations import read_cycles
from lungpress.datasets.folder import read_folder
from lungpress.datasets.tables import read_numbered_table

CYCLES = [(0.5, 1.5, True, False), (1.5, 2.75, False, True), (3.0, 4.0, False, False)]
INTERVALS = [(0, 0.5, ""), (0.5, 1.5, "Crackles"), (1.5, 2.75, "wheeze"), (2.75, 3, ""), (3, 4, "normal")]
PRAAT = 'File type = "ooTextFile"\nObject class = "TextGrid"\n\n'
SAVED = {
    "by position": "0.5\t1.5\t1\t0\n1.5\t2.75\t0\t1\n3\t4\t0\t0\n",
    "another order": "start,end,wheezes,crackles\n0.5,1.5,0,1\n1.5,2.75,1,0\n3,4,0,0\n",
    "named in ms": "Ward 3\nid;Crackle;Wheeze;End (ms);start_ms\n"
    "1;yes;no;1500;500\n2;no;yes;2750;1500\n3;0;0;4000;3000",
    "notes": "0.5\t1.5\t1\t0\tloud, 2 of them\n1.5\t2.75\t0\t1\n3\t4\t0\t0\tok\n",
    "named notes": "start,end,crackles,wheezes,remark\n0.5,1.5,1,0,a b\n1.5,2.75,0,1,\n3,4,0,0,c\n",
    "audacity": "0.500000\t1.500000\tfine crackles\n\\\t100.0\t900.0\n"
    "1,5\t2,75\twheezes (model-labelled)\n3\t4\tNormal\n",
    "hf_lung": "I 00:00:00.500 00:00:01.500\nD 00:00:00.700 00:00:01.520\nE 00:00:01.500 00:00:02.750\n"
    "Rhonchi 00:00:01.600 00:00:02.000\nI 00:00:03.000 00:00:04.000\n",
    "labels": "0.5,1.5,Crackles\n1.5,2.75,wheeze, loud\n3,4,normal\n",
    "labels after spaces": "0,5 1,5 fine crackles\n1,5 2,75 wheeze\n3 4 exhale\n",
    "named labels": "Wheezes, 2024-01-02\nType;End;Start;Notes\n"
    "rales;0:01,5;0,5;loud\nstridor;2,75;1,5\nnormal;4;3;no wheeze",
    "flags and labels": "start,end,crackles,wheezes,label\n"
    ".5,1.5,1,0,rales\n1.5,2.75,0,1,exhale\n3,4,0,0,normal",
    "praat's table": "tmin\ttier\ttext\ttmax\n0.5\tcrackles\tx\t1.5\n1.5\twheezes\tE\t2.75\n3\tMary\tI\t4\n",
    "elan": "sounds\t\t0.5\t1.5\tcrackles\nwheezes\tAnna\t1.5\t2.75\t\nbreaths\t\t3\t4\tinhale\n",
    "elan, with all times": '"#file:///a.wav -- offset: 0, duration: 00:00:04.000 / 4.000 / 4000"\n\n'
    + "".join(
        "default\t\t" + "".join(f"00:00:{t:06.3f}\t{t}\t{t * 1000:.0f}\t" for t in (a, b, b - a)) + f"{c}\n"
        for a, b, c in INTERVALS
        if c
    ),
    "elan, a column a tier": "Begin Time - msec\tEnd Time - msec\tDuration - msec\tphase\tsounds\n"
    "500\t1500\t1000\tinhale\trales\n1500\t2750\t1250\t\twheeze\n3000\t4000\t1000\texhale\t\n",
    "ticks": "start,end,phase,crackles,wheezes\n0.5,1.5,inhale,x,\n1.5,2.75,exhale,,loud\n3,4,inhale,,\n",
    "raven": "Selection\tView\tChannel\tBegin Time (s)\tEnd Time (s)\tAnnotation\n"
    + "".join(f"1\tSpectrogram 1\t1\t{a}\t{b}\t{c}\n" for a, b, c in INTERVALS if c),
    "sprsound": json.dumps(
        {
            "event_annotation": [
                {"start": str(1000 * a), "end": 1000 * b, "type": c} for a, b, c in INTERVALS if c
            ]
        }
    ),
    "praat": PRAAT
    + 'xmin = 0\nxmax = 4\ntiers? <exists>\nsize = 1\nitem []:\n item [1]:\n  class = "IntervalTier"\n'
    + '  name = "take 2"\n  xmin = 0\n  xmax = 4\n  intervals: size = 5\n'
    + "".join(
        f'  intervals [{i}]:\n xmin = {a}\n xmax = {b}\n text = "{c}"\n'
        for i, (a, b, c) in enumerate(INTERVALS, 1)
    ),
    "praat, short": PRAAT
    + '0\n4\n<exists>\n1\n"IntervalTier"\n"a"\n0\n4\n5\n'
    + "".join(f'{a}\n{b}\n"{c}"\n' for a, b, c in INTERVALS),
}


@pytest.mark.parametrize("form", SAVED)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_every_form_gives_the_same_cycles(tmp_path, form, encoding):
    (tmp_path / "a.txt").write_text(SAVED[form], encoding, newline="\r\n")
    assert read_cycles(tmp_path / "a.txt") == CYCLES


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("start,duration,crackles,wheezes\n1,2,0,1\n", "line 1: .*'duration'"),
        ("Anfang,Ende,Giemen,Rasseln\n1,2,0,1\n", "line 1: .*'Giemen'"),
        ("start,end,crackles,wheezes,rhonchi\n1,2,0,0,1\n", "'rhonchi'"),
        ("start,end,crackles,crackle\n1,2,0,0\n", "must name each"),
        ("0,5,1,0,0,1\n", "has 6 values"),
        ("1\t2\tno crackles\n", "line 1: the label 'no crackles'"),
        ("1\t2\twheeze\n3\t4\n", "line 2: the label has no text"),
        ("0.000000\t2.000000\t\n2\t4\twheeze\n", "line 1: the label has no text"),
        ("start,end,crackles,wheezes\n0.5,2.25,0,\n2.25,4.5,1,\n", "line 2: wheezes has no value"),
        ("0.5,2.25,,1\n", "line 1: crackles has no value"),
        ("0.5\t2.25\t1\n", "line 1: wheezes has no value"),
        ("0.5;2.25;1;ja\n", "line 1: wheezes is 'ja'"),
        ("start,end,wheezes\n0,2,1\n", "line 1: .*each of crackles and wheezes"),
        ("start,end\n0,2\n", "line 1: .*names no labels"),
        ("start,end,label\n0,2,1\n", "line 2: the label '1' is a number"),
        ("start,end,label\n0,two,wheeze\n", "line 2: end is 'two'"),
        ("start,end,normal\n0,2,0\n", "line 2: .*absent"),
        ("start,end,label,Giemen\n0,2,inhale,ja\n", "line 2: the name 'Giemen'"),
        ("start,end,crackles,wheezes,stridor\n0,2,0,0,yes\n", "line 1: 'stridor' would be lost"),
        ("start,end,crackles,wheezes,label\n0,2,0,0,wheeze\n", "line 2: .*contradicts"),
        ("start,end,label,notes\n0,2,inhale,some rales\n", "line 2: the note 'some rales' names crackles"),
        ("0\t2\t0\t0\tstridor\n", "line 1: the note 'stridor' names wheezes"),
        ("file,start,end,label\na,0,2,wheeze\nb,0,2,normal\n", "several recordings"),
        ("a.wav,0,2,wheeze\nb.wav,0,2,normal\n", "several recordings"),
        ("7,8,12,wheeze\n", "line 1: '12' is not the duration"),
        ("zero,two,wheeze\n2,4,normal\n", "line 1: is neither a row nor a header"),
        ("wheeze,0,2\n2\t4\tnormal\n4\t6\tnormal\n", "line 1: start is"),
        ("#DIV/0!\t2\t0\t1\n2\t3\t0\t0\n", "line 1: start is '#DIV/0!'"),
        ("\t2.5\twheeze\n3\t4\tnormal\n", "line 1: start has no value"),
        ("0,2,normal\n2,4,whe\0eze\n", "line 2: holds a zero byte"),
        ("4,2,wheeze\n", "line 1: a cycle cannot run"),
        ("wheezes all over\n", "no rows with a start and an end. Give a table"),
        ('<?xml version="1.0"?><ANNOTATION_DOCUMENT/>', "is XML.*ELAN's tab-delimited text"),
        ('{"event_annotation": [{"start": 0, "end": 900, "type": null}]}', "start, end and type"),
        ("1\t1\twheeze\n", "marks a moment"),
        (SAVED["praat"][:-30], "not a whole TextGrid"),
    ],
)
def test_what_is_not_understood_is_named(tmp_path, text, message):
    (tmp_path / "a.txt").write_text(text)
    with pytest.raises(LungpressError, match=rf"a\.txt.*{message}"):
        read_cycles(tmp_path / "a.txt")


@pytest.mark.parametrize("first", ["\tCOPD", "unknown\tCOPD", "one hundred\tCOPD"])
def test_a_first_row_without_a_patients_number_is_no_title(tmp_path, first):
    (tmp_path / "a.txt").write_text(f"{first}\n102\tHealthy\n")
    with pytest.raises(LungpressError, match="line 1"):
        read_numbered_table(tmp_path / "a.txt", ("patient", "diagnosis"))


def test_a_header_can_put_the_diagnosis_first(tmp_path):
    (tmp_path / "a.txt").write_text("Our patients\nDiagnosis,Patient\nCOPD,101\n")
    (row,) = read_numbered_table(tmp_path / "a.txt", ("patient", "diagnosis"))
    assert row.cells == {"patient": "101", "diagnosis": "COPD"}


@pytest.fixture
def read(tmp_path):
    """Reads a table beside recordings of 4 s."""
    for seed, name in enumerate(["0412.wav", "left/a.wav", "right/a.wav"]):
        (tmp_path / name).parent.mkdir(exist_ok=True)
        soundfile.write(tmp_path / name, np.random.default_rng(seed).normal(0, 0.1, 16_000), 4000)

    def read(text, encoding="utf-8"):
        (tmp_path / "labels.csv").write_text(text, encoding)
        return read_folder(tmp_path)

    return read


@pytest.mark.parametrize(
    ("times", "cause"),
    [("500 3900", "milliseconds"), ("2000 15000", "samples"), ("3 6", "another"), ("0.001 0.003", "brief")],
)
def test_times_that_do_not_fit_their_recording_are_refused_with_the_likely_cause(
    read, tmp_path, times, cause
):
    (tmp_path / "a.txt").write_text(f"{times} 0 1\n")
    with pytest.raises(LungpressError, match=rf"a\.txt: .*0412\.wav lasts 4 s: .*{cause}"):
        read("file,patient,label,annotations\n0412,1,COPD,C:\\old\\a.txt\n")


def test_unclear_details_are_told_of_and_clear_ones_used(read):
    manifest = read(
        "file,patient,label,age,sex,side\n"
        "0412,1,A,90+,0,left\nleft/a,2,A,6 months,F,test\nright/a,3,A,old,,\n"
    )
    table = manifest.recordings.fillna(-1)
    assert table[["age", "sex", "side"]].to_numpy().tolist() == [
        [90, "", ""],
        [0.5, "F", "test"],
        [-1, "", ""],
    ]
    assert [cell in "".join(manifest.notes) for cell in ("'90+'", "'0'", "'left'", "'old'")] == [True] * 4


@pytest.mark.parametrize(
    ("name", "found"),
    [
        *((name, "0412.wav") for name in ("412", "412.0", "412.wav", "/home/me/0412.wav")),
        *((name, "left/a.wav") for name in ("C:\\Users\\me\\left\\a.wav", "file:///x/LEFT/a")),
    ],
)
def test_a_name_is_matched_where_one_file_fits(read, name, found):
    manifest = read(f"file,patient,label\n{name},1,A\n")
    assert manifest.recordings["recording"].tolist() == [found]
    assert f"{name} as {found}" in "".join(manifest.notes)


def test_a_name_is_not_guessed_where_two_fit_or_its_folder_differs(read):
    with pytest.raises(LungpressError, match="could be"):
        read("file,patient,label\n/home/me/a.wav,1,A\n")
    assert "recording are left out: back/0412.wav" in "".join(
        read("file,patient,label\nback/0412.wav,1,A\nleft/a,2,A").notes
    )


@pytest.mark.parametrize(
    ("encoding", "labels"),
    [
        ("gbk", ["肺炎", "正常"]),
        ("gbk", ["健康", "慢阻肺"]),
        ("gbk", ["哮喘", "支气管炎"]),
        ("shift_jis", ["肺炎", "正常"]),
        ("shift_jis", ["喘息", "ぜんそく"]),
        ("cp1251", ["ХОБЛ", "Здоров"]),
        ("cp1251", ["пневмония", "норма"]),
        ("cp1252", ["Pneumonía", "Größe"]),
        ("cp1252", ["Asthme sévère", "Infecção"]),
    ],
)
def test_a_code_page_is_recognised_and_named(read, encoding, labels):
    manifest = read("file,patient,label\n0412,1,{}\nleft/a,2,{}\n".format(*labels), encoding)
    assert manifest.recordings["diagnosis"].tolist() == labels
    assert manifest.notes[0].startswith("labels.csv is read as")
