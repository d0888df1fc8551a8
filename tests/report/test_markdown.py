import math

import numpy as np
import pandas as pd
from markdown_it import MarkdownIt

from lungpress.report.codecs import families, snr_words
from lungpress.report.confusions import cell_words
from lungpress.report.latex import as_latex
from lungpress.report.markdown import interval_words, table, write_csv
from lungpress.report.names import CODECS
from lungpress.scoring.fidelity import snr_db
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


def test_an_interval_reads_plainly_with_signs_and_is_dropped_when_unknown():
    assert interval_words(0.91, 0.85, 0.96) == "0.91 (0.85–0.96)"
    assert interval_words(0.111, -0.02, 0.2, "+.1%") == "+11.1% (-2.0% to +20.0%)"
    assert interval_words(0.111, math.nan, math.nan, "+.1%") == "+11.1%"
    assert interval_words(1, 1, 1, ".0%") == "100%"


def test_a_codec_has_one_name_in_tables_and_plots():
    keys = ["lung_0.5", "opus_mel_8", "mp3_default_mel_16", "codec2_3_2", "method_B", "silence", "mine_4"]
    assert [row[0] for row in table(pd.DataFrame({"codec": keys}), {"Codec": "codec"}).rows] == [
        ".lung at 0.5 kbit/s",
        "Opus (set for mel) at 8 kbit/s",
        "MP3 (default, set for mel) at 16 kbit/s",
        "Codec2 at 3.2 kbit/s",
        "Method B",
        "Silence",
        "mine_4",
    ]
    rows = pd.DataFrame({"family": list(CODECS)})
    labels = [style["label"] for _, style in families(rows)]
    assert labels == [row[0] for row in table(rows, {"Codec": "family"}).rows]
    assert len(set(labels)) == len(CODECS)


def test_no_figure_is_rounded_to_what_it_is_not():
    assert cell_words(0.06, 0.4) == "6%\n(0.4)"
    assert cell_words(0.001, 1) == "<1%\n(1)"
    assert cell_words(0, 0) == "0%\n(0)"
    assert cell_words(0.9, 1234.4) == "90%\n(1,234)"
    assert [snr_words(snr_db(np.ones(9), np.ones(9) * gain)) for gain in (1, 0.9)] == ["lossless", "20.0"]


def test_latex_escapes_what_it_would_act_on():
    rows = pd.DataFrame({"name": ["[a] & b_c", "{$#~^\\}"], "share": [0.5, math.nan]})
    latex = as_latex(
        table(rows, {"Name": "name", "κ": ("share", ".0%")}, title="Both"), label="x", source="a_b"
    )
    assert r"\caption{Both. Data: a\_b.}" in latex
    assert latex.partition("{tabular}")[2].splitlines()[:7] == [
        "{lr}",
        r"\toprule",
        r"Name & $\kappa$ \\",
        r"\midrule",
        r"{[}a] \& b\_c & 50\% \\",
        r"\{\$\#\textasciitilde{}\textasciicircum{}\textbackslash{}\} & -- \\",
        r"\bottomrule",
    ]
