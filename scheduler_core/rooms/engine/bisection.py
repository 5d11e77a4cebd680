"""A start for problems too large to anneal from chaos: halve the venue and the parts together."""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray
from scipy.cluster.hierarchy import linkage, to_tree
from scipy.sparse import csr_array

from scheduler_core.rooms.engine.encoding import Layout
from scheduler_core.rooms.engine.model import NOWHERE, Model
from scheduler_core.search.arrays import Numbers

_TRIES = 8
_IMBALANCE = 0.015
_MOST_SMOOTHINGS = 300


def bisected(model: Model, layout: Layout, random: np.random.Generator) -> Layout:
    """Related parts come close together, but sizes are ignored and stretches may overflow."""
    count, stretch = len(layout.length), layout.stretch.copy()
    graph = csr_array(
        (model.weight_out + model.weight_in, model.other, model.edges), (count, count)
    )
    rooms = model.room[: model.open_stretches]
    ways = model.round_trip[np.ix_(rooms, rooms)][np.triu_indices(len(rooms), 1)]
    pending = [(np.flatnonzero(model.home == NOWHERE), to_tree(linkage(ways, "ward")))]
    for parts, region in pending:
        if region.is_leaf() or not len(parts):
            stretch[parts] = region.pre_order()[0]
            continue
        share = (
            model.capacity[region.left.pre_order()].sum() / model.capacity[region.pre_order()].sum()
        )
        side = _halve_parts(graph[parts][:, parts], layout.length[parts], share, random)
        pending += [(parts[side], region.left), (parts[~side], region.right)]
    return Layout(stretch, layout.length)


def _halve_parts(
    graph: csr_array, lengths: Numbers, share: float, random: np.random.Generator
) -> NDArray[np.bool_]:
    """A side with about `share` of the sessions that cuts little weight.

    Random values, averaged over neighbours again and again, tend to the graph's Fiedler vector.
    """
    degree = np.maximum(graph.sum(axis=1), 1e-9)[:, None]
    values = random.standard_normal((len(lengths), _TRIES))
    for _ in range(min(len(lengths), _MOST_SMOOTHINGS)):
        values = 0.25 * values + 0.75 * (graph @ values) / degree
    order = np.argsort(values, axis=0)
    filled = np.cumsum(lengths[order], axis=0) / lengths.sum()
    miss = np.abs(filled - share)
    rank, (ones, others) = np.argsort(order, axis=0), (edges := graph.tocoo()).coords
    # The cut after each part: an edge joins it at its earlier end, and leaves it at the later.
    steps = np.zeros(values.shape)
    np.add.at(steps, ones, np.sign(rank[others] - rank[ones]) * edges.data[:, None])
    cuts = np.cumsum(np.take_along_axis(steps, order, axis=0), axis=0)
    allowed = miss <= max(miss.min(), _IMBALANCE)
    last, attempt = np.unravel_index(np.where(allowed, cuts + miss, np.inf).argmin(), cuts.shape)
    return rank[:, attempt] <= last
