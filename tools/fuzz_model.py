"""Feed damaged files to the model reader: python tools/fuzz_model.py [--cases N] [--seed N].

A file must be refused with a LungpressError that names it, or give sound probabilities or marks. Most
cases stay valid JSON, so that the checks behind the parser are reached.
"""

import argparse
import json
import math
import random
import tempfile
from collections import Counter
from pathlib import Path
from typing import Any

import numpy as np

from lungpress.base.errors import LungpressError
from lungpress.models.cycles.model import MarkingModel
from lungpress.models.model_file import load_model

GOLDEN = Path(__file__).resolve().parents[1] / "tests/golden/model"
VALUES = (
    None,
    True,
    -1,
    0,
    3,
    10**30,
    1e308,
    -1e29,
    math.nan,
    "",
    "Encoder",
    "LungFile",
    "Events",
    [],
    [[]],
    {},
)
SOUND = np.random.default_rng(0).normal(size=8000) + 30 * (np.arange(8000) % 500 == 0)


def fuzz(cases: int, seed: int) -> Counter[str]:
    """Count the cases that were `refused` and `used`. Any other outcome raises, naming its case."""
    rng, originals = random.Random(seed), [path.read_bytes() for path in sorted(GOLDEN.glob("*-v[0-9].json"))]
    outcomes: Counter[str] = Counter()
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "model.json"
        for case in range(cases):
            original = rng.choice(originals)
            path.write_bytes(_damage_values(original, rng) if case % 4 else _damage_bytes(original, rng))
            try:
                outcomes[_use(path)] += 1
            except Exception as error:
                error.add_note(f"Case {case} of seed {seed}")
                raise
    return outcomes


def _use(path: Path) -> str:
    try:
        model = load_model(path)
    except LungpressError as error:
        if not str(error).startswith(str(path)):
            raise
        return "refused"
    if isinstance(model, MarkingModel):
        assert all(0 <= mark.chance <= 1 for mark in model.marks(SOUND))
    else:
        assert math.isclose(sum(model.probabilities(SOUND).values()), 1)
    return "used"


def _damage_bytes(data: bytes, rng: random.Random) -> bytes:
    place = rng.randrange(len(data))
    return data[:place] + rng.randbytes(rng.randrange(3)) + data[place + rng.choice([1, 50, len(data)]) :]


def _damage_values(data: bytes, rng: random.Random) -> bytes:
    root: Any = json.loads(data)
    parent = root
    while True:
        key = rng.choice(list(parent) if isinstance(parent, dict) else range(len(parent)))
        if not (isinstance(parent[key], dict | list) and parent[key] and rng.random() < 0.8):
            break
        parent = parent[key]
    if rng.random() < 0.2:
        del parent[key]
    else:
        parent[key] = rng.choice(VALUES)
    return json.dumps(root).encode()


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--cases", type=int, default=100_000)
    parser.add_argument("--seed", type=int, default=0)
    print(dict(fuzz(**vars(parser.parse_args()))))
