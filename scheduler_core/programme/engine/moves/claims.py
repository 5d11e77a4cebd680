"""Giving cells to topics and taking them away. Papers follow afterwards, in `settle`."""

from __future__ import annotations

from scheduler_core.programme.engine.costs.topics import (
    block_cost,
    list_cells,
    room_cost,
    session_cost,
    tally,
    topic_block_cost,
)
from scheduler_core.programme.engine.draft import set_topic, touch, touch_topic
from scheduler_core.programme.engine.evaluate import ANY_COST
from scheduler_core.programme.engine.model import NONE
from scheduler_core.programme.engine.state import State
from scheduler_core.search.jit import kernel
from scheduler_core.search.rng import below, tolerance


@kernel
def claim(s: State, cell: int, topic: int) -> None:
    """Give the cell to a topic, or to NONE. The papers in it will need a new session."""
    touch_topic(s, s.draft.topic[cell])
    touch_topic(s, topic)
    set_topic(s, cell, topic)
    s.source[cell] = NONE


@kernel
def swap_cells(s: State, a: int, b: int) -> None:
    """Swap two sessions. One that is sent to a closed cell is lost instead."""
    one, other = s.draft.topic[a], s.draft.topic[b]
    if a == b or (one == NONE and other == NONE):
        return
    touch(s, a)
    touch(s, b)
    from_a, from_b = s.source[a], s.source[b]
    if not s.model.is_open[a]:
        other = from_b = NONE
    if not s.model.is_open[b]:
        one = from_a = NONE
    claim(s, a, other)
    claim(s, b, one)
    s.source[a], s.source[b] = from_b, from_a


@kernel
def lift(s: State, topic: int) -> None:
    for k in range(list_cells(s, topic)):
        claim(s, s.own_cells[k], NONE)


@kernel
def best_free_cell(s: State, topic: int) -> int:
    """The empty cell that suits the topic best, give or take the temperature; or NONE."""
    m = s.model
    s.work += 2 * m.blocks + len(m.is_open) // 6
    for room in range(m.rooms):
        s.room_costs[room] = room_cost(s, topic, room)
    best, least, offset = NONE, ANY_COST, below(s.rng, m.rooms)
    for block in range(m.blocks):
        chosen, cheapest = NONE, ANY_COST
        for k in range(offset, offset + m.rooms):
            room = k if k < m.rooms else k - m.rooms
            cell = block * m.rooms + room
            if s.draft.topic[cell] == NONE and m.is_open[cell]:
                cost = s.room_costs[room] + s.prices.used[cell] - s.prices.empty[cell]
                if cost < cheapest:
                    chosen, cheapest = cell, cost
        if chosen != NONE:
            cost = cheapest + block_cost(s, topic, block) + s.block_estimate[topic, block]
            cost = 16 * cost - tolerance(s.rng, 16 * (s.temperature + 1))
            if cost < least:
                best, least = chosen, cost
    return best


@kernel
def claim_run(s: State, topic: int, cell: int) -> None:
    """Claim this cell and those after it in its room, until the topic has enough slots."""
    while cell < len(s.draft.topic) and s.supply[topic] < s.demand[topic]:
        if s.model.is_open[cell]:
            claim(s, cell, topic)
        cell += s.model.rooms


@kernel
def best_free_run(s: State, topic: int) -> int:
    """The first cell of the best stretch of one room that would hold the whole topic; or NONE."""
    m = s.model
    s.work += 2 * m.blocks + len(m.is_open) // 3
    for block in range(m.blocks):
        s.block_costs[block] = topic_block_cost(s, topic, block) + s.block_estimate[topic, block]
    best, least, offset = NONE, ANY_COST, below(s.rng, m.rooms)
    for first in range(m.blocks):
        last, slots, shared = first, 0, 0
        while last < m.blocks and slots < s.demand[topic]:
            slots += m.usual[last]
            shared += s.block_costs[last]
            last += 1
        if slots < s.demand[topic]:
            break
        shared = 16 * shared - tolerance(s.rng, 16 * (s.temperature + 1))
        for k in range(offset, offset + m.rooms):
            room = k if k < m.rooms else k - m.rooms
            cost = shared + 16 * (last - first) * s.prices.topic_room[topic, room]
            for block in range(first, last):
                cell = block * m.rooms + room
                if s.draft.topic[cell] != NONE or not m.is_open[cell]:
                    cost = ANY_COST
                    break
                cost += 16 * (s.prices.used[cell] - s.prices.empty[cell])
            if cost < least:
                best, least = first * m.rooms + room, cost
    return best


@kernel
def drop_spare_cell(s: State, topic: int) -> bool:
    """Give up the costliest session that the topic's papers could do without."""
    worst, most = NONE, -ANY_COST
    for k in range(list_cells(s, topic)):
        cell = s.own_cells[k]
        block = s.model.block_of[cell]
        if s.supply[topic] - s.model.usual[block] >= s.demand[topic]:
            tally(s, topic, cell, -1)
            cost = 16 * (session_cost(s, topic, cell) + s.block_estimate[topic, block])
            tally(s, topic, cell, 1)
            cost += tolerance(s.rng, 16 * (s.temperature + 1))
            if cost > most:
                worst, most = cell, cost
    if worst != NONE:
        claim(s, worst, NONE)
    return worst != NONE
