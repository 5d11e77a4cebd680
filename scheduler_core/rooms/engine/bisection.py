"""Initial layouts by recursive bisection of the venue and the parts together.

An annealer that starts at random tends to freeze with two groups of related clusters each spread
over the same two buildings, and no small move undoes that.
"""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray
from scipy.cluster.hierarchy import ClusterNode, linkage, to_tree
from scipy.sparse import csr_array

from scheduler_core.rooms.engine.encoding import Layout
from scheduler_core.rooms.engine.model import NOWHERE, Model
from scheduler_core.search.arrays import Numbers

# The random vectors that one bisection tries, and the most smoothing passes over them.
_TRIES = 24
_MOST_SMOOTHINGS = 300
_SIZES = np.arange(1, 4)
# What a session off the even share costs, beside one that has no space.
_UNEVEN = 0.1


def cluster_tree(ways: NDArray[np.float64]) -> ClusterNode:
    """Two or more places, as a tree whose branches lie together."""
    return to_tree(linkage(ways[np.triu_indices(len(ways), 1)], "ward"))


def bisected(model: Model, layout: Layout, random: np.random.Generator) -> Layout:
    """Related parts come close together, but stretches may overflow."""
    if model.open_stretches < 2:
        return layout
    bisector, stretch = _Bisector(model, layout, random), layout.stretch.copy()
    rooms = model.room[: model.open_stretches]
    pending = [(bisector.loose, cluster_tree(model.round_trip[np.ix_(rooms, rooms)]))]
    for parts, branch in pending:
        if branch.is_leaf() or not len(parts):
            stretch[parts] = branch.pre_order()[0]
            continue
        side = bisector.side(parts, branch.left.pre_order(), branch.right.pre_order())
        pending += [(parts[side], branch.left), (parts[~side], branch.right)]
    return Layout(stretch, layout.length)


def split_between_areas(
    model: Model, layout: Layout, border: int, random: np.random.Generator
) -> Layout:
    """The parts are halved once, between the rooms before `border` and the rest, and scattered."""
    bisector, stretch = _Bisector(model, layout, random), layout.stretch.copy()
    before = model.room[: model.open_stretches] < border
    one, other = np.flatnonzero(before), np.flatnonzero(~before)
    if len(bisector.loose) and len(one) and len(other):
        side = bisector.side(bisector.loose, list(one), list(other))
        for parts, stretches in ((bisector.loose[side], one), (bisector.loose[~side], other)):
            stretch[parts] = np.resize(stretches, len(parts))
    return Layout(stretch, layout.length)


class _Bisector:
    """`needs` by part and `offers` by stretch count the sessions of each size or larger."""

    def __init__(self, model: Model, layout: Layout, random: np.random.Generator) -> None:
        count, weights = len(model.size), model.weight_out + model.weight_in
        self.random, self.loose = random, np.flatnonzero(model.home == NOWHERE)
        self.graph = csr_array((weights, model.other, model.edges), (count, count))
        self.needs = layout.length[:, None] * (model.size[:, None] >= _SIZES)
        self.offers = model.capacity[:, None] * (model.room_size[model.room, None] >= _SIZES)
        # A session with no space must go elsewhere, which cuts its edges to related parts.
        self.price = weights.sum() / layout.length.sum() or 1.0

    def side(self, parts: Numbers, one: list[int], other: list[int]) -> NDArray[np.bool_]:
        """Which parts go to the stretches `one`, so that both sides fit and little is cut."""
        graph = self.graph[parts][:, parts]
        order = np.argsort(self._smooth(graph), axis=0)
        rank, (ones, others) = np.argsort(order, axis=0), (edges := graph.tocoo()).coords
        # The cut after each part: an edge joins it at its earlier end, and leaves it at the later.
        steps = np.zeros(order.shape)
        np.add.at(steps, ones, np.sign(rank[others] - rank[ones]) * edges.data[:, None])
        cuts = np.cumsum(np.take_along_axis(steps, order, axis=0), axis=0)
        filled = np.cumsum(self.needs[parts][order], axis=0)
        here, there = self.offers[one].sum(axis=0), self.offers[other].sum(axis=0)
        total = filled[-1, 0]
        over = np.maximum(0, filled - here) + np.maximum(0, total - filled - there)
        uneven = np.abs(filled[..., 0] - total[0] * here[0] / (here[0] + there[0]))
        costs = cuts + self.price * (over.sum(axis=2) + _UNEVEN * uneven)
        last, attempt = np.unravel_index(costs.argmin(), costs.shape)
        return rank[:, attempt] <= last

    def _smooth(self, graph: csr_array) -> NDArray[np.float64]:
        """Random values, averaged over neighbours again and again, tend to the Fiedler vector."""
        degree = np.maximum(graph.sum(axis=1), 1e-9)[:, None]
        values = self.random.standard_normal((len(degree), _TRIES))
        for _ in range(min(len(degree), _MOST_SMOOTHINGS)):
            values = 0.25 * values + 0.75 * (graph @ values) / degree
        return values
