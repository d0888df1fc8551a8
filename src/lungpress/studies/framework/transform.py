"""The stage `transform`."""

from functools import partial

from pydantic import InstanceOf

from lungpress.base.arrays import Array
from lungpress.base.parallel import parallel_map
from lungpress.codecs.framework.transform import Transform
from lungpress.workspace.artifacts import Workspace
from lungpress.workspace.packs import Packed, read_pack, write_pack


def transform(work: Workspace, name: str) -> None:
    """Transform every clip."""
    chosen = work.setting(f"transform.{name}", InstanceOf[Transform])
    rate = work.setting("clean.sample_rate", int)
    analyse, clips = partial(_analyse, chosen=chosen, rate=rate), read_pack(work.artifact("augment/clips"))
    write_pack(work.folder(f"transform/{name}"), parallel_map(analyse, clips, label=f"Transform {name}"))


def _analyse(clip: Packed, *, chosen: Transform, rate: int) -> Array:
    return chosen.analyse(clip.load(), sample_rate=rate)
