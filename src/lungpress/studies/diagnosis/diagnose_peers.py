"""The stage `diagnose_peers`."""

import numpy as np

from lungpress.bench.floors import FLOORS
from lungpress.bench.lineup import codecs_of
from lungpress.studies.diagnosis.coded import answer_after
from lungpress.studies.diagnosis.names import UNCOMPRESSED
from lungpress.studies.diagnosis.settings import CodedPeers
from lungpress.workspace.artifacts import Workspace


def diagnose_peers(work: Workspace) -> None:
    """Ask for each diagnosis again after each peer and floor, and after no codec at all."""
    if not work.has("diagnose", "fits"):
        return work.save("diagnose_peers")
    wanted, searched = work.setting("diagnosis.peers", CodedPeers), codecs_of(work, "peers", judge="panel")
    peers = {name: searched[name] for name in wanted.searched if name in searched} | wanted.others
    absent = [name for name in wanted.searched if name not in peers]
    notes = [f"No diagnosis is made after {', '.join(absent)}: not among the codecs."] if absent else []
    answer_after(work, "diagnose_peers", peers, floors={UNCOMPRESSED: np.asarray, **FLOORS}, notes=notes)
