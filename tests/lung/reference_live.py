"""Follows docs/format/live.md."""

import math
import zlib
from itertools import pairwise
from pathlib import Path

import numpy as np
from scipy.fft import dct

from tests.lung import reference_live_mode0 as mode0
from tests.lung.reference_live_mode0 import amplify
from tests.lung.reference_steps import TABLES_2, RangeDecoder, lg, read_point, unfold

with np.load(Path(__file__).parents[2] / "core/tables/live1.npz") as arrays:
    T = {name: each.tolist() for name, each in arrays.items()}
KINDS = [64512, 768, 256]
KNOTS = [6 * each for each in (2, 8, 16, 28, 44, 68, 100, 144, 208, 288, 376, 464, 504)]
WEIGHTS = [-8, 48, 56, 56, 56, 80, 96, 96, 90, 32, 20, -16, -96]
EMPHASIS = [48, 48, 48, 48, 24, *[0] * 8]
GAINS = [0, 28, 56, 88, 120, 156, 192, 232, 276, 324, 376, 432]
EDGES = [0, 1, 2, 4, 8, 12, 16]


def clamp(v, low, high):
    return min(max(v, low), high)


def between(values, k, length):
    x = clamp((2 * k + 1) * 1536 // length, KNOTS[0], KNOTS[12])
    j = next(j for j in range(12) if x <= KNOTS[j + 1])
    part = 64 * (x - KNOTS[j]) // (KNOTS[j + 1] - KNOTS[j])
    return values[j] * (64 - part) + values[j + 1] * part


def read_sides(source, length):
    E, fineness, emphasis = [0] * 13, 0, 0
    resolutions, depths, gains = [0] * 6, [0] * 6, [0] * (length // 16)
    E[4] = source.bits(6)
    if E[4]:
        for j in [*range(5, 13), 3, 2, 1, 0]:
            E[j] = clamp(E[j - 1 if j > 4 else j + 1] + source.symbol(T["rises"][j]) - 12, 0, 63)
        fineness = source.bits(7)
    if fineness:
        emphasis, resolution, depth, gain = source.symbol(T["emphases"]), 0, 5, 12
        for r in range(6):
            resolutions[r] = resolution = source.symbol(T["resolutions"][r][resolution])
            if resolution:
                depths[r] = depth = source.symbol(T["depths"][depth])
        for t in range(len(gains) if any(depths) else 0):
            gains[t] = gain = source.symbol(T["gains"][gain])
    return E, fineness, emphasis, resolutions, depths, gains


def slot_gains(gains, depth, M):
    peak, G = max(GAINS[g] for g in gains), len(gains)
    power = [amplify(2**23, depth * (GAINS[g] - peak)) for g in gains]
    n = max(1, G // M)
    return [(lg(sum(power[t * G // M :][:n]) // n) - lg(sum(power) // G)) >> 1 for t in range(M)]


def excess(pair, trust):
    return lg(pair[0] + trust) - lg(pair[1] + trust)


def read_coefficients(source, length, random, sides):
    """The whitened subbands."""
    E, fineness, emphasis, resolutions, depths, gains = sides
    heights = [e - max(E[3:]) for e in E]
    P = [
        w + s * (emphasis - 2) + 6 * h + 10 * max(0, h + 5) + 20 * min(0, h + 18) - 256
        for w, s, h in zip(WEIGHTS, EMPHASIS, heights, strict=True)
    ]
    recent, distant, below, state, subbands = [0, 0], [0, 0], [[0, 0]], 0, []
    for r, (low, high) in enumerate(pairwise(each * length // 16 for each in EDGES)):
        resolution = resolutions[r]
        M = min(length // [length, 128, *((32, 16, 8) if r < 4 else (16, 8, 4))][resolution], high - low)
        below = [below[(2 * t + 1) * len(below) // (2 * M)].copy() for t in range(M)]
        logs, weights = slot_gains(gains, depths[r], M), T["weights"][resolution]
        for start in range(low, high, M):
            subbands.append([])
            for t, gain in enumerate(logs):
                prior = (
                    (between(P, start + M // 2, length) >> 6) + 8 * fineness + gain + clamp(gain, 0, 96) // 4
                )
                random = (1664525 * random + 1013904223) % 2**32
                mean = size = amplify(256, prior)
                noise = 2 * (random >> 24) - 255
                value = noise * 2 ** ((prior + (52 if fineness else 64)) / 64)
                if fineness and prior > -160:
                    beside = [
                        below[t][i] + (below[max(t - 1, 0)][i] + below[min(t + 1, M - 1)][i]) // 2
                        for i in (0, 1)
                    ]
                    contexts = [
                        prior,
                        max(prior, 0),
                        excess(recent, 512),
                        excess(distant, 3072),
                        excess(beside, 1024),
                    ]
                    predicted = (
                        sum(w * c for w, c in zip(weights[:5], contexts, strict=True)) >> 8
                    ) + weights[5]
                    odd, row = state & 1, clamp((predicted + 256) >> 4, 0, 31)
                    point = read_point(source, TABLES_2, clamp((predicted + 176) >> 3, 0, 175), odd)[0]
                    state = (state >> 1) ^ (5 * odd) ^ (2 * ((abs(point) + odd) >> 1 & 1))
                    size = 256 * min(abs(point), 65536) if point else 3 * min(mean, 256) >> 2
                    value = noise * 2 ** ((predicted + T["noise"][row]) / 64)
                    if point:
                        value = math.copysign(256 * abs(point) + T["centroids"][row][abs(point) > 1], point)
                for pair, memory in ((recent, 1), (distant, 4), (below[t], 1 if resolution else 2)):
                    pair[:] = pair[0] + size - (pair[0] >> memory), pair[1] + mean - (pair[1] >> memory)
                subbands[-1].append(value / 256 * 2 ** ((gain - prior) / 64))
    return subbands


def decode_body(source, length, random):
    """The folded samples."""
    sides = read_sides(source, length)
    subbands = read_coefficients(source, length, random, sides)
    X, q = np.concatenate([dct(each, 4, norm="ortho") for each in subbands]), 0
    for lower, upper in pairwise(subbands):
        q, half = q + len(lower), min(len(lower), len(upper)) // 2
        for i in range(half):
            u = 256 * (2 * i + 1) // half
            angle = math.pi / 2048 * (512 + u + math.floor(90 * math.sin(math.pi * u / 512)))
            sin, cos = math.sin(angle), math.cos(angle)
            X[q + i], X[q - 1 - i] = sin * X[q + i] - cos * X[q - 1 - i], sin * X[q - 1 - i] + cos * X[q + i]
    envelope = np.array([between(sides[0], k, length) // 2 for k in range(length)])
    return dct(X * (envelope > 0) * np.exp2(envelope / 64 - 23), 4, norm="ortho").tolist()


def decode_packet(packet):
    """Its folded samples, how many it finishes, and `spare`."""
    assert zlib.crc32(packet[:-3]).to_bytes(4, "little")[:3] == packet[-3:]
    source, body = RangeDecoder(packet[2:-3]), mode0.decode_body
    if (kind := source.symbol(KINDS)) == 2:
        _stream_id, kind, body = source.bits(6), source.symbol(KINDS), decode_body
    assert kind < 2
    length = 128 * (1 + source.symbol([2048, 4096, 12288, 47104]))
    count, spare = (min(1 + source.bits(9), length), source.bits(8)) if kind else (length, 0)
    return body(source, length, int.from_bytes(packet[:2], "little") * 2654435769), count, spare


def decode_rows(data, header, channels, size):
    """Each channel's samples, and the stream's length in 256ths of one. `header` is the repeated one."""
    outputs, end = [[0.0] * 32 for _ in range(channels)], -64
    while data:
        data = data.removeprefix(header)
        for x in outputs:
            (samples, count, spare), data = decode_packet(data[:size]), data[size:]
            x += samples
            unfold(x, len(x) - len(samples), 64)
        end += count
    return np.array(outputs)[:, 64 : 64 + end], 256 * end - spare
