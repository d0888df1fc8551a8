"""The stage `diagnose_lung`."""

from lungpress.studies.diagnosis.coded import answer_after
from lungpress.studies.diagnosis.settings import Codecs
from lungpress.workspace.artifacts import Workspace


def diagnose_lung(work: Workspace) -> None:
    """Ask for each diagnosis again after `.lung`. `diagnose` has the note on why it may be skipped."""
    if not work.has("diagnose", "fits"):
        return work.save("diagnose_lung")
    answer_after(work, "diagnose_lung", work.setting("diagnosis.lung", Codecs))
