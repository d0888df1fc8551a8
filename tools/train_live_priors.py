"""Fit the tables of live packets to what the encoder chose, as core/training/observe_live.c gives it."""

from collections.abc import Sequence

import numpy as np
from scipy import ndimage, optimize

from lungpress.base.arrays import Array

KNOTS, FIRST_KNOT, MAX_RISE, REGIONS, RESOLUTIONS, DEPTHS, GAIN_LEVELS, MAX_GAINS = 13, 4, 12, 6, 5, 5, 12, 32
EMPHASES, CONTEXTS, NOISE_CLASSES, TOTAL = 5, 5, 32, 1 << 16
_NOISE_RMS = 256 / np.sqrt(3)  # of the decoder's uniform draws
_NOISE_CUT = (
    36  # in 64ths of an octave: 3.4 dB. At its full power it buries small crackles and invents others
)
Tables = dict[str, Array]


def _frequencies(counts: Array, floor: int = 24) -> Array:
    """Each row sums to TOTAL. The floor keeps an unfamiliar stethoscope's symbols affordable."""
    shares = counts / counts.sum(axis=-1, keepdims=True)
    whole = floor + (shares * (TOTAL - floor * counts.shape[-1])).astype(np.int64)
    is_largest = np.arange(counts.shape[-1]) == whole.argmax(axis=-1, keepdims=True)
    return (whole + is_largest * (TOTAL - whole.sum(axis=-1, keepdims=True))).astype(np.int32)


def _near(rows: int, count: int, decay: float) -> Array:
    """Counts that fall off from each row's own symbol. A row beyond the symbols starts a sequence."""
    return decay ** np.abs(np.arange(count) - np.arange(rows)[:, None] % count)


def side_tables(sides: Array, lengths: Sequence[int]) -> Tables:
    """With no packets, it gives the guesses that the first round starts from."""
    rises = np.tile(0.7 ** np.abs(np.arange(-MAX_RISE, MAX_RISE + 1)), (KNOTS, 1))
    resolutions = np.tile(_near(RESOLUTIONS, RESOLUTIONS, 0.5), (REGIONS, 1, 1))
    depths, gains = _near(DEPTHS + 1, DEPTHS, 0.5), _near(GAIN_LEVELS + 1, GAIN_LEVELS, 0.45)
    gains[:, 0] += 0.3
    gains[0, 0] += 10
    counts = {
        "rises": 10 * rises,
        "resolutions": 20 * resolutions,
        "depths": 20 * depths,
        "gains": 20 * gains,
    }
    counts["emphases"] = np.full(EMPHASES, 10.0)
    knots = np.arange(KNOTS)
    for side, length in zip(sides.astype(np.int64), lengths, strict=True):
        (emphasis, fineness), levels, own, depth, gain = np.split(
            side, np.cumsum([2, KNOTS, REGIONS, REGIONS])
        )
        if not fineness:
            continue
        counts["emphases"][emphasis] += 1
        counts["rises"][knots, levels - levels[knots - np.sign(knots - FIRST_KNOT)] + MAX_RISE] += 1
        counts["resolutions"][np.arange(REGIONS), np.append(0, own[:-1]), own] += 1
        depth, gain = depth[own > 0], gain[: length // 16 * depth.any()]
        np.add.at(counts["depths"], (np.append(DEPTHS, depth)[:-1], depth), 1)
        np.add.at(counts["gains"], (np.append(GAIN_LEVELS, gain)[:-1], gain), 1)
    counts["rises"] = ndimage.gaussian_filter1d(counts["rises"], 0.6)
    return {name: _frequencies(each) for name, each in counts.items()}


def first_point_tables() -> Tables:
    return {
        "weights": np.tile([256, 0, 40, 120, 60, 0], (RESOLUTIONS, 1)),
        "noise": np.minimum(64, 280 - 16 * np.arange(NOISE_CLASSES)),
        "centroids": np.zeros((NOISE_CLASSES, 2), np.int64),
    }


def _fit_weights(rows: Array, bits: Array, start: Array) -> Array:
    """The weights under which the points take the fewest `bits[quantiser, scale, magnitude]`."""
    inputs = np.column_stack([rows[:, :CONTEXTS] / 64, np.ones(len(rows))])
    odd, magnitudes = rows[:, -3], (rows[:, -2] + rows[:, -3]) >> 1

    def cost(weights: Array) -> tuple[float, Array]:
        wanted = 8 * inputs @ weights + 21.5
        scales = wanted.clip(0, bits.shape[1] - 1.001)
        low, high = (bits[odd, scales.astype(int) + step, magnitudes] for step in (0, 1))
        slopes = 8 * (high - low) * (wanted == scales)
        return float(np.mean(low + scales % 1 * (high - low))), slopes @ inputs / len(rows)

    units = np.array([256] * CONTEXTS + [64])
    found = optimize.minimize(cost, start / units, jac=True, method="L-BFGS-B", options={"maxfun": 40})
    return np.rint(found.x * units).astype(np.int64)


def point_tables(rows: Array, magnitude_frequencies: Array, weights: Array) -> Tables:
    """The noise goes by the power of what it stands in for, and a centroid by the mean."""
    rows = rows[(rows[:, -3] >= 0) & (rows[:, -2] < 30)]
    bits = ndimage.gaussian_filter1d(-np.log2(magnitude_frequencies[:2] / TOTAL), 1, axis=1, mode="nearest")
    weights = np.array(
        [_fit_weights(rows[rows[:, -4] == each], bits, weights[each]) for each in range(RESOLUTIONS)]
    )
    own = weights[rows[:, -4]]
    predicted = ((own[:, :-1] * rows[:, :CONTEXTS]).sum(axis=1) >> 8) + own[:, -1]
    classes, points, sizes = ((predicted + 256) >> 4).clip(0, NOISE_CLASSES - 1), rows[:, -2], rows[:, -1]

    def means(values: Array, chosen: Array) -> Array:
        sums, counts = (np.bincount(classes, each, NOISE_CLASSES) for each in (values * chosen, chosen))
        return np.divide(*ndimage.gaussian_filter1d([sums, counts + 1e-9], 1, truncate=NOISE_CLASSES))

    noise = 32 * np.log2(means((sizes / _NOISE_RMS / np.exp2(predicted / 64)) ** 2, points == 0))
    centroids = [means(sizes - 256 * points, chosen) for chosen in (points == 1, points > 1)]
    raised = 8 * (16 - np.arange(NOISE_CLASSES)).clip(
        0, 8
    )  # among zeros, a faint sound would come back too weak
    return {
        "weights": weights,
        "noise": np.rint(noise - _NOISE_CUT).astype(np.int64),
        "centroids": np.rint(centroids + raised).T.astype(np.int64),
    }
