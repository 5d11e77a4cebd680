"""Each paper's nearest papers, which is all of relatedness that the search keeps."""

from __future__ import annotations

from functools import cached_property

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array, triu

from scheduler_core.programme.facts import Facts
from scheduler_core.programme.relatedness.components import Components, Parts

NEIGHBOURS = 48
# In f, a shared first topic scores 6 and a shared author 1, while closely related texts score
# 0.3. Topics and authors have rules of their own, so in the search they only nudge the text.
TOPIC_SHARE, CLOSENESS_SHARE = 0.004, 0.03
_CELLS_AT_ONCE = 1 << 21


def affinity(parts: Parts) -> NDArray[np.int32]:
    """Relatedness as the search weighs it, in thousandths."""
    mixed = parts.text + TOPIC_SHARE * parts.topic + CLOSENESS_SHARE * parts.closeness
    return np.rint(1000 * mixed).astype(np.int32)


class Relatedness:
    """Papers are numbered in the order of `Facts.papers`."""

    def __init__(self, facts: Facts) -> None:
        self.ids = list(facts.papers)
        self.number = {paper: n for n, paper in enumerate(self.ids)}
        self.components = Components(facts)

    @cached_property
    def neighbours(self) -> csr_array:
        """The symmetric affinities of pairs in which either paper is among the other's nearest."""
        count = len(self.ids)
        kept = min(NEIGHBOURS, count)
        columns, values = np.zeros((2, count, kept), np.int32)
        batch = max(1, _CELLS_AT_ONCE // max(1, count))
        for first in range(0, count, batch):
            rows = np.arange(first, min(count, first + batch))
            near = affinity(self.components.between(rows))
            near[rows - first, rows] = 0
            # Ties go to the papers that follow, so that no paper is everyone's neighbour and the
            # choice is the same on every processor.
            behind = (np.arange(count, dtype=np.int32) - rows[:, None].astype(np.int32)) % count
            columns[rows] = np.argpartition(behind - near * count, kept - 1, axis=1)[:, :kept]
            values[rows] = np.take_along_axis(near, columns[rows], axis=1)
        graph = csr_array(
            (values.ravel(), columns.ravel(), np.arange(count + 1) * kept), (count, count)
        )
        graph = csr_array(graph.maximum(graph.T))
        graph.eliminate_zeros()
        graph.sort_indices()
        return graph

    @cached_property
    def pairs(self) -> tuple[NDArray[np.int32], NDArray[np.int32], NDArray[np.int64]]:
        """Each pair of `neighbours` once: first paper, second paper, affinity."""
        upper = triu(self.neighbours, 1).tocoo()
        return upper.row, upper.col, upper.data.astype(np.int64)

    @cached_property
    def nearest_affinity(self) -> NDArray[np.int64]:
        nearest = np.zeros(len(self.ids), np.int64)
        first, second, values = self.pairs
        np.maximum.at(nearest, first, values)
        np.maximum.at(nearest, second, values)
        return nearest
