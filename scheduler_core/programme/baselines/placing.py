"""Placing finished sessions in the grid (Nishimura and others, sections 3 and 5.2)."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import linear_sum_assignment
from scipy.sparse import csr_array

from scheduler_core.programme.engine.encoded import EncodedProblem
from scheduler_core.programme.engine.model import NONE
from scheduler_core.programme.engine.pricing import price_range
from scheduler_core.programme.problem.plan import Plan


class SessionPlacer:
    """Sessions are numbered as in the plan. One may move to any open cell that is as long as its
    own; one with a pin, or with part of a chain, stays.
    """

    def __init__(self, encoded: EncodedProblem, plan: Plan) -> None:
        m, prices, encoding = encoded.model, encoded.prices, encoded.encoding
        self._encoded, self._plan = encoded, plan
        self.cell = np.array([encoding.cell[session.cell] for session in plan.sessions])
        session_of = np.zeros(m.papers, np.int64)
        for number, session in enumerate(plan.sessions):
            session_of[[encoding.paper[paper] for paper in session.papers]] = number
        topic_of = [encoding.topic.get(session.topic, m.topics) for session in plan.sessions]
        holds, is_about = _one_hot(session_of, len(self.cell)).T, _one_hot(topic_of, m.topics + 1)

        speaker = 10 * price_range(prices, m)[1] * m.clash_speaker
        square = m.papers, m.papers
        between = csr_array((prices.clash_block + speaker, m.clash_paper, m.clash_start), square)
        between += csr_array((m.near_price, m.near_paper, m.near_start), square)
        topic_clashes = csr_array(
            (prices.topic_clash, m.topic_clash, m.topic_clash_start), (m.topics + 1,) * 2
        )
        self._parallel = csr_array(
            holds @ between @ holds.T + is_about @ topic_clashes @ is_about.T
        )
        self._by_block = holds @ prices.paper_block + is_about @ prices.topic_block

        shapes = np.c_[m.usual, m.capacity, m.posters[m.block_of], m.takes.T[m.block_of]]
        self._length = np.unique(shapes, axis=0, return_inverse=True)[1].ravel()
        self._needs = self._length[self.cell]
        parted = (m.successor != NONE) & (session_of[m.successor] != session_of)
        fixed = {
            *session_of[m.pin_cell != NONE],
            *session_of[parted],
            *session_of[m.successor[parted]],
        }
        self.movable = [n for n, cell in enumerate(self.cell) if n not in fixed and m.is_open[cell]]

    def place_greedily(self) -> None:
        """The sessions with most to lose go first, each to its cheapest cell."""
        stakes = self._parallel.sum(axis=1) - self._parallel.diagonal()
        self.cell[self.movable] = NONE
        for session in sorted(self.movable, key=lambda n: -stakes[n]):
            cells = self._free_cells(session)
            self.cell[session] = cells[self._costs([session], cells)[0].argmin()]

    def pack_rooms(self, groups: list[list[int]]) -> None:
        """Lay the groups' sessions along one room after another."""
        m = self._encoded.model
        self.cell[self.movable] = NONE
        for session in (
            n for group in (*groups, self.movable) for n in group if self.cell[n] == NONE
        ):
            cells = self._free_cells(session)
            self.cell[session] = cells[m.room_of[cells].argmin()]

    def reorder_room(self, room: int) -> bool:
        """Order a room's sessions at least cost against the other rooms; whether that helped.

        They do not affect each other, so the paper's dynamic programme is a linear assignment.
        """
        m = self._encoded.model
        own = [n for n in self.movable if m.room_of[self.cell[n]] == room]
        if not own:
            return False
        was = self.cell[own]
        self.cell[own] = NONE
        cells = np.setdiff1d(np.flatnonzero(m.is_open & (m.room_of == room)), self.cell)
        fits = self._needs[own, None] == self._length[cells]
        costs = np.where(fits, self._costs(own, cells), np.inf)
        rows, columns = linear_sum_assignment(costs)
        better = costs[rows, columns].sum() < costs[rows, np.searchsorted(cells, was)].sum()
        self.cell[own] = cells[columns] if better else was
        return bool(better)

    def plan(self) -> Plan:
        cells = (self._encoded.encoding.cells[cell] for cell in self.cell)
        placed = zip(self._plan.sessions, cells, strict=True)
        return Plan(tuple(replace(s, block=block, room=room) for s, (block, room) in placed))

    def _free_cells(self, session: int) -> NDArray[np.int64]:
        free = self._encoded.model.is_open & (self._length == self._needs[session])
        free[self.cell[self.cell != NONE]] = 0
        return np.flatnonzero(free)

    def _costs(self, sessions: list[int], cells: NDArray[np.int64]) -> NDArray[np.int64]:
        """What each lifted session would cost in each cell, against those that are placed."""
        m, prices = self._encoded.model, self._encoded.prices
        placed = np.flatnonzero(self.cell != NONE)
        overlaps = csr_array((np.ones_like(m.overlap), m.overlap, m.overlap_start), (m.blocks,) * 2)
        in_block = _one_hot(m.block_of[self.cell[placed]], m.blocks)
        in_block += in_block @ overlaps
        by_block = (self._parallel[sessions][:, placed] @ in_block).toarray()
        by_cell = prices.used[cells] - prices.empty[cells]
        return (by_block + self._by_block[sessions])[:, m.block_of[cells]] + by_cell


def _one_hot(columns: NDArray[np.int64] | list[int], width: int) -> csr_array:
    count = len(columns)
    return csr_array((np.ones(count, np.int64), columns, np.arange(count + 1)), (count, width))
