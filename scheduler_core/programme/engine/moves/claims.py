"""Giving cells to streams and taking them away. Papers follow afterwards, in `settle`."""

from __future__ import annotations

from scheduler_core.programme.engine.costs.sessions import accepts
from scheduler_core.programme.engine.costs.topics import (
    block_cost,
    list_cells,
    room_cost,
    session_cost,
    tally,
    topic_block_cost,
    use_cost,
)
from scheduler_core.programme.engine.draft import set_stream, touch, touch_stream
from scheduler_core.programme.engine.evaluate import ANY_COST
from scheduler_core.programme.engine.model import NONE
from scheduler_core.programme.engine.state import State
from scheduler_core.search.jit import kernel
from scheduler_core.search.rng import below, tolerance


@kernel
def claim(s: State, cell: int, stream: int) -> None:
    """Give the cell to a stream, or to NONE. The papers in it will need a new session."""
    touch_stream(s, s.draft.stream[cell])
    touch_stream(s, stream)
    set_stream(s, cell, stream)
    s.source[cell] = NONE


@kernel
def swap_cells(s: State, a: int, b: int) -> None:
    """Swap two sessions. One that is sent to a cell that does not take it is lost instead."""
    one, other = s.draft.stream[a], s.draft.stream[b]
    if a == b or (one == NONE and other == NONE):
        return
    touch(s, a)
    touch(s, b)
    from_a, from_b = s.source[a], s.source[b]
    if other != NONE and not accepts(s, other, a):
        other = from_b = NONE
    if one != NONE and not accepts(s, one, b):
        one = from_a = NONE
    claim(s, a, other)
    claim(s, b, one)
    s.source[a], s.source[b] = from_b, from_a


@kernel
def lift(s: State, stream: int) -> None:
    for k in range(list_cells(s, stream, False)):
        claim(s, s.own_cells[k], NONE)


@kernel
def best_free_cell(s: State, stream: int) -> int:
    """The empty cell that suits the stream best, give or take the temperature; or NONE."""
    m = s.model
    s.work += 2 * m.blocks + len(m.is_open) // 6
    topic = m.topic_of[stream]
    for room in range(m.rooms):
        s.room_costs[room] = room_cost(s, topic, room)
    best, least, offset = NONE, ANY_COST, below(s.rng, m.rooms)
    for block in range(m.blocks):
        if not m.takes[m.family_of[stream], block]:
            continue
        chosen, cheapest = NONE, ANY_COST
        for k in range(offset, offset + m.rooms):
            room = k if k < m.rooms else k - m.rooms
            cell = block * m.rooms + room
            if s.draft.stream[cell] == NONE and m.is_open[cell]:
                cost = s.room_costs[room] + use_cost(s, cell)
                if cost < cheapest:
                    chosen, cheapest = cell, cost
        if chosen != NONE:
            cost = cheapest + block_cost(s, topic, block) + s.block_estimate[stream, block]
            cost = 16 * cost - tolerance(s.rng, 16 * (s.temperature + 1))
            if cost < least:
                best, least = chosen, cost
    return best


@kernel
def claim_run(s: State, stream: int, cell: int) -> None:
    """Claim this cell and those after it in its room, until the stream has enough room."""
    while cell < len(s.draft.stream) and s.supply[stream] < s.demand[stream]:
        if accepts(s, stream, cell):
            claim(s, cell, stream)
        cell += s.model.rooms


@kernel
def best_free_run(s: State, stream: int) -> int:
    """The first cell of the best stretch of one room that would hold the whole stream; or NONE."""
    m = s.model
    s.work += 2 * m.blocks + len(m.is_open) // 3
    topic = m.topic_of[stream]
    for block in range(m.blocks):
        s.block_costs[block] = topic_block_cost(s, topic, block) + s.block_estimate[stream, block]
    best, least, offset = NONE, ANY_COST, below(s.rng, m.rooms)
    for first in range(m.blocks):
        last, size, shared = first, 0, 0
        while last < m.blocks and size < s.demand[stream]:
            size += m.block_usual[last]
            shared += s.block_costs[last]
            last += 1
        if size < s.demand[stream]:
            break
        shared = 16 * shared - tolerance(s.rng, 16 * (s.temperature + 1))
        for k in range(offset, offset + m.rooms):
            room = k if k < m.rooms else k - m.rooms
            cost = shared + 16 * (last - first) * s.prices.topic_room[topic, room]
            for block in range(first, last):
                cell = block * m.rooms + room
                if s.draft.stream[cell] != NONE or not accepts(s, stream, cell):
                    cost = ANY_COST
                    break
                cost += 16 * use_cost(s, cell)
            if cost < least:
                best, least = first * m.rooms + room, cost
    return best


@kernel
def drop_spare_cell(s: State, stream: int) -> bool:
    """Give up the costliest session that the stream's papers could do without."""
    worst, most = NONE, -ANY_COST
    for k in range(list_cells(s, stream, False)):
        cell = s.own_cells[k]
        block = s.model.block_of[cell]
        if s.supply[stream] - s.model.usual[cell] >= s.demand[stream]:
            tally(s, stream, cell, -1)
            cost = 16 * (session_cost(s, stream, cell) + s.block_estimate[stream, block])
            tally(s, stream, cell, 1)
            cost += tolerance(s.rng, 16 * (s.temperature + 1))
            if cost > most:
                worst, most = cell, cost
    if worst != NONE:
        claim(s, worst, NONE)
    return worst != NONE
