"""What a session costs by itself: its length, its hours and the papers in it."""

from __future__ import annotations

from scheduler_core.programme.engine.costs.clock import may_run_late, session_end
from scheduler_core.programme.engine.costs.contents import boards_cost, mixing_cost, repeats_cost
from scheduler_core.programme.engine.model import (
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
def may_join(s: State, paper: int, stream: int) -> bool:
    m = s.model
    return m.family[paper] == m.family_of[stream] and rank_of(s, paper, m.topic_of[stream]) != NONE


@leaf
def accepts(s: State, stream: int, cell: int) -> bool:
    """Whether the cell is open, and its block takes the stream's formats."""
    m = s.model
    return m.is_open[cell] == 1 and m.takes[m.family_of[stream], m.block_of[cell]] == 1


@leaf
def _length_cost(s: State, cell: int) -> int:
    m, price, load = s.model, s.prices.rule, s.draft.load[cell]
    if load <= m.usual_load[cell]:
        return price[THIN] if 2 * load < m.full_load[cell] else 0
    step = m.step[m.block_of[cell]]
    over = (load - m.usual_load[cell] + step - 1) // step * m.has_slots[m.block_of[cell]]
    excess = (max(0, load - m.most_load[cell]) + step - 1) // step
    return price[OVERFULL] * over + price[OVER_CAPACITY] * excess


@leaf
def rough_length_cost(s: State, cell: int, filled: int) -> int:
    """About what the cell's length would cost with this rough size in it. Only moves ask."""
    m, price = s.model, s.prices.rule
    if filled > m.usual[cell]:
        excess = max(0, filled - m.capacity[cell])
        return price[OVERFULL] * (filled - m.usual[cell]) + price[OVER_CAPACITY] * excess
    return price[THIN] if 0 < 2 * filled < m.usual[cell] and m.full_load[cell] else 0


@kernel
def cell_cost(s: State, cell: int) -> int:
    m, draft, price = s.model, s.draft, s.prices.rule
    if draft.count[cell] == 0:
        return 0
    block, topic = m.block_of[cell], m.topic_of[draft.stream[cell]]
    s.work += 2 * draft.count[cell]
    cost = _length_cost(s, cell)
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
    if len(m.separating_rule) > 1:
        cost += mixing_cost(s, cell)
    if m.has_boards and m.posters[block]:
        cost += boards_cost(s, cell)
    return cost
