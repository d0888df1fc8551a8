"""Follows mode 0 of docs/format/live.md."""

import math
from itertools import pairwise

from tests.lung.reference_steps import TABLES_2, lg, read_point, to_samples

CENTRES = [16 * (low + high) for low, high in pairwise([0, 1, 3, 5, 8, 12, 17, 23, 29, 32])]
RISES = [128, 192, 288, 432, 648, 972, 1458, 2187, 3280, 4920, 7380, 10000, 10000]
RISES += [8100, 5400, 3600, 2400, 1600, 1067, 711, 312, 208, 125, 64, 64]


def amplify(v, log):
    return min(v * round(2 ** (30 + log % 64 / 64)) >> min(max(30 - log // 64, 1), 63), 2**24)


def read_shape(source, rank):
    E = [source.bits(6)]
    for b in range(1, 9):
        E.append(min(max(E[-1] + (source.symbol(RISES) - 12) * (-1 if b == 1 else 1), 0), 63))
    fineness, envelope = source.bits(7), []
    for k in range(32 << rank):
        x = min(max((2 * k + 1) << (4 - rank), CENTRES[0]), CENTRES[8])
        b = next(b for b in range(8) if x <= CENTRES[b + 1])
        low, high = CENTRES[b : b + 2]
        envelope.append(32 * (E[b] * (high - x) + E[b + 1] * (x - low)) // (high - low))
    peak = 32 * max(E)
    return envelope, [peak + 192 - 8 * fineness - (11 * min(peak - e, 512) >> 4) for e in envelope]


def decode_body(source, length, random):
    """The folded samples."""
    rank = min(source.symbol([12288, 12288, 12288, 10240, 18432]), {128: 2, 256: 3, 384: 2, 512: 4}[length])
    envelope, step = read_shape(source, rank)
    N, state, before, spectrum = 32 << rank, 0, None, []
    for _ in range(length // N):
        surprise = seen = expected = 0
        sizes = []
        for k in range(N):
            mean = amplify(256, envelope[k] - step[k])
            scaled = amplify(mean, lg(seen + 3072) - lg(expected + 3072))
            nearby = min(max(scaled + (surprise >> 1), 0), 2**24)
            earlier = (
                (before[k - 1] * (k > 0) + 2 * before[k] + before[min(k + 1, N - 1)]) >> 2
                if before
                else scaled
            )
            predicted = lg(10 * scaled + 3 * nearby + 3 * earlier) - 768
            scale, point, size = min(max((predicted + 176) >> 3, 0), 175), 0, mean
            if envelope[k] - step[k] > -160:
                odd = state & 1
                point = read_point(source, TABLES_2, scale, odd)[0]
                state = (state >> 1) ^ (5 * odd) ^ (2 * ((abs(point) + odd) >> 1 & 1))
                size = 256 * min(abs(point), 65536) if point else 3 * min(mean, 256) >> 2
                seen, expected = seen + size - (seen >> 4), expected + mean - (expected >> 4)
            surprise = (surprise >> 1) + size - scaled
            sizes.append(size)
            random = (1664525 * random + 1013904223) % 2**32
            if m := abs(point):
                centroid = TABLES_2["centroids"][scale][m] if m < 6 and scale < 48 else 0
                value = math.copysign(m + (centroid + 10 * min(max(24 - scale, 0), 12)) / 256, point)
            else:
                value = (2 * (random >> 22) - 1023) / 512 * 2 ** (min(predicted, -160) / 64)
                value *= k >= 1 << rank and envelope[k] > 0
            spectrum.append(value * 2 ** (step[k] / 64 - 23))
        before = sizes
    return to_samples(spectrum, [(start, rank, rank) for start in range(0, length, N)])
