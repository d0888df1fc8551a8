"""The stage `integrity`."""

from lungpress.bench.lineup import LUNG, save_joined
from lungpress.studies.survival.integrity_peers import measure
from lungpress.workspace.artifacts import Workspace


def integrity(work: Workspace) -> None:
    """Score `.lung` as the peers were, and join the two."""
    save_joined(work, "integrity", measure(work, LUNG))
