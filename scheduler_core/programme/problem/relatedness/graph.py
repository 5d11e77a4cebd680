"""Each paper's nearest papers, which is all of relatedness that the search keeps."""

from __future__ import annotations

from functools import cached_property

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array, triu

from scheduler_core.programme.problem import POSTER
from scheduler_core.programme.problem.facts import Facts
from scheduler_core.programme.problem.relatedness.components import Components, Parts
from scheduler_core.search.arrays import ints

NEIGHBOURS = 48
# In f, a shared first topic scores 6 and a shared author 1, while closely related texts score
# 0.3. Topics and authors have rules of their own, so in the search they only nudge the text.
TOPIC_SHARE, CLOSENESS_SHARE = 0.004, 0.03
# Where topics are a guide, this is all that brings a topic's papers together.
GUIDING_TOPIC_SHARE = 0.02
_CELLS_AT_ONCE = 1 << 21


def affinity(parts: Parts) -> NDArray[np.int32]:
    """Relatedness as the search weighs it, in thousandths. The paper's f runs to 11."""
    if parts.by_f:
        return np.rint(1000 / 11 * (parts.topic + parts.closeness)).astype(np.int32)
    topic_share = TOPIC_SHARE if parts.topics_bind else GUIDING_TOPIC_SHARE
    mixed = parts.text + topic_share * parts.topic + CLOSENESS_SHARE * parts.closeness
    return np.rint(1000 * mixed).astype(np.int32)


class Relatedness:
    """Presentations are numbered in the order of `Facts.presentations`.

    Talks are neighbours only of talks and posters of posters, and never of their own paper.

    `earlier` spares most of the work, if its problem differs only in which papers are withdrawn.
    """

    def __init__(self, facts: Facts, earlier: Relatedness | None = None) -> None:
        self.ids = list(facts.presentations)
        self.number = {paper: n for n, paper in enumerate(self.ids)}
        self.whole: Components = earlier.whole if earlier else Components(facts)
        row = {paper.id: n for n, paper in enumerate(facts.problem.papers) if not paper.withdrawn}
        shown = facts.presentations.values()
        self._rows = ints(row[own.paper] for own in shown)
        self._is_poster = np.array([own.kind == POSTER for own in shown], bool)
        self._one_each = len(shown) == len(row)
        everyone = np.array_equal(self._rows, np.arange(len(facts.problem.papers)))
        self.components = self.whole if everyone else self.whole.of(self._rows)
        if earlier and "_nearest" in vars(earlier) and self._one_each and earlier._one_each:
            self._inherit(earlier)

    @cached_property
    def _nearest(self) -> NDArray[np.int32]:
        """Two tables with a row for each paper: its nearest papers, and their affinities."""
        count = len(self.ids)
        nearest = np.zeros((2, count, min(NEIGHBOURS, count)), np.int32)
        self._fill(nearest, np.arange(count))
        return nearest

    def _fill(self, nearest: NDArray[np.int32], papers: NDArray[np.int64]) -> None:
        (columns, values), (count, kept) = nearest, nearest.shape[1:]
        batch = max(1, _CELLS_AT_ONCE // max(1, count))
        for first in range(0, len(papers), batch):
            rows = papers[first : first + batch]
            near = affinity(self.components.between(rows))
            near[np.arange(len(rows)), rows] = 0
            if not self._one_each or self._is_poster.any():
                near *= self._is_poster[rows, None] == self._is_poster
                near *= self._rows[rows, None] != self._rows
            # Ties go to the papers that follow, so that no paper is everyone's neighbour and the
            # choice is the same on every processor.
            behind = (np.arange(count, dtype=np.int32) - rows[:, None].astype(np.int32)) % count
            columns[rows] = np.argpartition(behind - near * count, kept - 1, axis=1)[:, :kept]
            values[rows] = np.take_along_axis(near, columns[rows], axis=1)

    def _inherit(self, earlier: Relatedness) -> None:
        """Work out only the papers that have lost a neighbour, or may gain one."""
        stays, known = np.isin(earlier._rows, self._rows), np.isin(self._rows, earlier._rows)
        if known.sum() <= NEIGHBOURS or (~known).sum() > NEIGHBOURS:
            return
        columns, values = earlier._nearest[:, stays]
        nearest = np.zeros((2, len(self.ids), NEIGHBOURS), np.int32)
        nearest[:, known] = np.searchsorted(self._rows, earlier._rows)[columns], values
        stale = ~known
        stale[known] = ~stays[columns].all(axis=1)
        for paper in np.flatnonzero(~known).tolist():
            # The margin covers rounding, which may differ by direction.
            stale |= affinity(self.components.between([paper]))[0] + 1 >= nearest[1].min(axis=1)
        self._fill(nearest, np.flatnonzero(stale))
        self._nearest = nearest

    @cached_property
    def best_sums(self) -> NDArray[np.int64]:
        """In row p and column n, the affinities of paper p to its n + 1 nearest, added up."""
        return np.sort(self._nearest[1], axis=1)[:, ::-1].cumsum(axis=1)

    @cached_property
    def neighbours(self) -> csr_array:
        """The symmetric affinities of pairs in which either paper is among the other's nearest."""
        (columns, values), (count, kept) = self._nearest.copy(), self._nearest.shape[1:]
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
