"""How far other rounding moves method B and its disease scores: python -m benchmarks.stability.

It repeats the last run's `transform`, `compress` and `classify` with another processor's kernels, and with
every sample of the clips changed in its last bit. Exits with 1 if a score moves by over 0.01.
"""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
import pandas as pd

from lungpress.datasets.examples import load_features
from lungpress.scoring.cross_validation import KEYS
from lungpress.scoring.scores import score_table
from lungpress.workspace.artifacts import Workspace
from lungpress.workspace.packs import read_pack, write_pack

ROOT = Path(__file__).resolve().parents[1]
STAGES = ("framework transform morlet", "framework compress B", "disease classify")
OLD_PROCESSOR = {
    "OPENBLAS_CORETYPE": "Sandybridge",
    "NPY_ENABLE_CPU_FEATURES": "X86_V2",
    "NUMBA_CPU_NAME": "generic",
}
VISIBLE, MOST_CHANGE = 1e-3, 0.01


def repeat(folder: Path, environment: dict[str, str], *, last_bit: bool) -> None:
    for name in (
        "src",
        "core",
        "tools",
        "stages",
        "conf",
        "params.yaml",
        "data/download",
        "data/results/augment",
    ):
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).symlink_to(ROOT / name)
    rng, clips = np.random.default_rng(0), (each.load() for each in read_pack(ROOT / "data/augment/clips"))
    if last_bit:
        clips = (np.nextafter(each, rng.choice(np.float32([-2, 2]), len(each))) for each in clips)
    write_pack(Workspace({}, folder / "data").folder("augment/clips"), clips)
    for stage in STAGES:
        settings = os.environ | environment | {"LUNGPRESS_PYTHON": sys.executable}
        subprocess.run(["stages/run", *stage.split()], cwd=folder, env=settings, check=True, stdout=2)


def results(folder: Path) -> tuple[np.ndarray, pd.Series]:
    features = load_features(folder / "data/compress/B/features/features.npz")
    scores = score_table(Workspace({}, folder / "data").result("classify", "predictions", text=KEYS))
    relative = [each / np.abs(each).max(axis=1, keepdims=True).clip(1) for each in features.values()]
    return np.hstack(relative), scores.set_index(KEYS)["balanced_accuracy"]


def main() -> int:
    features, scores = results(ROOT)
    source = Workspace({}, ROOT / "data").manifest.source
    print(f"On {len(features)} clips of {source}, and {len(scores)} scores:\n")
    print("| Changed | Clips whose features move | Scores that move | Largest change of balanced accuracy |")
    print("|---|--:|--:|--:|")
    worst = 0.0
    for name, environment in (("OpenBLAS's kernel, to Sandybridge", OLD_PROCESSOR), ("Every last bit", {})):
        with tempfile.TemporaryDirectory(dir=ROOT / "data") as scratch:
            repeat(Path(scratch), environment, last_bit=not environment)
            other_features, other_scores = results(Path(scratch))
        clips, change = (
            (np.abs(features - other_features) > VISIBLE).any(axis=1),
            (scores - other_scores).abs(),
        )
        print(f"| {name} | {clips.sum()} | {(change > 0).sum()} | {change.max():.4f} |", flush=True)
        worst = max(worst, change.max())
    return int(worst > MOST_CHANGE)


if __name__ == "__main__":
    sys.exit(main())
