"""The report's opening: which recordings these are."""

from collections.abc import Iterator

from lungpress.report.markdown import text
from lungpress.report.page import Page
from lungpress.workspace.artifacts import Workspace

ORDER = 0


def write(work: Workspace, page: Page) -> Iterator[str]:
    manifest = work.manifest
    recordings, patients = len(manifest.recordings), manifest.recordings["patient"].nunique()
    about = {"name": manifest.name, "copy": manifest.copy, "synthetic": manifest.synthetic}
    page.summary["dataset"] = about | {"recordings": recordings, "patients": patients}
    page.brief["data"] = manifest.source
    yield f"# Results on {text(manifest.source)}"
    if manifest.synthetic:
        yield "**These recordings are synthetic. The figures test the code, and say nothing about lungs.**"
    yield (
        f"{recordings:,} recordings of {patients:,} patients. Before you quote a figure, read "
        f"{page.link('which scores to believe', 'evidence.md')}."
    )
