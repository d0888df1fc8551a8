"""The papers' two measures of a rebuilt clip (Albiges et al. 2023, equations 4 and 5)."""

import numpy as np

from lungpress.base.arrays import Array


def reconstruction_scores(original: Array, rebuilt: Array) -> dict[str, float]:
    """`mse`, Pearson's `correlation` (0 if either is constant), and the `silence_mse` of sending nothing."""
    x, y = np.asarray(original, np.float64), np.asarray(rebuilt, np.float64)
    spread = x.std() * y.std()
    correlation = np.mean((x - x.mean()) * (y - y.mean())) / spread if spread > 0 else 0.0
    mse, silence_mse = float(np.mean((x - y) ** 2)), float(np.mean(x**2))
    return {"mse": mse, "correlation": float(correlation), "silence_mse": silence_mse}
