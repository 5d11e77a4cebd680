"""What topics cost by where their sessions lie. It is counted as each session changes stream."""

from __future__ import annotations

from scheduler_core.programme.engine.model import (
    NONE,
    ROOM_CLASH,
    TOPIC_GAP,
    TOPIC_PARALLEL,
    TOPIC_ROOMS,
)
from scheduler_core.programme.engine.state import State
from scheduler_core.search.jit import kernel, leaf


@leaf
def _neighbouring_periods(s: State, topic: int, period: int) -> int:
    """In how many of the two adjacent periods the topic runs."""
    before = period > 0 and s.in_period[topic, period - 1] > 0
    after = period + 1 < s.model.periods and s.in_period[topic, period + 1] > 0
    return int(before) + int(after)


@leaf
def _topic_clash_cost(s: State, topic: int, block: int) -> int:
    m, cost = s.model, 0
    for e in range(m.topic_clash_start[topic], m.topic_clash_start[topic + 1]):
        cost += s.prices.topic_clash[e] * s.in_block[m.topic_clash[e], block]
    return cost


@kernel
def _overlap_cost(s: State, topic: int, block: int) -> int:
    """What a session of the topic costs with those of the blocks that overlap its own."""
    m, cost = s.model, 0
    for e in range(m.overlap_start[block], m.overlap_start[block + 1]):
        own = s.in_block[topic, m.overlap[e]] if topic != m.topics else 0
        cost += _topic_clash_cost(s, topic, m.overlap[e]) + s.prices.rule[TOPIC_PARALLEL] * own
    return cost


@leaf
def topic_block_cost(s: State, topic: int, block: int) -> int:
    cost = s.prices.topic_block[topic, block] + _topic_clash_cost(s, topic, block)
    return cost + _overlap_cost(s, topic, block) if s.model.has_overlaps else cost


@leaf
def block_cost(s: State, topic: int, block: int) -> int:
    """What one more session of the topic adds in this block, whatever the room."""
    if topic == s.model.topics:
        return 0
    cost, period = topic_block_cost(s, topic, block), s.model.period[block]
    if s.in_period[topic, period] > 0:
        return cost + s.prices.rule[TOPIC_PARALLEL] * (s.in_block[topic, block] > 0)
    runs = s.runs[topic]
    new_runs = runs + 1 - _neighbouring_periods(s, topic, period)
    return cost + s.prices.rule[TOPIC_GAP] * (int(new_runs > 1) - int(runs > 1))


@leaf
def room_cost(s: State, topic: int, room: int) -> int:
    """What one more session of the topic adds in this room, whatever the block."""
    cost = s.prices.topic_room[topic, room]
    if s.in_room[topic, room] == 0 and s.rooms_used[topic] > 0 and topic != s.model.topics:
        cost += s.prices.rule[TOPIC_ROOMS]
    return cost


@kernel
def room_clash_cost(s: State, cell: int) -> int:
    """For the draft's sessions that have this cell's room at the same time."""
    m, block, used = s.model, s.model.block_of[cell], 0
    for e in range(m.overlap_start[block], m.overlap_start[block + 1]):
        used += s.draft.stream[m.overlap[e] * m.rooms + m.room_of[cell]] != NONE
    return s.prices.rule[ROOM_CLASH] * used


@leaf
def use_cost(s: State, cell: int) -> int:
    """What it adds to use this cell, whatever for."""
    cost = s.prices.used[cell] - s.prices.empty[cell]
    return cost + room_clash_cost(s, cell) if s.model.has_overlaps else cost


@kernel
def session_cost(s: State, stream: int, cell: int) -> int:
    """What it adds to give this empty cell to the stream."""
    m, topic = s.model, s.model.topic_of[stream]
    own = block_cost(s, topic, m.block_of[cell]) + room_cost(s, topic, m.room_of[cell])
    return own + use_cost(s, cell)


@leaf
def tally(s: State, stream: int, cell: int, change: int) -> None:
    """Count a session in (1) or out (-1)."""
    m = s.model
    topic, block, room = m.topic_of[stream], m.block_of[cell], m.room_of[cell]
    period, edge = m.period[block], int(change > 0)
    s.in_block[topic, block] += change
    s.in_period[topic, period] += change
    if s.in_period[topic, period] == edge:
        s.runs[topic] += change * (1 - _neighbouring_periods(s, topic, period))
    s.in_room[topic, room] += change
    if s.in_room[topic, room] == edge:
        s.rooms_used[topic] += change
    s.supply[stream] += change * m.usual[cell]


@kernel
def list_cells(s: State, stream: int, whole_topic: bool) -> int:
    """Write the draft cells of the stream, or of its topic, to `own_cells`; return how many.

    They are in running order.
    """
    m, found = s.model, 0
    topic = m.topic_of[stream]
    s.work += m.blocks
    for block in range(m.blocks):
        left, cell = s.in_block[topic, block], block * m.rooms
        while left:
            own = s.draft.stream[cell]
            if own != NONE and m.topic_of[own] == topic:
                left -= 1
                if whole_topic or own == stream:
                    s.own_cells[found] = cell
                    found += 1
            cell += 1
    return found
