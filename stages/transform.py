"""Transform every clip."""

from functools import partial
from pathlib import Path

import numpy as np
from pydantic import InstanceOf

from lungpress.base.parallel import parallel_map
from lungpress.codecs.framework.transform import Transform
from stages.common import DATA, output, run, section


def main(name: str) -> None:
    transform = section(f"transform.{name}", InstanceOf[Transform])
    work = partial(
        _analyse,
        transform=transform,
        rate=section("clean.sample_rate", int),
        folder=output("transform", name),
    )
    list(parallel_map(work, sorted((DATA / "augment" / "clips").glob("*.npy")), label=f"Transform {name}"))


def _analyse(clip: Path, *, transform: Transform, rate: int, folder: Path) -> None:
    np.save(folder / clip.name, transform.analyse(np.load(clip), sample_rate=rate))


if __name__ == "__main__":
    run(main)
