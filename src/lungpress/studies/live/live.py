"""The stage `live`."""

from lungpress.bench.lineup import LUNG, codecs_of, save_joined
from lungpress.studies.live.live_peers import measure
from lungpress.workspace.artifacts import Workspace


def live(work: Workspace) -> None:
    """Score `.lung` as the peers were, and join the two."""
    save_joined(work, "live", measure(work, codecs_of(work, LUNG, judge="live")))
