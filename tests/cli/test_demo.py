import csv
from functools import partial
from pathlib import Path

from lungpress.datasets import demo


def test_the_demo_is_written_finished_and_never_put_over_other_files(lungpress, monkeypatch):
    monkeypatch.setattr(demo, "Demo", partial(demo.Demo, copd_patients=1, seconds=2.0))  # a quicker cohort
    code, _, messages = lungpress("demo", "cohort")
    rows = list(csv.DictReader(Path("cohort/labels.csv").read_text().splitlines()))
    assert (code, messages) == (0, f"cohort: {len(rows)} synthetic recordings.\n")
    assert {row["file"] for row in rows} == {path.name for path in Path("cohort").glob("*.wav")}

    first = Path("cohort", rows[0]["file"])
    first.unlink()
    assert lungpress("demo", "cohort")[0] == 0
    assert first.exists()

    Path("cohort/labels.csv").write_text("mine")
    code, _, messages = lungpress("demo", "cohort")
    assert code == 1
    assert "labels.csv: is not part of the demo" in messages
    assert Path("cohort/labels.csv").read_text() == "mine"
