"""What topics cost by where their sessions lie. It is counted as each session changes topic."""

from __future__ import annotations

from scheduler_core.programme.engine.model import TOPIC_GAP, TOPIC_PARALLEL, TOPIC_ROOMS
from scheduler_core.programme.engine.state import State
from scheduler_core.search.jit import kernel, leaf


@leaf
def neighbouring_blocks(s: State, topic: int, block: int) -> int:
    """In how many of the two adjacent blocks the topic runs."""
    before = block > 0 and s.in_block[topic, block - 1] > 0
    after = block + 1 < s.model.blocks and s.in_block[topic, block + 1] > 0
    return int(before) + int(after)


@leaf
def topic_block_cost(s: State, topic: int, block: int) -> int:
    m = s.model
    cost = s.prices.topic_block[topic, block]
    for e in range(m.topic_clash_start[topic], m.topic_clash_start[topic + 1]):
        cost += s.prices.topic_clash[e] * s.in_block[m.topic_clash[e], block]
    return cost


@leaf
def block_cost(s: State, topic: int, block: int) -> int:
    """What one more session of the topic adds in this block, whatever the room."""
    if topic == s.model.topics:
        return 0
    cost = topic_block_cost(s, topic, block)
    if s.in_block[topic, block] > 0:
        return cost + s.prices.rule[TOPIC_PARALLEL]
    runs = s.runs[topic]
    new_runs = runs + 1 - neighbouring_blocks(s, topic, block)
    return cost + s.prices.rule[TOPIC_GAP] * (int(new_runs > 1) - int(runs > 1))


@leaf
def room_cost(s: State, topic: int, room: int) -> int:
    """What one more session of the topic adds in this room, whatever the block."""
    cost = s.prices.topic_room[topic, room]
    if s.in_room[topic, room] == 0 and s.rooms_used[topic] > 0 and topic != s.model.topics:
        cost += s.prices.rule[TOPIC_ROOMS]
    return cost


@kernel
def session_cost(s: State, topic: int, cell: int) -> int:
    """What it adds to give this empty cell to the topic."""
    m = s.model
    own = s.prices.used[cell] - s.prices.empty[cell]
    return own + block_cost(s, topic, m.block_of[cell]) + room_cost(s, topic, m.room_of[cell])


@leaf
def tally(s: State, topic: int, cell: int, change: int) -> None:
    """Count a session in (1) or out (-1)."""
    block, room = s.model.block_of[cell], s.model.room_of[cell]
    edge = int(change > 0)
    s.in_block[topic, block] += change
    if s.in_block[topic, block] == edge:
        s.runs[topic] += change * (1 - neighbouring_blocks(s, topic, block))
    s.in_room[topic, room] += change
    if s.in_room[topic, room] == edge:
        s.rooms_used[topic] += change
    s.supply[topic] += change * s.model.usual[block]


@kernel
def list_cells(s: State, topic: int) -> int:
    """Write the topic's draft cells to `own_cells`, in running order; return how many."""
    rooms, found = s.model.rooms, 0
    s.work += s.model.blocks
    for block in range(s.model.blocks):
        last = found + s.in_block[topic, block]
        cell = block * rooms
        while found < last:
            if s.draft.topic[cell] == topic:
                s.own_cells[found] = cell
                found += 1
            cell += 1
    return found
