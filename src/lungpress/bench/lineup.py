"""The pipeline's codecs in two sides, `.lung` and its peers, so that a change to one runs the other no more.

The stage `lineup` writes each side's entries to a file. A study has a stage that scores the peers and the
floors, and another that scores `.lung` and joins the two. Both load their codecs by name.
"""

import json
from collections.abc import Callable, Collection, Mapping
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

import pandas as pd
from pydantic import Field

from lungpress.base.arrays import Array
from lungpress.base.settings import Settings
from lungpress.datasets.halves import spread
from lungpress.scoring.codecs import Excerpt, family
from lungpress.scoring.fidelity import SCORING_RATE
from lungpress.scoring.peers import with_settings
from lungpress.workspace.artifacts import Workspace
from lungpress.workspace.parameters import read_setting

LUNG, PEERS, JUDGES = "lung", "peers", "judges"  # the folders of the lineup
FILE_CODECS, PACKET_CODECS, OWN_JUDGES = "codecs.entries", "live.codecs", "codecs.judges"
FILE = "lineup.json"
PATIENCE_SECONDS = 600.0  # for one file: long enough that a busy machine changes no result

_TEXT = ["codec", "kind", "pattern", "question", "detector", "judge", "measure", "failure"]


class Few(Settings):
    """Codecs, or families, that are judged on a few recordings only."""

    codecs: list[str]
    recordings: int = Field(ge=1)

    def only_on(self, codecs: Collection[str], recordings: pd.DataFrame) -> dict[str, set[str]]:
        few = set(spread(recordings, self.recordings)["recording"])
        return {name: few for name in codecs if _among(name, self.codecs)}


class Scored(NamedTuple):
    notes: list[str]
    tables: dict[str, pd.DataFrame]


def entries_of(work: Workspace, folder: str, setting: str) -> dict[str, dict[str, Any]]:
    """That side's part of a setting, as it was written in conf/."""
    return dict(json.loads((work.artifact(f"lineup/{folder}") / FILE).read_bytes())[setting])


def build(work: Workspace, setting: str, entries: Mapping[str, Any]) -> dict[str, Any]:
    section, name = setting.split(".")
    return dict(read_setting({section: {name: entries}}, setting, dict[str, Any], home=work.home))


def codecs_of(
    work: Workspace, side: str, *, judge: str | None = None, leave_out: Collection[str] = ()
) -> dict[str, Any]:
    """One side's codecs, the peers at their best for `judge`. For `"live"` they are codecs of packets."""
    setting = PACKET_CODECS if judge == "live" else FILE_CODECS
    entries = {
        name: each for name, each in entries_of(work, side, setting).items() if not _among(name, leave_out)
    }
    chosen = searched(work, judge) if judge and side == PEERS else {}
    return {
        name: with_settings(each, chosen.get(name, {}))
        for name, each in build(work, setting, entries).items()
    }


def searched(work: Workspace, judge: str) -> dict[str, dict[str, Any]]:
    """For each peer that was searched for this judge, the settings that won."""
    return dict(work.result("search", "chosen").get(judge, {}))


def source_loader(work: Workspace) -> Callable[[Path], Array]:
    """From a path of `work.resampled()` to what every codec is given."""
    return partial(work.setting("codecs.source", Excerpt).prepare, load=work.loader(SCORING_RATE))


def paths_by_name(recordings: pd.DataFrame) -> dict[str, Path]:
    return dict(zip(recordings["recording"], recordings["path"], strict=True))


def save_peers(work: Workspace, stage: str, scored: Scored) -> None:
    """The notes wait for `save_joined`, or the report would give them twice."""
    work.save(f"{stage}_peers", remarks=scored.notes, **scored.tables)


def save_joined(work: Workspace, stage: str, ours: Scored) -> None:
    """Each of `.lung`'s tables, with the peers' rows below it."""
    tables = {}
    for name, own in ours.tables.items():
        parts = [each for each in (own, work.result(f"{stage}_peers", name, text=_TEXT)) if len(each)]
        tables[name] = pd.concat(parts, ignore_index=True) if parts else own
    work.save(stage, dict.fromkeys([*ours.notes, *work.result(f"{stage}_peers", "remarks")]), **tables)


def _among(name: str, names: Collection[str]) -> bool:
    return name in names or family(name) in names
