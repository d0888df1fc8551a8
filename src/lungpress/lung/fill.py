"""Turn points back into coefficients, with noise where they are zero so that quiet breaths stay audible.

The envelope is coarse. A network refines it to each tile from the points around, which puts the high band
of a crackle at the moment of its low band.
"""

from statistics import NormalDist

import numpy as np

from lungpress.base.arrays import Array
from lungpress.lung.compiled import kernel
from lungpress.lung.envelope import BAND_EDGES, BANDS, Activity, nearest
from lungpress.lung.layout import LONGEST, SHORTEST, Layout
from lungpress.lung.network import WIDTH, evaluate, log_scale
from lungpress.lung.spectrum import NO_RECORD, STRIPS
from lungpress.lung.tables import LungTables, Network
from lungpress.lung.trellis import CENTROIDS, CLASSES

PRICES = 16
PRICE_INPUT = 27

# Breath is Gaussian. Noise of one size is nearer to it in mel distance, but too even: beside it any peak that
# was kept stands out, and a detector then hears wheezes.
_DRAWS = np.array([NormalDist().inv_cdf((index + 0.5) / 256) for index in range(256)])


def noise_price(price: int) -> float:
    """What the network was taught that noise costs, in dB of mel distance for a mean square of one step."""
    return 2 ** (price / 2 - 2)


def predict_noise(
    levels: Array,
    activity: Activity,
    layout: Layout,
    price: int,
    model: LungTables,
    record: Array = NO_RECORD,
) -> Array:
    """`(frames, STRIPS)`: the size, in steps, of the noise in each tile. A higher `price` spares the SNR."""
    sizes = np.zeros(activity.tiles.shape, np.int64)
    loudness = activity.tiles.sum(axis=1, keepdims=True)
    inputs = np.zeros(WIDTH, np.int16)
    inputs[PRICE_INPUT] = 32 * price
    scratch = inputs, np.zeros(WIDTH, np.int32), np.zeros_like(sizes)
    _predict(levels, activity, loudness, layout.ranks, model.fill, *scratch, sizes, record)
    return np.exp2(sizes / 64)


def dequantise(
    points: Array, scales: Array, sizes: Array, layout: Layout, *, seed: int, lowest: float, model: LungTables
) -> tuple[Array, Array]:
    """The points' values and the noise, in steps.

    The noise deviates by its tile's size wherever the point is zero, above the share `lowest` of the band.
    """
    values, noise = np.zeros((2, len(points)))
    _rebuild(points, scales, sizes, layout.ranks, model.centroids, _DRAWS, seed, lowest, values, noise)
    return values, noise


@kernel
def _predict(
    levels: Array,
    activity: Activity,
    loudness: Array,
    ranks: Array,
    network: Network,
    inputs: Array,
    outputs: Array,
    tiles: Array,
    sizes: Array,
    record: Array,
) -> None:
    for frame in range(len(ranks)):
        for strip in range(STRIPS):
            tiles[frame, strip] = log_scale(activity.tiles[frame, strip])
    start, cells = 0, activity.cells
    for frame in range(len(ranks)):
        size, column = SHORTEST << ranks[frame], start // LONGEST
        late = (2 * (start % LONGEST) + size - LONGEST) // SHORTEST  # the frame's centre, from −15 to 15
        side = 1 if late >= 0 else -1
        # Time is mirrored so that `side` is ahead: the network need not learn each slope twice.
        inputs[0], inputs[1], inputs[2] = 16 * abs(late), 128 * side, 64 * ranks[frame]
        for slot in range(3):
            ahead = (slot - 1) * side
            inputs[3 + slot] = log_scale(nearest(loudness, frame + ahead, 0))
            inputs[6 + slot] = log_scale(nearest(cells, column + ahead, BANDS))
        for band in range(BANDS):
            level = levels[column, band]
            inputs[9], inputs[10], inputs[11] = 32 * level, 32 * band, log_scale(cells[column, band])
            slot = 12
            for ahead in (-side, 0, side):
                for up in range(-1, 2):
                    if ahead or up:
                        inputs[slot] = 64 * (nearest(levels, column + ahead, band + up) - level)
                        slot += 1
            inputs[20] = inputs[18] * abs(late) >> 4
            low, high = BAND_EDGES[band], BAND_EDGES[band + 1]
            for strip in range(low, high):
                upper = 16 * (2 * strip + 1 - low - high) // (high - low)
                inputs[21], inputs[22] = 16 * upper, inputs[16 if upper > 0 else 15] * abs(upper) >> 4
                for slot in range(4):
                    inputs[23 + slot] = nearest(tiles, frame, strip + slot - 2)
                inputs[28], inputs[29] = (
                    nearest(tiles, frame - side, strip),
                    nearest(tiles, frame + side, strip),
                )
                inputs[30] = nearest(tiles, frame - 1, strip - 1) + nearest(tiles, frame + 1, strip - 1) >> 1
                inputs[31] = nearest(tiles, frame - 1, strip + 1) + nearest(tiles, frame + 1, strip + 1) >> 1
                if len(record):
                    for slot in range(WIDTH):
                        record[frame * STRIPS + strip, slot] = inputs[slot]
                evaluate(network.weights, network.biases, inputs, 4, outputs)
                sizes[frame, strip] = min((outputs[0] >> 2) - 32 * level, 64)
        start += size


@kernel
def _rebuild(
    points: Array,
    scales: Array,
    sizes: Array,
    ranks: Array,
    centroids: Array,
    draws: Array,
    seed: int,
    lowest: float,
    values: Array,
    noise: Array,
) -> None:
    start, random = 0, seed
    for frame in range(len(ranks)):
        rank = ranks[frame]
        for index in range(SHORTEST << rank):
            random = (1664525 * random + 1013904223) & 0xFFFFFFFF
            place = np.uint64(start + index)
            point, scale = points[place], scales[place]
            size, sign = abs(point), 1 - 2 * (point < 0)
            offset = centroids[min(max(scale, 0), CLASSES - 1), min(size, CENTROIDS - 1)]
            # Products instead of branches, which could not be predicted.
            values[place] = sign * (size + offset * ((size > 0) & (size < CENTROIDS) & (scale < CLASSES)))
            is_noise = (size == 0) & (index + 0.5 >= lowest * (SHORTEST << rank))
            noise[place] = is_noise * draws[random >> 24] * sizes[frame, index >> rank]
        start += SHORTEST << rank
