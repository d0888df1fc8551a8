"""The stage `codecs`."""

from lungpress.bench.lineup import LUNG, codecs_of, save_joined
from lungpress.studies.codec_quality.codecs_peers import measure
from lungpress.workspace.artifacts import Workspace


def codecs(work: Workspace) -> None:
    """Score `.lung` as the peers were, and join the two."""
    save_joined(work, "codecs", measure(work, codecs_of(work, LUNG), floors=False))
