"""The few figures that open the report, each beside what it should be compared with."""

from collections.abc import Iterator

import pandas as pd

from lungpress.report.markdown import number
from lungpress.report.results import Results, select
from lungpress.report.summary import disease_summary
from lungpress.scoring.codecs import summarise
from lungpress.studies.disease import paper as papers
from lungpress.studies.survival.answers import CYCLES

RIVALS = {"lung_4": "opus_8", "lung_2": "opus_6"}
Row = tuple[str, str, str]


def headline_table(results: Results) -> pd.DataFrame:
    rows = [
        *_codecs(summarise(results.codec_scores), "snr_db", "SNR in dB", ".1f"),
        *_codecs(select(results.integrity, question=CYCLES), "agreement", "cycle answers kept", ".1%"),
        *_disease(results),
    ]
    if scores := results.detector_scores:
        score = number(scores["score"], ".1f")
        rows.append(("Crackles and wheezes in the test half, ICBHI score", score, "Always “normal”: 50.0"))
    if method := results.reconstructions.get(papers.METHOD):
        ours, paper = method.scores["mse"].mean(), papers.MSE_2024.loc[papers.METHOD, "paper_mean"]
        rows.append((f"Method {papers.METHOD}, MSE", f"{ours:.4f}", f"The paper, on ICBHI: {paper:.4f}"))
    return pd.DataFrame(rows, columns=["figure", "ours", "beside"])


def _codecs(table: pd.DataFrame, column: str, name: str, form: str) -> Iterator[Row]:
    codecs = {row["codec"]: row for row in table.to_dict("records")}
    for ours, theirs in RIVALS.items():
        if (own := codecs.get(ours)) and (rival := codecs.get(theirs)):
            beside = f"Opus at {rival['kbps']:.1f} kbit/s: {rival[column]:{form}}"
            yield f".lung at {own['kbps']:.1f} kbit/s, {name}", f"{own[column]:{form}}", beside


def _disease(results: Results) -> Iterator[Row]:
    for task, classes in results.tasks.items():
        name, scores = " / ".join(classes), disease_summary(results, task)
        unseen, dealt = scores["patient_split"], scores["paper_split"]
        guesses = {"Guessing": "majority", "stethoscope alone": "device_only", "age alone": "age_only"}
        yield (
            f"{name} on unseen patients, balanced accuracy of the default model",
            f"{unseen['default_model']:.2f}",
            "; ".join(f"{guess}: {unseen[key]:.2f}" for guess, key in guesses.items() if key in unseen),
        )
        paper = select(
            papers.disease_scores(classes, results.study.method, tuned=False), **results.best_pairing(task)
        )
        yield (
            f"{name} under the paper's split, which leaks patients: accuracy of the paper's features",
            f"{dealt['paper_features']:.2f}",
            f"Guessing: {dealt['majority']:.2f}"
            + "".join(f"; the paper, on ICBHI: {value:.2f}" for value in paper["paper_accuracy"]),
        )
