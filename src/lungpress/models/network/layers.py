"""The network's shape, and one pass through it. Arrays are `(time, bands, channels)`."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from lungpress.base.arrays import Array
from lungpress.models.network.spectrograms import BURST_HOP, Spectrograms
from lungpress.models.network.tracks import NetworkTracks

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


Layers = dict[str, Convolution]


class Architecture(NamedTuple):
    """Two branches, a residual trunk, and a head for the sounds. `context` goes on to the other tracks."""

    burst_hop: int
    tones: Layers
    bursts: Layers
    trunk: Layers
    context: Layers

    @property
    def layers(self) -> Layers:
        """In the order in which a model file holds them."""
        width = self.trunk["trunk1"].inputs
        joined = self.tones["tones3"].outputs * PITCH_GROUPS + 2 * self.bursts["bursts2"].outputs
        layers = self.tones | self.bursts | {"join": Convolution(joined, width)} | self.trunk
        layers["head"] = Convolution(width, 2)
        if self.context:
            layers |= self.context | {"context_head": Convolution(width, len(NetworkTracks._fields) - 2)}
        return layers


def _dilated(name: str, width: int, dilations: tuple[int, ...]) -> Layers:
    return {f"{name}{each}": Convolution(width, width, (3, 1), dilation=each) for each in dilations}


PITCH_GROUPS = 3  # a wheeze may lie anywhere within one
VERSION_1 = Architecture(
    burst_hop=8,
    tones={
        "tones1": Convolution(2, 16, (3, 5), (1, 2)),
        "tones2": Convolution(16, 24, (3, 3), (2, 2)),
        "tones3": Convolution(24, 32, (3, 3)),
    },
    bursts={"bursts1": Convolution(8, 24, (7, 1), (2, 1)), "bursts2": Convolution(24, 32, (5, 1), (2, 1))},
    trunk=_dilated("trunk", 64, (1, 2, 4)),
    context={},
)
VERSION_2 = Architecture(
    burst_hop=BURST_HOP,
    tones={
        "tones1": Convolution(2, 16, (3, 5), (2, 2)),
        "tones2": Convolution(16, 24, (3, 3), (1, 2)),
        "tones3": Convolution(24, 32, (3, 3), (1, 2)),
    },
    bursts={"bursts1": Convolution(8, 24, (5, 1), (2, 1)), "bursts2": Convolution(24, 32, (5, 1), (2, 1))},
    trunk=_dilated("trunk", 64, (1, 2, 4)),  # half a second each way, so that a mark stays near its sound
    context=_dilated("context", 64, (8, 16)),  # two seconds each way, for a whole breath
)


def architecture_of(weights: Weights) -> Architecture:
    return VERSION_2 if "context_head.bias" in weights else VERSION_1


def forward(seen: Spectrograms, weights: Weights) -> Array:
    """`(steps, outputs)`, in the order of `NetworkTracks`. Version 1 has only the first two."""
    architecture = architecture_of(weights)
    layers = architecture.layers

    def convolved(values: Array, name: str) -> Array:
        return _convolve(values, layers[name], weights[f"{name}.kernel"], weights[f"{name}.bias"])

    def rectified(values: Array, name: str) -> Array:
        sums = convolved(values, name)
        return np.maximum(sums, 0, out=sums)

    tones, bursts = seen
    for name in architecture.tones:
        tones = rectified(tones, name)
    for name in architecture.bursts:
        bursts = rectified(bursts, name)
    steps = len(tones)
    pitches = tones.reshape(steps, PITCH_GROUPS, -1, tones.shape[-1]).max(axis=2).reshape(steps, -1)
    bursts = bursts.reshape(steps, -1, bursts.shape[-1])
    values = rectified(np.hstack([pitches, bursts.max(axis=1), bursts.mean(axis=1)])[:, np.newaxis], "join")
    for name in architecture.trunk:
        values = values + rectified(values, name)
    sounds = convolved(values, "head")[:, 0]
    if not architecture.context:
        return sounds
    for name in architecture.context:
        values = values + rectified(values, name)
    return np.hstack([sounds, convolved(values, "context_head")[:, 0]])


def _convolve(values: Array, layer: Convolution, kernel: Array, bias: Array) -> Array:
    time, bands = layer.padding
    padded = np.zeros((len(values) + 2 * time, values.shape[1] + 2 * bands, layer.inputs), np.float32)
    padded[time : len(padded) - time, bands : padded.shape[1] - bands] = values
    windows = sliding_window_view(padded, (2 * time + 1, 2 * bands + 1, layer.inputs))
    windows = windows[:: layer.stride[0], :: layer.stride[1], 0, :: layer.dilation]
    kernel = kernel.reshape(-1, layer.outputs)
    sums = windows.reshape(-1, len(kernel)) @ kernel
    sums += bias
    return sums.reshape(*windows.shape[:2], layer.outputs)
