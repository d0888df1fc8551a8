import pandas as pd
from markdown_it import MarkdownIt

from lungpress.report.markdown import table, write_csv
from lungpress.studies.disease import paper as papers

NAMES = ["a|b", "<b>x</b>", "*c*", "_d_ e_f", "[g](h)", "`i`", "&amp;", "=1+1"]


def test_names_stay_text_in_a_markdown_table():
    text = table(pd.DataFrame({"name": NAMES, "score": 0.5}), {"Name": "name", "Score": ("score", ".2f")})
    cells = [token.children for token in MarkdownIt().enable("table").parse(text) if token.type == "inline"]
    assert {part.type for cell in cells for part in cell} == {"text"}
    assert ["".join(part.content for part in cell) for cell in cells[2::2]] == NAMES


def test_a_csv_names_its_source_and_holds_no_formula(tmp_path):
    write_csv(
        pd.DataFrame({"name": ["=1+1"], "score": [-0.5]}), tmp_path / "a.csv", source="demo (synthetic)"
    )
    assert (tmp_path / "a.csv").read_text().splitlines() == [
        "name,score,source",
        "'=1+1,-0.5,demo (synthetic)",
    ]


def test_the_papers_best_scores_are_those_of_its_abstract():
    for classes, accuracy in {("COPD", "Healthy"): 0.8, ("COPD", "Healthy", "Pneumonia"): 0.7}.items():
        assert papers.disease_scores(classes, "B", tuned=True)["paper_accuracy"].max() == accuracy
    assert papers.disease_scores(["Asthma", "Healthy"], "B", tuned=False).empty
