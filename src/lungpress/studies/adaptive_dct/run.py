"""The stage `adaptive_dct`."""

from functools import partial

from lungpress.scoring.fidelity import SCORING_RATE, scoring_source
from lungpress.studies.adaptive_dct.experiments import run_experiments
from lungpress.studies.adaptive_dct.settings import Tracheal
from lungpress.workspace.artifacts import Workspace


def adaptive_dct(work: Workspace) -> None:
    """Repeat the paper's three experiments on the tracheal recordings."""
    settings, recordings = work.setting("adaptive_dct", Tracheal), work.resampled()
    tracheal = recordings[recordings["site"] == settings.site]
    if tracheal.empty:
        reason = f"no recording has the tracheal site, {settings.site!r}"
        return work.save("adaptive_dct", [f"The adaptive DCT experiments are skipped: {reason}."])
    load, prepare = (
        work.loader(SCORING_RATE),
        partial(scoring_source, seconds=None, high_pass_hz=settings.high_pass_hz),
    )
    subjects = {
        patient: [prepare(load(path), SCORING_RATE) for path in paths]
        for patient, paths in tracheal.groupby("patient")["path"]
    }
    found = run_experiments(subjects, SCORING_RATE, settings.experiments)
    work.save("adaptive_dct", found.notes, scores=found.scores, allocations=found.allocations)
