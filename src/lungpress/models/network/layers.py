"""The network's shape, and one pass through it. Arrays are `(time, bands, channels)`."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from lungpress.base.arrays import Array
from lungpress.models.network.pictures import Pictures

Weights = Mapping[str, Array]  # `<layer>.kernel` is `(time, bands, inputs, outputs)`, beside `<layer>.bias`


class Convolution(NamedTuple):
    """A convolution with zero padding. Pairs are (time, bands)."""

    inputs: int
    outputs: int
    kernel: tuple[int, int] = (1, 1)
    stride: tuple[int, int] = (1, 1)
    dilation: int = 1  # in time

    @property
    def padding(self) -> tuple[int, int]:
        return self.kernel[0] // 2 * self.dilation, self.kernel[1] // 2


PITCH_GROUPS = 3  # a wheeze may lie anywhere within one
TONES = {
    "tones1": Convolution(2, 16, (3, 5), (1, 2)),
    "tones2": Convolution(16, 24, (3, 3), (2, 2)),
    "tones3": Convolution(24, 32, (3, 3)),
}
BURSTS = {"bursts1": Convolution(8, 24, (7, 1), (2, 1)), "bursts2": Convolution(24, 32, (5, 1), (2, 1))}
TRUNK = {f"trunk{dilation}": Convolution(64, 64, (3, 1), dilation=dilation) for dilation in (1, 2, 4)}
LAYERS = (
    TONES
    | BURSTS
    | {"join": Convolution(32 * PITCH_GROUPS + 2 * 32, 64)}
    | TRUNK
    | {"head": Convolution(64, 2)}
)


def forward(seen: Pictures, weights: Weights) -> Array:
    """`(steps, 2)` logits: of crackles, and of wheezes."""

    def rectified(values: Array, name: str) -> Array:
        sums = _convolve(values, weights, name)
        return np.maximum(sums, 0, out=sums)

    tones, bursts = seen
    for name in TONES:
        tones = rectified(tones, name)
    for name in BURSTS:
        bursts = rectified(bursts, name)
    steps = len(tones)
    pitches = tones.reshape(steps, PITCH_GROUPS, -1, tones.shape[-1]).max(axis=2).reshape(steps, -1)
    bursts = bursts.reshape(steps, -1, bursts.shape[-1])
    values = rectified(np.hstack([pitches, bursts.max(axis=1), bursts.mean(axis=1)])[:, np.newaxis], "join")
    for name in TRUNK:
        values = values + rectified(values, name)
    return _convolve(values, weights, "head")[:, 0]


def _convolve(values: Array, weights: Weights, name: str) -> Array:
    layer = LAYERS[name]
    time, bands = layer.padding
    padded = np.zeros((len(values) + 2 * time, values.shape[1] + 2 * bands, layer.inputs), np.float32)
    padded[time : len(padded) - time, bands : padded.shape[1] - bands] = values
    windows = sliding_window_view(padded, (2 * time + 1, 2 * bands + 1, layer.inputs))
    windows = windows[:: layer.stride[0], :: layer.stride[1], 0, :: layer.dilation]
    kernel = weights[f"{name}.kernel"].reshape(-1, layer.outputs)
    sums = windows.reshape(-1, len(kernel)) @ kernel
    sums += weights[f"{name}.bias"]
    return sums.reshape(*windows.shape[:2], layer.outputs)
