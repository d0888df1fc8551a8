"""The reference decoder's arithmetic, and the steps of mode 0, most of which the others share."""

import math
from itertools import accumulate, pairwise
from operator import mul
from pathlib import Path

import numpy as np


def load_tables(name):
    with np.load(Path(__file__).parents[2] / f"core/tables/{name}.npz") as arrays:
        return {
            name: (each.swapaxes(1, 2) if "weights" in name and each.ndim == 3 else each).tolist()
            for name, each in arrays.items()
        }


TABLES, TABLES_2, TABLES_MODE_2 = map(load_tables, ("version1", "version2", "mode2"))
EDGES = (0, 2, 3, 4, 6, 8, 10, 13, 16, 20, 24, 28, 32)


def network(name, x, outputs=1):
    for layer, count in enumerate((32, 32, outputs)):
        rows = zip(TABLES[f"{name}_biases"][layer][:count], TABLES[f"{name}_weights"][layer], strict=False)
        y = [(bias + sum(map(mul, x, weights))) >> 10 for bias, weights in rows]
        x = [min(max(value, 0), 8191) for value in y]
    return y


def lg(v):
    e = (v + 1).bit_length() - 1
    return 64 * e + (((v + 1) << 6) >> e) - 64


def at(grid, *indices):
    for index in indices:
        grid = grid[min(max(index, 0), len(grid) - 1)]
    return grid


class RangeDecoder:
    def __init__(self, payload):
        self.rest = iter(payload[4:])
        self.range, self.value = 2**32, int.from_bytes((payload + bytes(4))[:4], "big")

    def narrow(self, start, width):
        self.value, self.range = min(self.value - start, width - 1), width
        while self.range < 2**24:
            self.value, self.range = self.value * 256 + next(self.rest, 0), self.range * 256

    def symbol(self, f):
        assert sum(f) == 65536
        unit = self.range >> 16
        target = min(self.value // unit, 65535)
        s = next(s for s, total in enumerate(accumulate(f)) if total > target)
        self.narrow(sum(f[:s]) * unit, f[s] * unit)
        return s

    def bits(self, n):
        result = 0
        for _ in range(n):
            half = self.range >> 1
            bit = int(self.value >= half)
            self.narrow(bit * half, half)
            result = 2 * result + bit
        return result

    def golomb(self, order):
        first = 0
        while order < 20 and self.bits(1):
            first, order = first + (1 << order), order + 1
        return first + self.bits(order)

    def signed(self, order):
        folded = self.golomb(order)
        return (folded + 1) // 2 if folded % 2 else -folded // 2


def read_layout(source, length, tables):
    frames, start, overlap = [], 0, 0
    while start < length:
        largest = max(rank for rank in range(5) if start % (32 << rank) == 0)
        rank, overlap = divmod(source.symbol(tables["layout_frequencies"][largest][overlap]), 5)
        frames.append((start, rank, overlap))
        start += 32 << rank
    return frames


def read_point(source, tables, scale, state):
    odd, shift = state & 1, max(0, (scale - 48) // 8 + 1)
    m = source.symbol(tables["magnitude_frequencies"][2 if shift else odd][scale - 8 * shift])
    if m == 31:
        e = source.bits(5)
        m = 30 + (1 << e) + source.bits(e)
    m = min((m << shift) + source.bits(shift), 2**20 - 1)
    return m and (2 * m - odd) * (1 - 2 * source.bits(1)), (state >> 1) ^ (33 * odd) ^ (10 * (m & 1))


def read_points(source, frames, length, strips, coding_rate):
    points, scales, state = [0] * length, [0] * length, 0
    last, second, recent, usual = ([0] * 512 for _ in range(4))
    for (start, rank, overlap), (_, *before) in zip(frames, [(0, 0, 0), *frames], strict=False):
        bins, d = strips << rank, 4 - rank
        # The zeros at the end serve the indices below 0 too.
        L, S, R, U = (
            [sum(h[k << d : (k + 1) << d]) >> (d + 4) for k in range(bins)] + [0] * 8
            for h in (last, second, recent, usual)
        )
        P = [0] * (bins + 4)
        scale, near, far = 0, [0] * 4, [0] * 3
        for k in range(bins):
            if not (k % 4 and scale < 8 and P[k - 1] == L[k] == L[k + 1] == 0):
                hz = min(((2 * k + 1) * coding_rate) >> (rank + 7), 2000)
                v = [64 << r for r in (rank, *before, overlap)]
                v += [min(start // 32, 256), hz, min(hz, 128) ** 2 >> 4]
                v += [P[k - 1], P[k - 2], (P[k - 3] + P[k - 4]) >> 1]
                v += [L[k - 1], L[k], L[k + 1], (L[k + 2] + L[k + 3]) >> 1, sum(L[k + 4 : k + 8]) >> 2]
                v += [S[k], (S[k - 1] + S[k + 1]) >> 1]
                v += [R[k - 1], R[k], R[k + 1], sum(R[k + 2 : k + 6]) >> 2]
                v += [2 * (U[k - 2] + U[k - 1]), 4 * U[k], 2 * (U[k + 1] + U[k + 2])]
                v += [near[0] >> 2, near[1] >> 2, near[2] >> 2, near[3], *(f >> 3 for f in far)]
                v += [(2 * (P[k - 1] + L[k]) + P[k - 2] + L[k - 1] + L[k + 1] + S[k]) >> 3]
                scale = min(max(network("spectrum", [lg(x + 31) - 320 for x in v])[0] >> 3, 0), 175)
            points[start + k], state = read_point(source, TABLES, scale, state)
            scales[start + k] = scale
            P[k] = 64 * min(abs(points[start + k]), 131071)
            near = [n + x[k] - ((n + 3) >> 2) for n, x in zip(near, (P, L, R, U), strict=True)]
            far = [f + x[k] - ((f + 15) >> 4) for f, x in zip(far, (P, L, U), strict=True)]
        span, age = 1 << rank, start // 32
        for j in range(bins << d):
            second[j], last[j] = last[j], 16 * P[j >> d]
            recent[j] += ((last[j] - recent[j]) * ((span << 12) // (min(age, 16) + span))) >> 12
            usual[j] += ((last[j] - usual[j]) * ((span << 12) // (min(age, 256) + span))) >> 12
    return points, scales


def read_levels(source, A, T, F):
    E, mean, unrest, all_unrest = [[0] * 12 for _ in A], [0] * 12, [0] * 12, 0
    for c in range(len(A)):
        drift = 0
        for b in range(12):
            r = E[c - 1][b] if c else E[0][b - 1] if b else 0
            x = [
                64 * (at(E, c + i, b + j) - r)
                for i, j in ((-1, -2), (-1, -1), (-1, 1), (-1, 2), (-2, -1), (-2, 0), (-3, 0))
            ]
            x += [at(mean, b + i) - 64 * r for i in range(-2, 2)]
            x += [128 * (E[c][b - i] - E[c - 1][b - i]) if b >= i else 0 for i in (1, 2)]
            x = [*x, drift] if c else [0] * 14
            x += [32 * r, 32 * b, 0 if c else 256, lg(unrest[b]), lg(all_unrest), lg(min(c, 15))]
            x += [
                lg(at(A, c + i, b + j))
                for i, j in ((0, -1), (0, 0), (0, 1), (-1, -1), (-1, 0), (-1, 1), (1, 0))
            ]
            x += [lg(at(T, c - 1)), lg(T[c]), lg(at(T, c + 1)), lg(F[c]), lg(at(F, c - 1))]
            y = network("envelope", x, 32)
            allowed = [s for s in range(32) if 0 <= r + s - 16 <= 47]
            best = max(allowed, key=y.__getitem__)
            z = {s: min((y[best] - y[s]) >> 3, 127) for s in allowed}
            w = {
                s: (32768, 30048, 27554, 25268, 23170, 21247, 19484, 17867)[z[s] & 7] >> (z[s] >> 3)
                for s in allowed
            }
            f = [w[s] * 65504 // sum(w.values()) + 1 if s in w else 0 for s in range(32)]
            f[best] += 65536 - sum(f)
            change = source.symbol(f) - 16
            E[c][b] = r + change
            if c:
                drift += (128 * change - drift) >> 2
                unrest[b] += (64 * abs(change) - unrest[b]) >> 3
                all_unrest += (1024 * abs(change) - all_unrest) >> 6
        mean = [m + (64 * level - m) // min(c + 1, 16) for m, level in zip(mean, E[c], strict=True)]
    return E


def noise_sizes(frames, sums, E, A, T, price):
    B = [[total << (4 - rank) for total in row] for row, (_, rank, _) in zip(sums, frames, strict=True)]
    G, H = [list(map(lg, row)) for row in B], [lg(sum(row)) for row in B]
    sizes = [[] for _ in frames]
    for t, (start, rank, _) in enumerate(frames):
        c, late = start // 512, (2 * (start % 512) + (32 << rank) - 512) // 32
        a = 1 if late >= 0 else -1
        for b, (low, high) in enumerate(pairwise(EDGES)):
            D = {
                (i, j): 64 * (at(E, c + i, b + j) - E[c][b]) for i in (-a, 0, a) for j in (-1, 0, 1) if i or j
            }
            for s in range(low, high):
                upper = 16 * (2 * s + 1 - low - high) // (high - low)
                x = [16 * abs(late), 128 * a, 64 * rank, at(H, t - a), H[t], at(H, t + a)]
                x += [
                    lg(at(T, c - a)),
                    lg(T[c]),
                    lg(at(T, c + a)),
                    32 * E[c][b],
                    32 * b,
                    lg(A[c][b]),
                    *D.values(),
                ]
                x += [
                    (D[a, 0] * abs(late)) >> 4,
                    16 * upper,
                    (D[0, 1 if upper > 0 else -1] * abs(upper)) >> 4,
                ]
                x += [at(G, t, s + i) for i in range(-2, 2)] + [32 * price, at(G, t - a, s), at(G, t + a, s)]
                x += [(at(G, t - 1, s + i) + at(G, t + 1, s + i)) >> 1 for i in (-1, 1)]
                sizes[t].append(2 ** (min((network("fill", x)[0] >> 2) - 32 * E[c][b], 64) / 64))
    return sizes


def unfold(x, q, W):
    for i in range(W // 2):
        u = (W / 2 + i + 0.5) / W
        angle = math.pi / 2 * u - 0.1 * math.sin(2 * math.pi * u)
        sin, cos = math.sin(angle), math.cos(angle)
        x[q + i], x[q - 1 - i] = sin * x[q + i] - cos * x[q - 1 - i], sin * x[q - 1 - i] + cos * x[q + i]


def to_samples(spectrum, frames):
    x = []
    for start, rank, _ in frames:
        N = 32 << rank
        halves = np.arange(N) + 0.5  # NumPy for this one sum, or it would take most of the time
        x += (
            math.sqrt(2 / N) * np.cos(math.pi / N * np.outer(halves, halves)) @ spectrum[start : start + N]
        ).tolist()
    for start, rank, overlap in frames[:-1]:
        unfold(x, start + (32 << rank), 32 << overlap)
    return x
