"""The stage `reconstruct`."""

import json

import numpy as np
import pandas as pd

from lungpress.base.arrays import Array
from lungpress.base.parallel import parallel_map
from lungpress.codecs.framework.payload import rebuild
from lungpress.studies.framework.outlines import outline
from lungpress.workspace.artifacts import Workspace
from lungpress.workspace.packs import Packed, read_pack


def reconstruct(work: Workspace, name: str) -> None:
    """Rebuild every clip from one method's payload alone, and score it."""
    payloads, features = (work.artifact(f"compress/{name}/{part}") for part in ("payloads", "features"))
    pairs = list(zip(read_pack(work.artifact("augment/clips")), read_pack(payloads), strict=True))
    clips = work.result("augment", "clips")[["recording", "diagnosis", "variant", "in_paper_set"]]
    scores = clips.join(pd.DataFrame(parallel_map(_score, pairs, label=f"Rebuilding {name}")))
    count, outlines = work.setting("reconstruct.examples_per_class", int), []
    for index in clips[clips["variant"] == 0].groupby("diagnosis").head(count).index:
        original, payload = pairs[index]
        rebuilt, rate = rebuild(payload.load().tobytes())
        outlines.append(outline(original.load(), rebuilt, sample_rate=rate).assign(clip=index))
    about = json.loads((features / "about.json").read_bytes())
    work.save(f"reconstruct/{name}", scores=scores, about=about, outlines=pd.concat(outlines))


def reconstruction_scores(original: Array, rebuilt: Array) -> dict[str, float]:
    """Albiges et al. (2023), equations 4 and 5, and the MSE of sending nothing.

    The correlation is 0 if either signal is constant.
    """
    x, y = np.asarray(original, np.float64), np.asarray(rebuilt, np.float64)
    spread = x.std() * y.std()
    correlation = np.mean((x - x.mean()) * (y - y.mean())) / spread if spread > 0 else 0.0
    mse, silence_mse = np.mean((x - y) ** 2).item(), np.mean(x**2).item()
    return {"mse": mse, "correlation": correlation, "silence_mse": silence_mse}


def _score(pair: tuple[Packed, Packed]) -> dict[str, float]:
    original, payload = pair[0].load(), pair[1].load().tobytes()
    return {"bytes": len(payload), **reconstruction_scores(original, rebuild(payload)[0])}
