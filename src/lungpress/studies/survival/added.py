"""The stage `added`."""

from lungpress.bench.lineup import LUNG, save_joined
from lungpress.studies.survival.added_peers import measure
from lungpress.workspace.artifacts import Workspace


def added(work: Workspace) -> None:
    """Score `.lung` as the peers were, and join the two."""
    save_joined(work, "added", measure(work, LUNG))
