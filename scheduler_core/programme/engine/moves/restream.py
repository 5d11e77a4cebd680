"""Moves that send papers to other streams that they list."""

from __future__ import annotations

from scheduler_core.programme.engine.costs.sessions import (
    may_join,
    rank_cost,
    rough_length_cost,
)
from scheduler_core.programme.engine.costs.topics import list_cells
from scheduler_core.programme.engine.draft import set_stream, touch
from scheduler_core.programme.engine.evaluate import ANY_COST
from scheduler_core.programme.engine.model import NONE
from scheduler_core.programme.engine.moves.papers import listed_stream, relative
from scheduler_core.programme.engine.moves.pool import entry_cost, insert, pool_drafted
from scheduler_core.programme.engine.state import State
from scheduler_core.search.jit import kernel
from scheduler_core.search.rng import below, chance, tolerance

_SESSIONS_TRIED = 24


@kernel
def _best_session(s: State, entry: int, barred: int) -> int:
    """The cheapest of some sessions that a pool entry may join, or NONE."""
    m, paper = s.model, s.pool[entry]
    first, last = m.rank_start[paper], m.rank_start[paper + 1]
    best, least = NONE, ANY_COST
    for e in range(first, max(last, first + 1)):
        stream = m.rank_stream[e] if e < last else s.kept.stream[s.kept.cell[relative(s, paper)]]
        cells = list_cells(s, stream, False)
        offset = below(s.rng, cells)
        for k in range(min(cells, _SESSIONS_TRIED)):
            cell = s.own_cells[(k + offset) % cells]
            filled = s.draft.filled[cell]
            cost = rough_length_cost(s, cell, filled + s.pool_size[entry]) - rough_length_cost(
                s, cell, filled
            )
            cost += entry_cost(s, entry, cell) + rank_cost(s, paper, m.topic_of[stream])
            cost -= tolerance(s.rng, s.temperature)
            if cost < least and cell != barred:
                best, least = cell, cost
    return best


@kernel
def _insert_pool(s: State, first: int, barred: int) -> bool:
    for entry in range(first, s.pool_count):
        cell = _best_session(s, entry, barred)
        if cell == NONE or not insert(s, entry, cell):
            return False
    return True


@kernel
def _open_row(s: State, cell: int) -> None:
    touch(s, cell)
    s.rows_written = 1


@kernel
def restream(s: State, paper: int) -> bool:
    """Give the session another of the paper's streams, or dissolve it; misfits move out."""
    cell = s.kept.cell[paper]
    stream = listed_stream(s, paper)
    if stream == s.kept.stream[cell] or chance(s.rng, 0.3):
        stream = NONE
    set_stream(s, cell, stream)
    _open_row(s, cell)
    s.pool_count = index = 0
    while index < s.draft.count[cell]:
        if stream == NONE or not may_join(s, s.draft.papers[cell, index], stream):
            pool_drafted(s, cell, index)
            index = 0
        else:
            index += 1
    return _insert_pool(s, 0, cell)


@kernel
def eject(s: State, paper: int) -> bool:
    """Move the paper into a session that it may join, and someone there on to a third."""
    m, a = s.model, s.kept.cell[paper]
    stream = listed_stream(s, paper)
    first = m.member_start[stream]
    other = m.member[first + below(s.rng, m.member_start[stream + 1] - first)]
    b = s.kept.cell[other]
    if a == b or not may_join(s, paper, s.kept.stream[b]):
        return False
    _open_row(s, a)
    _open_row(s, b)
    s.pool_count = 0
    pool_drafted(s, a, s.kept.index[paper])
    pool_drafted(s, b, s.kept.index[other])
    while s.draft.count[b] and s.draft.filled[b] + s.pool_size[0] > m.capacity[b]:
        pool_drafted(s, b, below(s.rng, s.draft.count[b]))
    return insert(s, 0, b) and _insert_pool(s, 1, b)
