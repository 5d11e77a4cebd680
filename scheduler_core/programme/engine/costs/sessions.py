"""What a session costs by itself: its length, its hours and the papers in it."""

from __future__ import annotations

from scheduler_core.programme.engine.costs.clock import may_run_late, session_end
from scheduler_core.programme.engine.model import (
    AFFILIATION,
    AUTHOR_APART,
    AUTHOR_REPEATS,
    LATE_START,
    NONE,
    OVER_CAPACITY,
    OVERFULL,
    PIN_POSITION,
    SHORT_BREAK,
    STABILITY,
    THIN,
    TOPIC_RANK,
    WRONG_TOPIC,
)
from scheduler_core.programme.engine.state import State
from scheduler_core.programme.rules.placement import NEW_BLOCK, NEW_ROOM
from scheduler_core.search.jit import kernel, leaf


@leaf
def rank_of(s: State, paper: int, topic: int) -> int:
    """From 0, or NONE where the paper may not go under the topic."""
    first, last = s.model.rank_start[paper], s.model.rank_start[paper + 1]
    for e in range(first, last):
        if s.model.rank_topic[e] == topic:
            return e - first
    return 0 if first == last else NONE


@leaf
def placement_cost(s: State, paper: int, cell: int) -> int:
    """What a paper pays for this block and room, whatever else is there."""
    m, prices = s.model, s.prices
    block, room = m.block_of[cell], m.room_of[cell]
    cost = prices.paper_block[paper, block] + prices.paper_room[m.room_row[paper], room]
    if m.has_anchors:
        if m.pin_cell[paper] != NONE and m.pin_cell[paper] != cell:
            cost += m.pin_price
        home = m.previous_cell[paper]
        if home != NONE:
            moves = NEW_BLOCK * (m.block_of[home] != block) + NEW_ROOM * (m.room_of[home] != room)
            cost += prices.rule[STABILITY] * moves
    return cost


@leaf
def rank_cost(s: State, paper: int, topic: int) -> int:
    rank = rank_of(s, paper, topic)
    return s.prices.rule[WRONG_TOPIC] if rank == NONE else rank * s.prices.rule[TOPIC_RANK]


@leaf
def length_cost(s: State, block: int, filled: int) -> int:
    m, price = s.model, s.prices.rule
    if filled > m.usual[block]:
        excess = max(0, filled - m.capacity[block])
        return price[OVERFULL] * (filled - m.usual[block]) + price[OVER_CAPACITY] * excess
    return price[THIN] if 0 < 2 * filled < m.usual[block] else 0


@kernel
def repeats_cost(s: State, cell: int) -> int:
    """Authors and affiliations that come up again in the session."""
    m, price = s.model, s.prices.rule
    s.stamp += 1
    stamp, cost = s.stamp, 0
    for i in range(s.draft.count[cell]):
        paper = s.draft.papers[cell, i]
        repeats = apart = False
        for e in range(m.author_start[paper], m.author_start[paper + 1]):
            author = m.author[e]
            if s.author_stamp[author] == stamp:
                repeats = True
                apart |= s.author_index[author] != i - 1
            s.author_stamp[author], s.author_index[author] = stamp, i
        if repeats and m.predecessor[paper] != s.draft.papers[cell, i - 1]:
            cost += price[AUTHOR_REPEATS]
        if apart:
            cost += price[AUTHOR_APART]
        if m.affiliation[paper] != NONE and i >= m.affiliation_limit:
            colleagues = 0
            for j in range(i):
                colleagues += m.affiliation[s.draft.papers[cell, j]] == m.affiliation[paper]
            if colleagues >= m.affiliation_limit:
                cost += price[AFFILIATION]
    return cost


@kernel
def cell_cost(s: State, cell: int) -> int:
    m, draft, price = s.model, s.draft, s.prices.rule
    if draft.count[cell] == 0:
        return 0
    block, topic = m.block_of[cell], draft.topic[cell]
    s.work += 2 * draft.count[cell]
    cost = length_cost(s, block, draft.filled[cell])
    for i in range(draft.count[cell]):
        paper = draft.papers[cell, i]
        cost += placement_cost(s, paper, cell) + rank_cost(s, paper, topic)
        if m.has_anchors and m.pin_cell[paper] == cell and NONE != m.pin_index[paper] != i:
            cost += price[PIN_POSITION]
    if may_run_late(s, cell):
        if draft.start[cell] > m.block_start[block]:
            cost += price[LATE_START]
        if session_end(s, cell) > m.deadline[cell]:
            cost += price[SHORT_BREAK]
    if m.has_repeats:
        cost += repeats_cost(s, cell)
    return cost
