"""Fit the codec's small networks with PyTorch, and round them to the format's integers."""

from collections.abc import Callable

import numpy as np
import torch
from torch import Tensor, nn

from lungpress.base.arrays import Array
from lungpress.lung.network import LARGEST_WEIGHT, LAYERS, UNIT, WEIGHT_BITS, WIDTH

Batch = tuple[Array, Callable[[Tensor], Tensor]]
"""Inputs, and the way from their outputs to the mean loss."""

_ONE = 1 << WEIGHT_BITS


class FloatNetwork:
    """Inputs are the codec's integers. Until it is fitted, it gives `outputs` whatever they are."""

    def __init__(self, outputs: Array, rng: np.random.Generator) -> None:
        weights = rng.normal(0, WIDTH**-0.5, (LAYERS, WIDTH, WIDTH))
        biases = np.full((LAYERS, WIDTH), 0.2)
        weights[-1], biases[-1] = 0, np.pad(outputs, (0, WIDTH - len(outputs)))
        self.weights, self.biases = (nn.Parameter(torch.tensor(each).float()) for each in (weights, biases))
        self.outputs = len(outputs)

    def integers(self, name: str) -> dict[str, Array]:
        weights = (self.weights * _ONE).round().short()
        biases = (self.biases * _ONE * UNIT).round().int() + _ONE // 2
        return {f"{name}_weights": weights.numpy(), f"{name}_biases": biases.numpy()}

    @torch.no_grad()
    def predict(self, inputs: Array) -> Array:
        return torch.cat(
            [self._forward(part / UNIT) for part in torch.from_numpy(inputs).split(2048)]
        ).numpy()

    def fit(self, draw: Callable[[], Batch], *, steps: int, rate: float) -> float:
        """Step on `steps` batches at a rate that falls to zero. Return the mean loss of the last tenth."""
        weights, biases = self.weights.detach(), self.biases.detach()  # views, to change in place
        centre = torch.tensor(np.mean([draw()[0].mean(axis=0) for _ in range(30)], axis=0)).float() / UNIT
        biases[0] += centre @ weights[0]  # centred inputs train faster
        optimiser = torch.optim.Adam([self.weights, self.biases], betas=(0.9, 0.998), fused=True)
        losses = []
        for step in range(1, steps + 1):
            inputs, loss_of = draw()
            loss = loss_of(self._forward(torch.from_numpy(inputs) / UNIT - centre))
            optimiser.zero_grad()
            loss.backward()
            optimiser.param_groups[0]["lr"] = rate * min(step / 100, 1) * (1 - step / steps)
            optimiser.step()
            weights.clamp_(-LARGEST_WEIGHT / _ONE, LARGEST_WEIGHT / _ONE)
            losses.append(loss.item())
        biases[0] -= centre @ weights[0]
        return float(np.mean(losses[-steps // 10 :]))

    def _forward(self, values: Tensor) -> Tensor:
        *hidden, (last_weights, last_biases) = zip(self.weights, self.biases, strict=True)
        for weights, biases in hidden:
            values = torch.addmm(biases, values, weights).relu()
        return torch.addmm(last_biases[: self.outputs], values, last_weights[:, : self.outputs])
