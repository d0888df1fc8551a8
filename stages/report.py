"""Write the summary, the tables, the plots and the page that shows them."""

import json
import subprocess
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import pandas as pd
from matplotlib.figure import Figure

from lungpress.audio.read import read_audio
from lungpress.base.parallel import parallel_map
from lungpress.datasets.manifest import Manifest, read_csv
from lungpress.report.figures import save_figure
from lungpress.report.html import document, report_body
from lungpress.report.markdown import write_csv
from lungpress.report.page import Page
from lungpress.report.results import Reconstruction, Results
from lungpress.report.summary import intervals, summary
from lungpress.scoring.cross_validation import KEYS, Outcome
from lungpress.studies.disease.confounds import Confounds
from lungpress.studies.disease.trials import Study
from lungpress.studies.survival.agreement import integrity_table
from stages.common import DATA, MANIFEST, SUMMARY, params, run, section, write_json
from stages.tasks import load_tasks

METRICS, PLOTS = Path("metrics"), Path("plots")
WITH_NOTES = ["augment", "codecs", "adaptive_dct", "classify", "tune", "confounds", "external"]
WITH_NOTES += ["detect", "cnn", "integrity"]
NAMES = [*KEYS, "codec", "family", "subject", "trained_on", "scored_on", "patients", "question", "network"]


def main() -> None:
    results = _results()
    source = results.manifest.source
    page = Page(results, plots=f"../{PLOTS}", docs="../docs")
    for name, rows in (page.tables | {"intervals": intervals(results)}).items():
        write_csv(rows, METRICS / "tables" / f"{name}.csv", source=source)
    list(parallel_map(partial(_draw, source=source), list(page.figures.items()), label="Plots"))
    (METRICS / "report.md").write_text(page.markdown, encoding="utf-8")
    write_json(SUMMARY, summary(results))
    listening = (DATA / "listen" / "panel.html").read_text(encoding="utf-8")
    body = report_body(page.markdown, plots=PLOTS, listening=listening, commit=_commit())
    (METRICS / "report.html").write_bytes(document(f"lungpress: results on {source}", body))
    print(f"The results on {source} are in {METRICS / 'report.html'} and {METRICS / 'report.md'}")


def _commit() -> str:
    def git(*arguments: str) -> str:
        return subprocess.run(["git", *arguments], capture_output=True, text=True, check=False).stdout.strip()

    if not (commit := git("rev-parse", "--verify", "--short=10", "HEAD")):
        return "not committed"
    return f"commit {commit}" + ", with changes" * bool(git("status", "--porcelain", "src", "stages", "conf"))


def _draw(figure: tuple[str, Callable[[], Figure]], *, source: str) -> None:
    name, draw = figure
    save_figure(draw(), PLOTS / f"{name}.png", source=source)


def _results() -> Results:
    def ran(stage: str, file: str = "scores.csv") -> bool:
        return (DATA / stage / file).exists()

    patients = _json("confounds", "patients.json")
    return Results(
        manifest=Manifest.load(MANIFEST),
        tasks=load_tasks(),
        study=section("classify", Study),
        reconstructions={name: _reconstruction(name) for name in params()["compress"]},
        classified=Outcome.load(DATA / "classify"),
        tuned=Outcome.load(DATA / "tune") if ran("tune", "predictions.csv") else None,
        confounds=Confounds(_table("confounds"), _table("confounds", "ages.csv"), patients, notes=[]),
        external=_table("external") if ran("external") else None,
        codec_scores=_table("codecs"),
        codec_bands=_table("codecs", "bands.csv"),
        coded_kbps=(params()["features"]["codec"] or {}).get("kbps"),
        adaptive_dct=(_table("adaptive_dct"), _table("adaptive_dct", "allocations.csv"))
        if ran("adaptive_dct")
        else None,
        detector=_table("detect", "answers.csv") if ran("detect", "answers.csv") else None,
        cnn=(_table("cnn", "answers.csv"), _table("cnn", "epochs.csv"))
        if ran("cnn", "answers.csv")
        else None,
        integrity=integrity_table(
            _table("integrity", "answers.csv"), _table("integrity", "sizes.csv"), load_tasks()
        ),
        notes=[note for stage in WITH_NOTES for note in _json(stage, "notes.json")],
    )


def _reconstruction(name: str) -> Reconstruction:
    scores = _table(f"reconstruct/{name}")
    examples = []
    for path in sorted((DATA / "reconstruct" / name / "examples").glob("*-original.wav")):
        number = path.name.split("-")[0]
        (original, rate), (rebuilt, _) = read_audio(path), read_audio(path.with_name(f"{number}-rebuilt.wav"))
        clip = scores.iloc[int(number)]
        examples.append((f"{clip['diagnosis']}, {clip['recording']}", original[:, 0], rebuilt[:, 0], rate))
    about = _json(f"reconstruct/{name}", "about.json")
    return Reconstruction(scores[scores["in_paper_set"]], examples=examples, **about)


def _table(stage: str, name: str = "scores.csv") -> pd.DataFrame:
    return read_csv(DATA / stage / name, text=NAMES)


def _json(stage: str, name: str) -> Any:
    return json.loads((DATA / stage / name).read_text(encoding="utf-8"))


if __name__ == "__main__":
    run(main)
