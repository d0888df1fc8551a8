import re
import shlex
import subprocess
import sys
from pathlib import Path

import pytest

from lungpress.cli.main import main

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def commands(page, program):
    lines = "\n".join(re.findall(r"(?ms)^```\w*\n(.*?)^```", page.read_text())).splitlines()
    return [shlex.split(line, comments=True) for line in lines if line.startswith(f"{program} ")]


def test_the_readmes_commands_run_as_written(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert [main(command[1:]) for command in commands(PAGES[0], "lungpress")] == [0] * 4
    stems = [sorted(path.stem for path in Path(folder).glob("*.wav")) for folder in ("cohort", "restored")]
    assert stems[0] == stems[1] != []
    assert "synthetic" in Path("listen.html").read_text()


def test_every_make_command_exists_and_ci_runs_the_readmes():
    for command in (command for page in PAGES for command in commands(page, "make")):
        assert subprocess.call([*command, "--dry-run"], cwd=ROOT) == 0
    script = (ROOT / ".ci/run").read_text()
    run = subprocess.check_output(["make", "--dry-run", *re.findall(r"(?m)^make (\S+)$", script)], cwd=ROOT)
    for command in commands(PAGES[0], "make"):
        steps = subprocess.check_output([*command, "--dry-run"], cwd=ROOT).splitlines()
        assert set(steps) <= set(run.splitlines())


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))
def test_links_lead_somewhere(page):
    for name, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text()):
        target = page.parent / name if name else page
        assert target.exists(), name
        if anchor:
            headings = re.findall(r"(?m)^#+ (.*)", target.read_text())
            assert anchor in [re.sub(r"[^\w -]", "", each).lower().replace(" ", "-") for each in headings]


def test_the_citation_file_fits_its_schema():
    schema = ["--builtin-schema", "vendor.citation-file-format", ROOT / "CITATION.cff"]
    assert subprocess.run([sys.executable, "-m", "check_jsonschema", *schema], check=False).returncode == 0
