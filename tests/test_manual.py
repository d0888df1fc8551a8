import json
import re
import shlex
import subprocess
import sys
from pathlib import Path

import pandas as pd
import pytest

import lungpress
from lungpress.cli.main import main
from tools import manual, reference

ROOT = Path(__file__).parents[1]
RESULTS = ROOT / "docs/results"
PAGES = [ROOT / "README.md", ROOT / "CONTRIBUTING.md", *sorted((ROOT / "docs").rglob("*.md"))]


def commands(page, program):
    lines = "\n".join(re.findall(r"(?ms)^```\w*\n(.*?)^```", page.read_text())).splitlines()
    return [shlex.split(line, comments=True) for line in lines if line.startswith(f"{program} ")]


def test_the_readmes_commands_print_what_it_shows(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    shown = re.findall(r"(?m)^\$ lungpress (.*)\n([^$`]+)", PAGES[0].read_text())
    assert len(shown) == 3
    for command, output in shown:
        assert main(shlex.split(command)) == 0
        assert output in "".join(capsys.readouterr())


def test_every_make_command_exists_and_ci_runs_the_readmes():
    for command in (command for page in PAGES for command in commands(page, "make")):
        assert subprocess.call([*command, "--dry-run"], cwd=ROOT) == 0
    script = (ROOT / ".ci/run").read_text()
    listed = ["--dry-run", "--always-make", "--silent"]
    run = subprocess.check_output(["make", *listed, *re.findall(r"(?m)^make (\S+)$", script)], cwd=ROOT)
    for command in commands(PAGES[0], "make"):
        steps = subprocess.check_output([*command, *listed], cwd=ROOT).splitlines()
        assert set(steps) <= set(run.splitlines())


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))
def test_links_lead_somewhere(page):
    for name, anchor in re.findall(r"\]\((?!http)([^)# ]*)#?([^) ]*)", page.read_text()):
        target = page.parent / name if name else page
        assert target.exists(), name
        if anchor:
            headings = re.findall(r"(?m)^#+ (.*)", target.read_text())
            assert anchor in [re.sub(r"[^\w -]", "", each).lower().replace(" ", "-") for each in headings]


@pytest.mark.parametrize("page", sorted(manual.PAGES), ids=lambda page: page.name)
def test_a_pages_figures_are_the_published_ones(page):
    assert page.read_text() == manual.refreshed(page), "Run `make manual`."


def test_the_reference_is_current_and_has_every_public_name():
    page = reference.PAGE.read_text()
    assert page == reference.reference(), "Run `make manual`."
    public = {*lungpress.__all__, *lungpress._HOMES} - {"__version__"}
    assert public <= set(re.findall(r"(?m)^## (.*)", page))


def test_a_stale_figure_is_rewritten_in_its_own_form(tmp_path):
    (tmp_path / "t.csv").write_text("name,size,share\na,1234.56,0.251\nb,2,0.5\n")
    page = (
        '[{}](t.csv "share: name=a")\n\n<!-- t.csv: name, size -->\n\n| N | S |\n|-|-|\n| `a`, big | {} |\n'
    )
    (tmp_path / "a.md").write_text(page.format("9%", "0.0"))
    assert manual.refreshed(tmp_path / "a.md") == page.format("25%", "1,234.6")


def test_a_column_of_words_is_copied_into_a_table(tmp_path):
    (tmp_path / "t.csv").write_text("name,rate_words\na,4.0 (≤1.0 to 6.5)\nb,8.0\n", encoding="utf-8")
    page = "<!-- t.csv: name, rate_words -->\n\n| N | S |\n|-|-|\n| `a` | {} |\n| `b` | {} |\n"
    (tmp_path / "a.md").write_text(page.format("1", "2"))
    assert manual.refreshed(tmp_path / "a.md") == page.format("4.0 (≤1.0 to 6.5)", "8.0")


def test_a_rate_that_was_not_reached_reads_never_until_it_is(tmp_path):
    (tmp_path / "t.csv").write_text("name,kbps\na,\nb,8.04\n")
    page = '[{}](t.csv "kbps: name=a") [{}](t.csv "kbps: name=b")'
    (tmp_path / "a.md").write_text(page.format("4.0", "never"))
    assert manual.refreshed(tmp_path / "a.md") == page.format("never", "8.0")


@pytest.mark.parametrize("name", sorted(path.parent.name for path in RESULTS.glob("*/run.json")))
def test_a_frozen_result_names_committed_code(name):
    about = json.loads((RESULTS / name / "run.json").read_text())
    assert (len(about["commit"]), about["uncommitted"]) == (40, [])
    assert about["commit"] in (ROOT / "results/dvc.yaml").read_text()


def test_the_published_results_are_of_the_whole_copies():
    listed = len(pd.read_csv(RESULTS / "icbhi-unfiltered-sources.tsv", sep="\t"))
    counts = {"icbhi-unfiltered": listed, "icbhi-filtered": 920, "kauh": 336, "sprsound": 1666 + 355 + 320}
    for copy, count in counts.items():
        assert re.search(rf"\b({count}|{count:,}) recordings of", (RESULTS / copy / "README.md").read_text())


def test_the_citation_file_fits_its_schema():
    schema = ["--builtin-schema", "vendor.citation-file-format", ROOT / "CITATION.cff"]
    assert subprocess.run([sys.executable, "-m", "check_jsonschema", *schema], check=False).returncode == 0
