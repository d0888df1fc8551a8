"""A random forest in which a shallower tree is the top of a deeper one.

The method is Breiman's, with scikit-learn's defaults: a bootstrap sample, the Gini index, and the square
root of the features at each node. Two things make the paper's grid affordable. A node's draw of features
depends only on its path from the root, so one forest answers for every depth. And each feature is sorted
once, so a node orders its rows by marking their ranks in a bitmap.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numba
import numpy as np

from lungpress.base.arrays import Array

LEAF = -1


@dataclass(frozen=True)
class GrownTree:
    """Arrays with an entry a node. A row goes to `left` if at or under the threshold, else to `left + 1`."""

    feature: Array
    threshold: Array
    left: Array
    shares: Array  # (nodes, classes)
    gains: Array  # for each feature, the impurity that its splits removed

    def answer(self, x: Array, depths: Sequence[int]) -> Array:
        """`(depths, rows, classes)`: the shares where each row ends, under each rising depth limit."""
        x = np.ascontiguousarray(x, np.float64)
        return self.shares[_descend(self.feature, self.threshold, self.left, x, np.asarray(depths, np.int64))]


class Grower:
    """Grows trees on `(rows, features)` and classes 0, 1, ..."""

    def __init__(self, x: Array, y: Array) -> None:
        columns = np.ascontiguousarray(x.T, np.float64)
        order = np.argsort(columns, axis=1, kind="stable")
        self._order, self._ranks = order.astype(np.int32), order.argsort(axis=1).astype(np.int32)
        self._values = np.take_along_axis(columns, order, axis=1)
        self._y = np.asarray(y, np.int64)

    def tree(self, counts: Array, *, tried: int, max_depth: int, key: int) -> GrownTree:
        """One tree on `counts` copies of each row, trying `tried` features at a node."""
        sorted_data = (self._ranks, self._order, self._values)
        return GrownTree(
            *_grow(*sorted_data, self._y, counts.astype(np.float64), tried, max_depth, np.uint64(key))
        )

    def forest(self, *, trees: int, max_depth: int, seed: int) -> list[GrownTree]:
        """Tree i is the same in a forest of any size."""
        rng = np.random.default_rng(seed)
        features, rows = self._order.shape
        return [
            self.tree(
                np.bincount(rng.integers(rows, size=rows), minlength=rows),
                tried=math.isqrt(features),
                max_depth=max_depth,
                key=int(rng.integers(2**63)),
            )
            for _ in range(trees)
        ]


def importances(forest: Sequence[GrownTree]) -> Array:
    """Each feature's share of the impurity removed, averaged over the trees."""
    return np.mean([tree.gains / (tree.gains.sum() or 1) for tree in forest], axis=0)


@numba.njit(cache=True)
def _mix(key: np.uint64) -> np.uint64:
    """The SplitMix64 hash."""
    key = key + np.uint64(0x9E3779B97F4A7C15)
    key = (key ^ (key >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    key = (key ^ (key >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return key ^ (key >> np.uint64(31))


@numba.njit(cache=True)
def _count_bits(word: np.uint64) -> int:
    """Written in the form that LLVM turns into one instruction."""
    pairs, nibbles = np.uint64(0x5555555555555555), np.uint64(0x3333333333333333)
    word = word - ((word >> np.uint64(1)) & pairs)
    word = (word & nibbles) + ((word >> np.uint64(2)) & nibbles)
    word = (word + (word >> np.uint64(4))) & np.uint64(0x0F0F0F0F0F0F0F0F)
    return int(np.int64(word * np.uint64(0x0101010101010101) >> np.uint64(56)))


@numba.njit(cache=True, error_model="numpy")
def _best_cut(
    bitmap: Array, order: Array, values: Array, y: Array, counts: Array, totals: Array, below: Array
) -> tuple[float, int, int]:
    """Walk the ranks marked in `bitmap`, and clear it. Returns the best purity and the ranks around its cut.

    Purity is Σ left² / Σ left + Σ right² / Σ right over the classes' counts: the Gini index, turned round.
    """
    left, right, left_squares, right_squares = 0.0, 0.0, 0.0, 0.0
    for label in range(len(totals)):
        below[label] = 0.0
        right += totals[label]
        right_squares += totals[label] * totals[label]
    best, under, over, previous = 0.0, -1, -1, -1
    for index in range(len(bitmap)):
        word = bitmap[index]
        bitmap[index] = 0
        while word:
            rank = 64 * index + _count_bits(~word & (word - np.uint64(1)))  # those under the lowest mark
            word &= word - np.uint64(1)
            if previous >= 0 and values[rank] > values[previous]:
                scaled = left_squares * right + right_squares * left
                if scaled > best * left * right:
                    best, under, over = scaled / (left * right), previous, rank
            label, count = y[order[rank]], counts[order[rank]]
            left_squares += count * (2 * below[label] + count)
            right_squares -= count * (2 * (totals[label] - below[label]) - count)
            below[label] += count
            left, right, previous = left + count, right - count, rank
    return best, under, over


@numba.njit(cache=True, error_model="numpy")
def _grow(
    ranks: Array,
    order: Array,
    values: Array,
    y: Array,
    counts: Array,
    tried: int,
    max_depth: int,
    key: np.uint64,
) -> tuple[Array, Array, Array, Array, Array]:
    features, classes, rows = len(ranks), y.max() + 1, np.flatnonzero(counts)
    most = 2 * len(rows)
    feature, threshold, left = np.zeros(most, np.int64), np.zeros(most), np.full(most, LEAF)
    start, end, depth = np.zeros(most, np.int64), np.zeros(most, np.int64), np.zeros(most, np.int64)
    keys, shares, gains = np.full(most, key), np.zeros((most, classes)), np.zeros(features)
    bitmap, below, pool = (
        np.zeros(len(y) // 64 + 1, np.uint64),
        np.zeros(classes),
        np.zeros(features, np.int32),
    )
    end[0], node, made = len(rows), 0, 1
    while node < made:
        own, totals = rows[start[node] : end[node]], shares[node]
        size, squares = 0.0, 0.0
        for row in own:
            size += counts[row]
            squares += counts[row] * (2 * totals[y[row]] + counts[row])
            totals[y[row]] += counts[row]
        best, cut, draw = 0.0, -1, keys[node]
        if depth[node] < max_depth and squares < size * size:
            for place in range(features):
                pool[place] = place
            for place in range(features):
                if place >= tried and cut >= 0:  # features that are constant here do not end the search
                    break
                draw = _mix(draw)
                pick = place + np.int64(
                    (draw >> np.uint64(32)) * np.uint64(features - place) >> np.uint64(32)
                )
                drawn, pool[pick] = pool[pick], pool[place]
                for row in own:
                    bitmap[ranks[drawn, row] >> 6] |= np.uint64(1) << np.uint64(ranks[drawn, row] & 63)
                purity, under, over = _best_cut(bitmap, order[drawn], values[drawn], y, counts, totals, below)
                if purity > best:
                    best, cut, feature[node] = purity, under, drawn
                    threshold[node] = (values[drawn, under] + values[drawn, over]) / 2
        if cut >= 0:
            kept = 0
            for place in range(len(own)):
                if ranks[feature[node], own[place]] <= cut:
                    own[kept], own[place] = own[place], own[kept]
                    kept += 1
            gains[feature[node]] += best - squares / size
            left[node], middle = made, start[node] + kept
            start[made], end[made], start[made + 1], end[made + 1] = start[node], middle, middle, end[node]
            for side in range(2):
                depth[made + side], keys[made + side] = depth[node] + 1, _mix(draw ^ np.uint64(side + 1))
            made += 2
        for label in range(classes):
            totals[label] /= size
        node += 1
    return feature[:made].copy(), threshold[:made].copy(), left[:made].copy(), shares[:made].copy(), gains


@numba.njit(cache=True)
def _descend(feature: Array, threshold: Array, left: Array, x: Array, depths: Array) -> Array:
    nodes = np.zeros((len(depths), len(x)), np.int64)
    for row in range(len(x)):
        node, depth = 0, 0
        for place in range(len(depths)):
            while depth < depths[place] and left[node] != LEAF:
                node = left[node] + (x[row, feature[node]] > threshold[node])
                depth += 1
            nodes[place, row] = node
    return nodes
