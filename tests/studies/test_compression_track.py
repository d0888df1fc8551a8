import json

import numpy as np
import pandas as pd
import pytest

from lungpress.codecs.lung_codec import LungCodec
from lungpress.datasets.manifest import Manifest
from lungpress.report.page import Page
from lungpress.studies.compression_track import section
from lungpress.studies.compression_track.run import track
from lungpress.workspace.artifacts import Workspace
from lungpress.workspace.packs import write_pack

TIME = np.arange(24_000) / 8000
HUM = np.round(np.sin(2 * np.pi * 150 * TIME) * np.sin(3 * TIME) * 3000) / 32768


def workspace(root, *, name="sprsound", recordings=None):
    work = Workspace({"track": {"recordings": recordings}}, root)
    names = ["trains", "hum", "silent", "slow"]
    rows = pd.DataFrame({"recording": names, "group": names, "side": ["train", "test", "test", "test"]})
    work.save_manifest(Manifest(name, name, False, rows, pd.DataFrame({"recording": []}), []))
    write_pack(folder := work.folder("clean/original"), [HUM, 0 * HUM, HUM])
    (folder / "rates.json").write_text(json.dumps({"hum": 8000, "silent": 8000, "slow": 4000}))
    return work


def test_the_track_counts_whole_files_of_the_test_half_and_reports_them(tmp_path):
    track(work := workspace(tmp_path))
    scores = work.result("track", "scores", text=["family"]).set_index(["family", "target"])
    assert set(scores["recording"]) == {"hum"}
    assert [sum(f"out {name}," in note for note in work.notes) for name in ("silent", "slow")] == [1, 1]
    ours = scores.loc["lung"]
    assert (ours["bytes"] * ours.index <= 48_000).all()
    assert ours.loc[4, "prd_percent"] == scores.loc[("flac", 4), "prd_percent"] == 0

    narrowed = scores.loc["adct", 43]
    assert narrowed["prd_percent"] < 10
    assert 0.9 < narrowed["bytes"] * 43 / 48_000 <= 1

    codec = LungCodec(0.5, band="full", tune="waveform")
    payload = codec.compress(HUM, 8000)
    error = np.linalg.norm(codec.decompress(payload)[0] - HUM) / np.linalg.norm(HUM)
    assert ours.loc[256, ["bytes", "prd_percent"]].tolist() == pytest.approx(
        [len(payload), 100 * error], 1e-3
    )

    page = Page(synthetic=False, images="plots", docs="docs")
    page.add(lambda draft: section.write(work, draft))
    assert page.summary["track"]["lung_ratio_256"]["prd_percent"] == pytest.approx(100 * error, abs=0.01)
    assert "second-hand" in page.answers[0].catch
    assert page.figures["track"]().axes[0].get_ylabel() == "PRD, %"


@pytest.mark.parametrize(("name", "recordings"), [("icbhi", None), ("sprsound", 0)])
def test_the_track_is_skipped_with_a_note(tmp_path, name, recordings):
    track(work := workspace(tmp_path, name=name, recordings=recordings))
    assert "is skipped" in work.notes[0]
    assert not list(section.write(work, Page(synthetic=False, images="", docs="")))


def test_the_verdict_names_losses_and_claims_no_win_that_the_interval_or_the_ratio_denies():
    errors = {256: [30] * 6, 222: [10, 32] * 3, 43: [3] * 6, 4: [0] * 6}
    rows = pd.DataFrame(
        {"target": target, "group": str(child), "prd_percent": prd, "raw_bytes": 10 * target}
        | {"family": "lung", "correlation": 1, "bytes": 11 if target == 4 else 10}
        for target, each in errors.items()
        for child, prd in enumerate(each)
    )
    summary = section.summarise(rows)
    assert summary["ratio"].tolist() == pytest.approx([256, 222, 43, 40 / 11])
    assert summary["reached"].tolist() == [1, 1, 1, 0]
    loses, wins, unclear = section.verdict(summary).split(", and ")
    assert loses.endswith("loses at a ratio of 256 (30.0% against 20.5%)")
    assert wins == "has less error at a ratio of 43 (3.0% against 7.6%)"
    assert "222 (21.0%" in unclear
    assert " 4 (0.0%" in unclear
