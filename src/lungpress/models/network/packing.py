"""A network's weights as text: base 64 of little-endian half-precision numbers, layer by layer."""

import base64
import math

import numpy as np

from lungpress.models.network.layers import Architecture, Weights, architecture_of


def pack(weights: Weights) -> str:
    values = np.concatenate([weights[name].ravel() for name in _shapes(architecture_of(weights))])
    return base64.b64encode(values.astype("<f2").tobytes()).decode()


def unpack(text: str, architecture: Architecture) -> Weights:
    values = np.frombuffer(base64.b64decode(text, validate=True), "<f2").astype(np.float32)
    shapes = _shapes(architecture)
    ends = np.cumsum([math.prod(shape) for shape in shapes.values()])
    if len(values) != ends[-1] or not np.isfinite(values).all():
        raise ValueError("a network's weights do not fit its layers")
    parts = zip(shapes.items(), np.split(values, ends[:-1]), strict=True)
    return {name: part.reshape(shape) for (name, shape), part in parts}


def _shapes(architecture: Architecture) -> dict[str, tuple[int, ...]]:
    shapes: dict[str, tuple[int, ...]] = {}
    for name, layer in architecture.layers.items():
        shapes[f"{name}.kernel"] = (*layer.kernel, layer.inputs, layer.outputs)
        shapes[f"{name}.bias"] = (layer.outputs,)
    return shapes
