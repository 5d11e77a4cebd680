"""Completing a move of sessions: each topic gets enough slots, and its papers follow."""

from __future__ import annotations

from scheduler_core.programme.engine.costs.topics import list_cells
from scheduler_core.programme.engine.draft import append_kept, clear, touch
from scheduler_core.programme.engine.model import NONE
from scheduler_core.programme.engine.moves.claims import (
    best_free_cell,
    best_free_run,
    claim,
    claim_run,
    drop_spare_cell,
)
from scheduler_core.programme.engine.moves.packing import pack
from scheduler_core.programme.engine.moves.pool import pool_drafted, pool_kept, sort_pool
from scheduler_core.programme.engine.state import State
from scheduler_core.search.jit import kernel
from scheduler_core.search.rng import below, chance

# A topic with more slots than this keeps its sessions together when they move.
_MOST_REPACKED = 128


@kernel
def settle(s: State) -> bool:
    topics = s.topics_touched_count
    offset, trims = below(s.rng, topics), chance(s.rng, 0.5)
    for k in range(topics):
        if not _balance(s, s.topics_touched[(k + offset) % topics], trims):
            return False
    s.allowance = s.limit - s.delta + _estimated_saving(s)
    if s.allowance < 0:
        return False
    _carry(s)
    repacks = chance(s.rng, 0.05 if s.model.has_relatedness or s.model.has_anchors else 0.7)
    for k in range(topics):
        topic = s.topics_touched[(k + offset) % topics]
        if _only_changed_rooms(s, topic):
            continue
        small = s.demand[topic] <= _MOST_REPACKED
        if not _refill(s, topic, small and (repacks or s.model.ordered[topic] == 1)):
            return False
    return True


@kernel
def _only_changed_rooms(s: State, topic: int) -> bool:
    block_of = s.model.block_of
    for k in range(s.touched_count):
        cell = s.touched[k]
        source = s.source[cell]
        if s.draft.topic[cell] == topic and (source == NONE or block_of[source] != block_of[cell]):
            return False
        if s.kept.topic[cell] == topic and s.is_carried[cell] != s.turn:
            return False
    return s.touched_count > 0


@kernel
def _balance(s: State, topic: int, trims: bool) -> bool:
    if s.supply[topic] == 0 and chance(s.rng, 0.8):
        first = best_free_run(s, topic)
        if first != NONE:
            claim_run(s, topic, first)
    while s.supply[topic] < s.demand[topic]:
        # Where sessions may run long, a topic that is a little short may stay so.
        if (
            s.model.has_overruns
            and 8 * s.supply[topic] >= 7 * s.demand[topic]
            and chance(s.rng, 0.5)
        ):
            break
        cell = best_free_cell(s, topic)
        if cell == NONE:
            break
        claim(s, cell, topic)
    if trims and s.supply[topic] > s.demand[topic] + 1:
        drop_spare_cell(s, topic)
    return s.supply[topic] > 0


@kernel
def _estimated_saving(s: State) -> int:
    """About the most that repacking could save. A draft that needs more is dropped unpacked."""
    saving = s.pair_total + s.order_total
    for k in range(s.topics_touched_count):
        saving += s.session_costs[s.topics_touched[k]]
    if s.model.has_relatedness:
        for k in range(s.touched_count):
            saving += s.kept.cohesion[s.touched[k]]
    return saving


@kernel
def _carry(s: State) -> None:
    """Fill each touched cell from its source."""
    s.rows_written = 1
    for k in range(s.touched_count):
        cell = s.touched[k]
        source = s.source[cell]
        clear(s, cell)
        if source != NONE:
            s.is_carried[source] = s.turn
            append_kept(s, cell, source, 0, s.kept.count[source])
            for i in range(s.kept.count[source]):
                s.draft.block[s.kept.papers[source, i]] = s.model.block_of[cell]


@kernel
def _shed_excess(s: State, cell: int) -> None:
    """Pool what the cell cannot hold. A session that ran long before may go on doing so."""
    m = s.model
    block, source = m.block_of[cell], s.source[cell] if s.is_touched[cell] == s.turn else cell
    was_long = source != NONE and s.kept.filled[source] > m.usual[m.block_of[source]]
    while s.draft.filled[cell] > (m.capacity[block] if was_long else m.usual[block]):
        if s.is_touched[cell] != s.turn:
            touch(s, cell)
            s.is_carried[cell] = s.turn
        pool_drafted(s, cell, below(s.rng, s.draft.count[cell]))


@kernel
def _refill(s: State, topic: int, whole: bool) -> bool:
    """Seat the topic's papers that lost their place or, with `whole`, all of them."""
    m, cells = s.model, list_cells(s, topic)
    in_order = whole and m.ordered[topic] == 1
    s.pool_count = 0
    for k in range(cells):
        cell = s.own_cells[k]
        if whole:
            clear(s, cell)
        else:
            _shed_excess(s, cell)
    # In running order, which an ordered topic's papers must keep.
    lost = 0
    for k in range(s.touched_count):
        cell = s.touched[k]
        if s.kept.topic[cell] == topic and (whole or s.is_carried[cell] != s.turn):
            at = lost
            while at > 0 and s.room_left[at - 1] > cell:
                s.room_left[at] = s.room_left[at - 1]
                at -= 1
            s.room_left[at] = cell
            lost += 1
    for k in range(lost):
        pool_kept(s, s.room_left[k], not in_order)
    if in_order:
        sort_pool(s)
    return s.pool_count == 0 or pack(s, cells, in_order)
