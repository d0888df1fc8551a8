"""Random numbers that depend on a seed and a name, never on the order of work."""

import hashlib

import numpy as np


def named_rng(seed: int, *names: object) -> np.random.Generator:
    """A generator of its own for the item that `names` identify."""
    digest = hashlib.sha256("\0".join(map(str, names)).encode()).digest()
    return np.random.default_rng([seed, int.from_bytes(digest[:16], "little")])
