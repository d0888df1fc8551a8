"""The stage `compress`."""

from collections.abc import Iterator
from functools import partial

import numpy as np
from pydantic import InstanceOf

from lungpress.base.arrays import Array
from lungpress.base.parallel import parallel_map
from lungpress.codecs.framework.methods import Method
from lungpress.datasets.examples import save_features
from lungpress.workspace.artifacts import Workspace, write_json
from lungpress.workspace.packs import Packed, read_pack, write_pack

# Method D's Vᵀ has nine values for each sample of the clip. It is counted, but only its payload keeps it.
MOST_VALUES_KEPT = 4096


def compress(work: Workspace, name: str) -> None:
    """Reduce every clip's coefficients to one method's features and payload."""
    method = work.setting(f"compress.{name}", InstanceOf[Method])
    rate = work.setting("clean.sample_rate", int)
    frames, rows, counts = round(work.setting("augment.clip_seconds", float) * rate), [], set()

    def payloads() -> Iterator[Array]:
        encode = partial(_encode, method=method, frames=frames, rate=rate)
        coefficients = read_pack(work.artifact(f"transform/{method.transform.name}"))
        for payload, count, features in parallel_map(encode, coefficients, label=f"Method {name}"):
            rows.append(features)
            counts.add(count)
            yield np.frombuffer(payload, np.uint8)

    write_pack(work.folder(f"compress/{name}/payloads"), payloads())
    folder = work.folder(f"compress/{name}/features")
    save_features(folder / "features.npz", {key: np.stack([row[key] for row in rows]) for key in rows[0]})
    write_json(folder / "about.json", {"features": max(counts), "samples": frames})


def _encode(item: Packed, *, method: Method, frames: int, rate: int) -> tuple[bytes, int, dict[str, Array]]:
    matrix = method.transform.expand(item.load(), frames=frames, sample_rate=rate)
    encoded = method.encode(matrix, frames=frames, sample_rate=rate)
    kept = {
        key: each.astype(np.float32)
        for key, each in encoded.features.items()
        if each.size <= MOST_VALUES_KEPT
    }
    return encoded.payload, encoded.features_per_part, kept
