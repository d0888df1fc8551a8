"""Reduce every clip's coefficients to one method's features and payload."""

from functools import partial
from pathlib import Path

import numpy as np
from pydantic import InstanceOf

from lungpress.base.arrays import Array
from lungpress.base.parallel import parallel_map
from lungpress.codecs.framework.methods import Method
from lungpress.models.feature_files import save_features
from stages.common import DATA, output, run, section, write_json

# Method D's Vᵀ has nine values for each sample of the clip. It is counted, but only its payload keeps it.
MOST_VALUES_KEPT = 4096


def main(name: str) -> None:
    method = section(f"compress.{name}", InstanceOf[Method])
    rate = section("clean.sample_rate", int)
    frames = round(section("augment.clip_seconds", float) * rate)
    work = partial(
        _encode, method=method, frames=frames, rate=rate, folder=output("compress", name, "payloads")
    )
    coefficients = sorted((DATA / "transform" / method.transform.name).glob("*.npy"))
    counts, rows = zip(*parallel_map(work, coefficients, label=f"Method {name}"), strict=True)
    folder = output("compress", name)
    save_features(folder / "features.npz", {key: np.stack([row[key] for row in rows]) for key in rows[0]})
    write_json(folder / "about.json", {"features": counts[0], "samples": frames})


def _encode(
    path: Path, *, method: Method, frames: int, rate: int, folder: Path
) -> tuple[int, dict[str, Array]]:
    matrix = method.transform.expand(np.load(path), frames=frames, sample_rate=rate)
    encoded = method.encode(matrix, frames=frames, sample_rate=rate)
    (folder / path.name).with_suffix(".bin").write_bytes(encoded.payload)
    kept = {
        key: values.astype(np.float32)
        for key, values in encoded.features.items()
        if values.size <= MOST_VALUES_KEPT
    }
    return encoded.features_per_part, kept


if __name__ == "__main__":
    run(main)
