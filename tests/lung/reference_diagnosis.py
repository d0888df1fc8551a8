"""The reference decoder's steps for modes 1 and 2 alone."""

import math
from itertools import pairwise
from operator import mul

from tests.lung.reference_steps import EDGES, at, lg, read_point


def clamp(value, low, high):
    return min(max(value, low), high)


def small_network(tables, name, rank, x):
    columns = zip(tables[f"{name}_biases"][rank], *tables[f"{name}_weights"], strict=True)
    hidden = [clamp((bias + sum(map(mul, x, weights))) >> 10, 0, 8191) for bias, *weights in columns]
    return (tables[f"{name}_output_bias"] + sum(map(mul, hidden, tables[f"{name}_output_weights"]))) >> 10


def read_filter(source):
    taps = []
    for m in range(min(source.bits(4), 12)):
        r = round(65536 * math.sin(math.pi * clamp(source.signed(5 if m < 2 else 2), -31, 31) / 64))
        taps = [tap - ((r * mirror + 32768) >> 16) for tap, mirror in zip(taps, taps[::-1], strict=True)] + [
            r
        ]
    return taps


def apply_filter(taps, x):
    y = []
    for value in x:
        y.append(value + sum(map(mul, taps, y[:-13:-1])) / 65536)
    return y


def read_atoms(source, length):
    """Their samples."""
    x, left = [0.0] * length, 1023
    if not source.bits(1):
        return x
    unit, background = source.bits(9), read_filter(source)
    for rank in range(9):
        size, count, place = 4 << rank, min(source.golomb(2), left), 0
        grid, left = max(1, size // 8), left - count
        for _ in range(count):
            order = max(1, length // grid // count).bit_length() - 1
            place = min(place + source.golomb(order), length // grid - 1)
            pitch = source.bits(rank + 2)
            glide = clamp(source.signed(rank - 5), -size // 64, size // 64) if rank >= 5 else 0
            phase, level = source.bits(3), min(source.golomb(2), 23)
            for n in range(min(size, length - place * grid)):
                u = 2 * n + 1 - size
                angle = 512 * ((2 * pitch + 1) * u * size + 2 * glide * u * u) // size**2 + 512 * phase
                height = 2 ** ((unit + level - rank - 256) / 2) * math.sin(math.pi * (n + 0.5) / size)
                x[place * grid + n] += height * math.cos(2 * math.pi * angle / 4096)
    return apply_filter(background, x)


def read_points(source, frames, length, strips, tables, mode):
    points, scales, state = [0] * length, [0] * length, 0
    last, recent, usual = ([0] * 128 for _ in range(3))
    for start, rank, _ in frames:
        width = 2 if mode == 1 and rank < 3 else 4
        span = 128 * width // (32 << rank)
        L, R, U = (
            [sum(h[j : j + span]) // span for j in range(0, 128, span)] + [0] for h in (last, recent, usual)
        )
        sizes, near, far = [0] * (128 // span), 0, [0] * 3
        for g, k in enumerate(range(0, strips << rank, width)):
            v = [near, *far, *(h[g - 1] + 2 * h[g] + h[g + 1] for h in (L, R, U)), (2 * k + 1) << (6 - rank)]
            scale = clamp(small_network(tables, "scale", rank, [lg(x + 63) - 384 for x in v]) >> 3, 0, 175)
            for place in range(start + k, start + min(k + width, strips << rank)):
                (points[place], state), scales[place] = read_point(source, tables, scale, state), scale
                sizes[g] += min(abs(points[place]), 131071) * 256 // width
            near = (near >> 1) + sizes[g]
            far = [f + x[g] - ((f + 7) >> 3) for f, x in zip(far, (sizes, L, U), strict=True)]
        last = [sizes[j // span] for j in range(128)]
        for mean, memory in ((recent, 16), (usual, 256)):
            shift = ((min(start // 32, memory) >> rank) + 1).bit_length() - 1
            mean[:] = [old + ((new - old) >> shift) for old, new in zip(mean, last, strict=True)]
    return points, scales


def read_trims(source):
    trims = [0]
    for _ in range(32):
        trims.append(clamp(trims[-1] + source.signed(0), -64, 16))
    return trims[1:]


def noise_sizes(frames, sums, E, A, T, price, tables, trims):
    B = [[total << (4 - rank) for total in row] for row, (_, rank, _) in zip(sums, frames, strict=True)]
    G, sizes = [list(map(lg, row)) for row in B], [[] for _ in frames]
    for t, (start, rank, _) in enumerate(frames):
        c, late = start // 512, (2 * (start % 512) + (32 << rank) - 512) // 32
        for b, (low, high) in enumerate(pairwise(EDGES)):
            for s in range(low, high):
                upper = 16 * (2 * s + 1 - low - high) // (high - low)
                slope = abs(late) * (at(E, c + (1 if late >= 0 else -1), b) - E[c][b])
                slope += abs(upper) * (at(E, c, b + (1 if upper > 0 else -1)) - E[c][b])
                x = [
                    G[t][s],
                    (at(G, t, s - 1) + at(G, t, s + 1)) >> 1,
                    (at(G, t - 1, s) + at(G, t + 1, s)) >> 1,
                ]
                x += [4 * slope, lg(sum(B[t])), lg(T[c]), lg(A[c][b]), 32 * E[c][b]]
                y = small_network(tables, "noise", rank, x)
                sizes[t].append(2 ** (min((y >> 2) - 32 * E[c][b] - 4 * (price - 8) + 8 * trims[s], 64) / 64))
    return sizes
