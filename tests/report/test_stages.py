"""The stages `papers`, `report` and `publish`, and the export, on made-up results."""

import json
import re
from dataclasses import replace
from itertools import product
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pandas as pd
import pytest
import yaml
from matplotlib.figure import Figure
from sklearn import metrics

from lungpress.base.errors import LungpressError
from lungpress.datasets.manifest import CYCLE_COLUMNS, TEXT_COLUMNS, Manifest
from lungpress.report.page import Page
from lungpress.studies.disease import roc
from lungpress.studies.disease.gathered import Gathered
from lungpress.studies.framework.outlines import outline
from stages import papers, publish, report
from stages.common import open_workspace
from tools import export

CLASSES, MODELS = ["COPD", "Healthy"], ["forest", "svc"]
ROOT = Path(__file__).parents[2]


def cohort(name, patients, notes=()):
    names = [f"p{index}" for index in range(patients)]
    rows = pd.DataFrame(
        dict.fromkeys(TEXT_COLUMNS, "") | dict.fromkeys(("recording", "patient", "group"), names)
    )
    rows["diagnosis"] = [CLASSES[index % 3 // 2] for index in range(patients)]
    return Manifest(name, name, False, rows, pd.DataFrame(columns=CYCLE_COLUMNS), list(notes))


def predictions(recordings, rng):
    for split, model in product(("paper_split", "patient_split"), MODELS):
        chance = (rng.random(len(recordings)) + 0.3 * (recordings["diagnosis"] == "Healthy")) / 1.3
        yield recordings[["recording", "patient", "group", "diagnosis"]].assign(
            **{"score:COPD": 1 - chance, "score:Healthy": chance, "fold": recordings.index % 5, "repeat": 0},
            **{"task": "two_class", "split": split, "model": model, "features": "imag_U", "audio": "plain"},
            predicted=np.where(chance > 0.5, "Healthy", "COPD"),
        )


def rebuild(work, name, mse, size):
    scores = work.manifest.recordings[["recording", "diagnosis"]].assign(
        in_paper_set=True, bytes=size, mse=mse, correlation=0.5, silence_mse=0.07
    )
    wave = np.sin(np.arange(4000) / 9)
    outlines = outline(wave, wave / 2, sample_rate=4000).assign(clip=0)
    work.save(f"reconstruct/{name}", scores=scores, about={"features": 9, "samples": 4000}, outlines=outlines)


@pytest.fixture
def work(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("DVC_ROOT", raising=False)
    monkeypatch.setenv("LUNGPRESS_WORKERS", "1")
    best = {"model": "forest", "two_classes": "imag_U", "more_classes": "imag_U"}
    study = {"method": "B", "folds": 5, "feature_sets": ["imag_U"], "models": MODELS, "paper_features": best}
    parameters = {"tasks": {"two_class": CLASSES}, "compress": {"A": {}, "B": {}}, "classify": study}
    parameters |= {"grid": {"trees": [], "depths": [], "svc_c": []}, "dataset": {"source": "/far/away/ward"}}
    Path("params.yaml").write_text(yaml.safe_dump(parameters))
    Path("dvc.yaml").write_bytes((ROOT / "dvc.yaml").read_bytes())
    open_workspace().save_manifest(cohort("ward", 60, ["/far/away/ward/a.wav is empty."]))
    work = open_workspace()
    rebuild(work, "A", 0.002, 2000)
    rebuild(work, "B", 0.03, 80_000)
    rows = pd.concat(predictions(work.manifest.recordings, np.random.default_rng(0)))
    work.save("classify", predictions=rows, details=[])
    return work


@pytest.fixture
def blank_plots(monkeypatch):
    """Drawing takes most of the time, and one test of it is enough."""
    monkeypatch.setattr(Page, "figure", blank(Page.figure))


def blank_figure():
    (figure := Figure((2, 1))).add_subplot().set_axis_off()
    return figure


def blank(figure):
    return lambda page, name, caption, *_, **folder: figure(page, name, caption, blank_figure, **folder)


def written(*folders):
    return {path: path.read_bytes() for each in folders for path in Path(each).rglob("*.*")}


def test_the_papers_scores_are_scikit_learns_beside_the_published_ones(work, capsys):
    papers.main()
    by_class = pd.read_csv("metrics/papers_tables/classes.csv").set_index(["split", "model", "class"])
    for (split, model), rows in work.result("classify", "predictions").groupby(["split", "model"]):
        theirs = metrics.classification_report(rows["diagnosis"], rows["predicted"], output_dict=True)
        macro = dict(zip(("precision", "recall", "f1"), theirs["macro avg"].values(), strict=False))
        ours = json.loads(Path(f"metrics/papers/two_class/{split}/{model}.json").read_text())
        assert ours == pytest.approx({"data": "ward", "accuracy": theirs["accuracy"], **macro}, abs=1e-4)
        for name in CLASSES:
            row = by_class.loc[split, model, name][["precision", "recall", "f1", "scored"]]
            assert list(row) == pytest.approx(list(theirs[name].values()), abs=1e-5)
    guess = json.loads(Path("metrics/papers/two_class/patient_split/majority.json").read_text())
    assert (guess["accuracy"], guess["recall"]) == (0.6667, 0.5)
    assert json.loads(Path("metrics/papers/method_B.json").read_text()) == {"data": "ward", "mse": 0.03}
    printed, page = capsys.readouterr().out, Path("metrics/papers.md").read_text()
    assert re.search(r"Method B +0\.030 +0\.037 ", printed)
    assert re.search(r"Random forest +0\.\d\d +0\.79 ", printed)
    assert all(
        each in page for each in ("Method A, with a mean MSE of 0.0020", "B takes 10.0 times", "table 3")
    )
    assert re.findall(r"results of (\S+) are left out", page) == ["tune"]
    assert pd.read_csv("plots/papers/confusion.csv").groupby("panel")["count"].sum().tolist() == [60] * 4


def test_a_roc_curve_has_scikit_learns_area_and_no_legend_over_it(work):
    found = Gathered.load(work)
    rows = found.classified.rows(task="two_class", split="paper_split", model="forest", features="imag_U")
    area = metrics.roc_auc_score(rows["diagnosis"], rows["score:Healthy"])
    points = roc.roc_points(found, by_class=False).query("line == 'Random forest'")
    points = points[points["panel"].str.endswith("paper's split")]
    assert np.trapezoid(points["true_positive_rate"], points["false_positive_rate"]) == pytest.approx(
        area, abs=0.02
    )
    figure = roc.roc_figure(found, "two_class", by_class=False)
    figure.set_layout_engine("constrained")
    figure.draw_without_rendering()
    (axes,) = figure.axes
    assert f"Random forest: {area:.2f}" in axes.get_legend().get_texts()[0].get_text()
    assert not axes.get_legend().get_window_extent().overlaps(axes.get_window_extent())


@pytest.mark.usefixtures("blank_plots")
def test_a_report_repeats_and_then_keeps_nothing_of_other_data(work):
    report.main()
    first = written("metrics", "plots")
    report.main()
    assert written("metrics", "plots") == first
    assert (
        "paper_features"
        in json.loads(first[Path("metrics/summary.json")])["disease"]["two_class"]["paper_split"]
    )

    work.save_manifest(cohort("clinic", 30))
    rebuild(open_workspace(), "B", 0.01, 80_000)
    report.main()
    summary, page = (
        json.loads(Path("metrics/summary.json").read_text()),
        Path("metrics/report.md").read_text(),
    )
    assert (list(summary), list(summary["reconstruction"])) == (["dataset", "reconstruction"], ["B"])
    opening = page.partition("## Questions")[0]
    assert all(
        each in opening for each in ("60 recordings of ward", "reconstruct@A", "disease.classifiers is left")
    )
    files = written("metrics/tables", "plots")
    assert not [path for path, content in files.items() if "two_class" in path.name or b"ward" in content]
    named = set(re.findall(r"plots/data/\w+\.csv", Path("dvc.yaml").read_text()))
    assert named
    assert all(len(pd.read_csv(path)) for path in named)


@pytest.mark.usefixtures("blank_plots")
def test_a_published_page_has_only_what_ran_and_no_folder_of_this_machine(work, monkeypatch):
    publish.main("out")
    page = Path("out/README.md").read_text()
    assert set(re.findall(r"!\[.*?\]\((.*?)\)", page)) == {
        f"plots/{each.name}" for each in Path("out").rglob("*.png")
    }
    assert all(each in page for each in ("- ward/a.wav is empty", "(../../papers.md#", "## Methods A to D"))
    assert not any(each in page for each in ("/far", "incomplete", "waveforms"))

    monkeypatch.setattr(publish, "LARGEST_TABLE_BYTES", 500)
    publish.main("out", "disease.classifiers")
    assert not [*Path("out").rglob("reconstruction.csv"), *Path("out").rglob("mse.png")]
    assert "disease.csv is not published" in Path("out/README.md").read_text()
    with pytest.raises(LungpressError, match=r"no section typo.*disease\.control"):
        publish.main("out", "typo")
    with pytest.raises(LungpressError, match="Nothing was published"):
        publish.main("out", "disease.control")


@pytest.mark.usefixtures("blank_plots")
def test_another_workspace_is_exported_the_same_each_time(work, tmp_path, monkeypatch):
    (elsewhere := tmp_path / "elsewhere").mkdir()
    monkeypatch.chdir(elsewhere)
    for out, kind in product("ab", ("svg", "pdf")):
        export.main(str(tmp_path), "--format", kind, "--out", out)
    assert sorted(written("a").values()) == sorted(written("b").values())
    assert ElementTree.parse("a/figures/roc_two_class.svg").getroot().tag.endswith("svg")
    assert Path("a/figures/mse.pdf").read_bytes().startswith(b"%PDF")
    assert "Method B & 0.030 & 0.037 &" in Path("a/tables/methods.tex").read_text()
    with pytest.raises(LungpressError, match="dvc repro papers"):
        export.main()


def test_a_class_may_have_any_name(work):
    names = {"COPD": "$ick | <b>_$", "Healthy": "007"}
    rows = work.result("classify", "predictions").replace(names)
    rows = rows.rename(columns={f"score:{old}": f"score:{new}" for old, new in names.items()})
    work.save_manifest(replace(work.manifest, recordings=work.manifest.recordings.replace(names)))
    Path("params.yaml").write_text(yaml.safe_dump({**work.parameters, "tasks": {"a/b": [*names.values()]}}))
    open_workspace().save("classify", predictions=rows.assign(task="a/b"), details=[])
    papers.main()
    page = Path("metrics/papers.html").read_text()
    assert "tell $ick | &lt;b&gt;_$ from 007" in page
    assert "<b>" not in page + Path("metrics/papers.md").read_text()
    assert Path("metrics/papers/a%2Fb/paper_split/svc.json").exists()
