"""Fit the codec's small networks with Adam, in NumPy, and round them to the format's integers."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from lungpress.base.arrays import Array
from lungpress.lung.network import LARGEST_WEIGHT, LAYERS, UNIT, WEIGHT_BITS, WIDTH

Loss = Callable[[Array], tuple[float, Array]]
"""From a batch's outputs to its mean loss, and the gradient of the outputs up to a constant factor."""
Batch = tuple[Array, Loss]

_ONE = 1 << WEIGHT_BITS


@dataclass
class FloatNetwork:
    """`layers[i, :WIDTH]` are weights, and `layers[i, WIDTH]` biases. Inputs are the codec's integers."""

    layers: Array
    outputs: int

    @classmethod
    def start(cls, outputs: Array, rng: np.random.Generator) -> "FloatNetwork":
        """A network that gives `outputs` whatever its inputs."""
        layers = rng.normal(0, WIDTH**-0.5, (LAYERS, WIDTH + 1, WIDTH)).astype(np.float32)
        layers[:, WIDTH], layers[-1] = 0.2, 0
        layers[-1, WIDTH, : len(outputs)] = outputs
        return cls(layers, len(outputs))

    def integers(self, name: str) -> dict[str, Array]:
        weights = np.rint(self.layers[:, :WIDTH] * _ONE).astype(np.int16)
        biases = np.rint(self.layers[:, WIDTH] * _ONE * UNIT).astype(np.int32) + _ONE // 2
        return {f"{name}_weights": weights, f"{name}_biases": biases}

    def predict(self, inputs: Array) -> Array:
        parts = np.array_split(inputs, len(inputs) // 2048 + 1)
        return np.concatenate([self._activations(part * np.float32(1 / UNIT))[-1] for part in parts])

    def fit(self, draw: Callable[[], Batch], *, steps: int, rate: float) -> float:
        """Step on `steps` batches at a rate that falls to zero. Return the mean loss of the last tenth."""
        layers, limit = self.layers, LARGEST_WEIGHT / _ONE
        centre = np.mean([draw()[0].mean(axis=0) for _ in range(30)], axis=0, dtype=np.float32) / UNIT
        layers[0, WIDTH] += centre @ layers[0, :WIDTH]  # centred inputs train faster
        gradient, mean, square = np.zeros((3, *layers.shape), np.float32)
        losses = []
        for step in range(1, steps + 1):
            inputs, loss = draw()
            values = self._activations(inputs * np.float32(1 / UNIT) - centre)
            value, slope = loss(values[-1])
            losses.append(value)
            slope, ones = slope.astype(np.float32), np.ones(len(inputs), np.float32)
            for layer in reversed(range(LAYERS)):
                used = slope.shape[1]
                gradient[layer, :WIDTH, :used], gradient[layer, WIDTH, :used] = (
                    values[layer].T @ slope,
                    ones @ slope,
                )
                if layer:
                    slope = np.dot(slope, layers[layer, :WIDTH, :used].T)
                    slope *= values[layer] > 0
            mean += 0.1 * (
                gradient + 1e-20 - mean
            )  # the tiny terms keep out subnormal numbers, which are slow
            square += 0.002 * (gradient**2 + 1e-12 - square)
            pace = rate * min(step / 100, 1) * (1 - step / steps)
            layers -= pace * mean / np.sqrt(square / (1 - 0.998**step))
            np.clip(layers[:, :WIDTH], -limit, limit, out=layers[:, :WIDTH])
        layers[0, WIDTH] -= centre @ layers[0, :WIDTH]
        return float(np.mean(losses[-steps // 10 :]))

    def _activations(self, inputs: Array) -> list[Array]:
        values = [inputs]
        for layer, width in zip(self.layers, (WIDTH, WIDTH, self.outputs), strict=True):
            total = values[-1] @ layer[:WIDTH, :width]
            total += layer[WIDTH, :width]
            if len(values) < LAYERS:
                total *= total > 0
            values.append(total)
        return values
