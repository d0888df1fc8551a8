import re
from copy import deepcopy

import pandas as pd
import pytest
from matplotlib.figure import Figure

from lungpress.report.figures import save_figure
from lungpress.report.html import document
from lungpress.report.layout import arrange, as_markdown
from lungpress.report.page import Page
from lungpress.report.render import as_html


def one_axes():
    return Figure((9, 1)).add_subplot().figure


def study(number, *blocks):
    def write(page):
        yield page.heading(f"Study {number}")
        yield (plot := page.figure(f"plot{number}", f"Caption {number}", one_axes))
        page.answer(
            f"Question {number}?", "Yes <b>.", catch=f"Catch {number}.", figure=plot, priority=-number
        )
        yield from blocks

    return write


def page_of(*sections, synthetic=False):
    page = Page(synthetic, images="plots", docs="../docs")
    for write in (lambda _: ["# Results"], *sections):
        page.add(write)
    return page


def markdown_of(page):
    return as_markdown(arrange(page, notes=["A note."]), synthetic=page.synthetic)


def numbers(page, columns, rows):
    cells = pd.DataFrame({"name": "A rather long name, of several words", "value": [1234.5] * rows})
    headings = {f"Measurement {index}": ("value", ",.1f") for index in range(columns)}
    return page.table(f"t{columns}", f"{columns} columns", cells, {"Name": "name", **headings})


def test_six_questions_open_the_page_and_the_seventh_stays_with_its_study():
    opening, details = markdown_of(page_of(*map(study, range(7)))).split("## Contents")
    assert re.findall(r"### Question (\d)", opening) == re.findall(r"Catch (\d)", opening) == list("654321")
    assert re.findall(r"plots/plot(\d)", opening + details) == list("6543210")
    assert re.search(r"(?s)## Study 0.*Question 0.*Catch 0.*Caption 0.*## Study 1", details)


@pytest.mark.parametrize("synthetic", [False, True])
def test_every_link_within_the_markdown_is_to_a_heading_as_github_names_it(synthetic):
    markdown = markdown_of(page_of(study(1), study(2), synthetic=synthetic))
    names = ["study-1", "study-2", "contents", "what-was-skipped-or-left-out"]
    assert set(re.findall(r"\]\(#(.*?)\)", markdown)) == {
        each + "-synthetic-data" * synthetic for each in names
    }
    assert all(("synthetic" in each) == synthetic for each in re.findall(r"(?m)^## .*", markdown))


def test_a_term_is_explained_where_it_first_stands_and_a_fold_does_not_use_it_up():
    page = page_of(
        study(1, "### Part", "Its SNR."), study(2, "The SNR and a judge."), study(3, "SNR, ASNRS.")
    )
    page.define("judge", "a test by PRD.")
    sections = markdown_of(page).split("\n## Study")[1:]
    assert [re.findall(r"> - \*\*(.*?):", each) for each in sections] == [
        ["SNR"],
        ["SNR", "Judge", "PRD"],
        [],
    ]


def test_a_section_that_raises_leaves_nothing_behind():
    def broken(page):
        yield from study(2, numbers(page, 1, 1))(page)
        page.record("a", "c", value=2, interval=(1, 3))
        page.tables["t"], page.brief["b"] = pd.DataFrame(), 1
        page.plot("p", None, columns=["x"])
        page.define("term", "its meaning")
        raise KeyError

    page = page_of(lambda page: page.record("a", "b", value=1) or [])
    before = deepcopy(page)
    with pytest.raises(KeyError):
        page.add(broken)
    assert page == before


def test_every_number_is_on_the_screen_of_a_phone_and_of_a_laptop(tmp_path, open_page):
    page = page_of(
        study(1), lambda page: [page.heading("T"), *(numbers(page, n, n) for n in (1, 2, 4, 8, 14))]
    )
    save_figure(page.figures["plot1"](), tmp_path / "plot1.png", source="test")
    body = as_html(arrange(page, notes=[], warnings=["Mixed <i>."]), images=tmp_path)
    (path := tmp_path / "page.html").write_bytes(document("Test", f'<div aria-busy="false">{body}</div>'))
    for width, open_tables in ((390, 1), (1280, 4)):
        browser = open_page(path, width=width)
        assert [each.is_visible() for each in browser.locator("table").all()] == [True] * 4 + [False]
        browser.click("summary:has-text('14 columns (14 rows)')")
        rights = "cells => cells.map(cell => cell.getBoundingClientRect().right)"
        assert max(browser.eval_on_selector_all("td, img", rights)) <= width
        assert browser.locator("thead:visible").count() >= open_tables
        assert all(each in browser.inner_text("main") for each in ("Caption 1.", "Yes <b>.", "Mixed <i>."))
        browser.click("text=Back to the contents >> nth=-1")
        assert browser.locator("#contents:target").count() == 1
