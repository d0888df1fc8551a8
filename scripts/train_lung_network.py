"""Fit the codec's small networks with Adam, in NumPy, and round them to the integers that the format stores."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from lungpress.arrays import Array
from lungpress.codecs.lung.network import LARGEST_WEIGHT, LAYERS, UNIT, WEIGHT_BITS, WIDTH

Loss = Callable[[Array, Array], tuple[Array, Array]]
"""From a batch's outputs and targets to each row's loss and the gradient of the outputs."""

_ONE = 1 << WEIGHT_BITS
_BATCH = 512


@dataclass
class FloatNetwork:
    """`layers[i, :WIDTH]` are weights, and `layers[i, WIDTH]` biases."""

    layers: Array

    @classmethod
    def start(cls, outputs: Array, rng: np.random.Generator) -> "FloatNetwork":
        """A network that gives `outputs` whatever its inputs."""
        layers = rng.normal(0, WIDTH**-0.5, (LAYERS, WIDTH + 1, WIDTH)).astype(np.float32)
        layers[:, WIDTH], layers[-1] = 0.2, 0
        layers[-1, WIDTH, : len(outputs)] = outputs
        return cls(layers)

    def integers(self, name: str) -> dict[str, Array]:
        weights = np.rint(self.layers[:, :WIDTH] * _ONE).astype(np.int16)
        biases = np.rint(self.layers[:, WIDTH] * _ONE * UNIT).astype(np.int32) + _ONE // 2
        return {f"{name}_weights": weights, f"{name}_biases": biases}

    def first_output(self, inputs: Array) -> Array:
        outputs = []
        for start in range(0, len(inputs), 8 * _BATCH):
            values = inputs[start : start + 8 * _BATCH] * np.float32(1 / UNIT)
            for layer in self.layers[:-1]:
                values = np.maximum(values @ layer[:WIDTH] + layer[WIDTH], 0)
            outputs.append(values @ self.layers[-1, :WIDTH, 0] + self.layers[-1, WIDTH, 0])
        return np.concatenate(outputs)

    def fit(
        self, inputs: Array, targets: Array, loss: Loss, *, steps: int, rate: float, rng: np.random.Generator
    ) -> float:
        """Take `steps` steps at a rate that falls to zero, and return the mean loss of the last tenth."""
        layers, limit = self.layers, LARGEST_WEIGHT / _ONE
        centre = inputs[:: len(inputs) // 20_000 + 1].mean(axis=0).astype(np.float32) / UNIT
        layers[0, WIDTH] += centre @ layers[0, :WIDTH]  # centred inputs train faster
        gradient, mean, square = np.zeros((3, *layers.shape), np.float32)
        values, losses = np.ones((LAYERS, _BATCH, WIDTH + 1), np.float32), []
        for step in range(1, steps + 1):
            rows = rng.integers(len(inputs), size=_BATCH)
            values[0, :, :WIDTH] = inputs.take(rows, axis=0) * np.float32(1 / UNIT) - centre
            for layer in range(LAYERS - 1):
                np.maximum(values[layer] @ layers[layer], 0, out=values[layer + 1, :, :WIDTH])
            batch_losses, slope = loss(values[-1] @ layers[-1], targets.take(rows, axis=0))
            losses.append(batch_losses.mean())
            for layer in reversed(range(LAYERS)):
                used = slope.shape[1]
                gradient[layer, :, :used] = values[layer].T @ slope
                if layer:
                    slope = slope @ layers[layer, :WIDTH, :used].T * (values[layer, :, :WIDTH] > 0)
            mean += 0.1 * (gradient - mean)
            square += 0.002 * (gradient**2 + 1e-12 - square)
            pace = rate * min(step / 200, 1) * (1 - step / steps)
            layers -= pace * mean / np.sqrt(square / (1 - 0.998**step))
            mean[np.abs(mean) < 1e-20] = 0  # subnormal numbers are slow
            np.clip(layers[:, :WIDTH], -limit, limit, out=layers[:, :WIDTH])
        layers[0, WIDTH] -= centre @ layers[0, :WIDTH]
        return float(np.mean(losses[-steps // 10 :]))
