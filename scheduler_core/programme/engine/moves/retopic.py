"""Moves that send papers to other topics that they list."""

from __future__ import annotations

from scheduler_core.programme.engine.costs.sessions import length_cost, rank_cost, rank_of
from scheduler_core.programme.engine.costs.topics import list_cells
from scheduler_core.programme.engine.draft import set_topic, touch
from scheduler_core.programme.engine.evaluate import ANY_COST
from scheduler_core.programme.engine.model import NONE
from scheduler_core.programme.engine.moves.papers import listed_topic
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
        topic = m.rank_topic[e] if e < last else s.kept.topic[s.kept.cell[below(s.rng, m.papers)]]
        cells = list_cells(s, topic)
        offset = below(s.rng, cells)
        for k in range(min(cells, _SESSIONS_TRIED)):
            cell = s.own_cells[(k + offset) % cells]
            block, filled = m.block_of[cell], s.draft.filled[cell]
            cost = length_cost(s, block, filled + s.pool_slots[entry]) - length_cost(
                s, block, filled
            )
            cost += entry_cost(s, entry, cell) + rank_cost(s, paper, topic)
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
def retopic(s: State, paper: int) -> bool:
    """Give the session another of the paper's topics, or dissolve it; misfits move out."""
    cell = s.kept.cell[paper]
    topic = listed_topic(s, paper)
    if topic == s.kept.topic[cell] or chance(s.rng, 0.3):
        topic = NONE
    set_topic(s, cell, topic)
    _open_row(s, cell)
    s.pool_count = index = 0
    while index < s.draft.count[cell]:
        if topic == NONE or rank_of(s, s.draft.papers[cell, index], topic) == NONE:
            pool_drafted(s, cell, index)
            index = 0
        else:
            index += 1
    return _insert_pool(s, 0, cell)


@kernel
def eject(s: State, paper: int) -> bool:
    """Move the paper into a session that it may join, and someone there on to a third."""
    m, a = s.model, s.kept.cell[paper]
    topic = listed_topic(s, paper)
    first = m.member_start[topic]
    other = m.member[first + below(s.rng, m.member_start[topic + 1] - first)]
    b = s.kept.cell[other]
    if a == b or rank_of(s, paper, s.kept.topic[b]) == NONE:
        return False
    _open_row(s, a)
    _open_row(s, b)
    s.pool_count = 0
    pool_drafted(s, a, s.kept.index[paper])
    pool_drafted(s, b, s.kept.index[other])
    while s.draft.count[b] and s.draft.filled[b] + s.pool_slots[0] > m.capacity[m.block_of[b]]:
        pool_drafted(s, b, below(s.rng, s.draft.count[b]))
    return insert(s, 0, b) and _insert_pool(s, 1, b)
