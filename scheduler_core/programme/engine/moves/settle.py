"""Completing a move of sessions: each stream gets enough room, and its papers follow."""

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

# A stream with more slots than this keeps its sessions together when they move.
_MOST_REPACKED = 128


@kernel
def settle(s: State) -> bool:
    streams = s.streams_touched_count
    offset, trims = below(s.rng, streams), chance(s.rng, 0.5)
    for k in range(streams):
        if not _balance(s, s.streams_touched[(k + offset) % streams], trims):
            return False
    s.allowance = s.limit - s.delta + _estimated_saving(s)
    if s.allowance < 0:
        return False
    _carry(s)
    repacks = chance(s.rng, 0.05 if s.model.has_relatedness or s.model.has_anchors else 0.7)
    for k in range(streams):
        stream = s.streams_touched[(k + offset) % streams]
        if _only_changed_rooms(s, stream):
            continue
        small = s.demand[stream] <= _MOST_REPACKED * s.model.rough_slot
        if not _refill(s, stream, small and (repacks or s.model.in_order[stream] == 1)):
            return False
    return True


@kernel
def _only_changed_rooms(s: State, stream: int) -> bool:
    block_of = s.model.block_of
    for k in range(s.touched_count):
        cell = s.touched[k]
        source = s.source[cell]
        if s.draft.stream[cell] == stream and (
            source == NONE or block_of[source] != block_of[cell]
        ):
            return False
        if s.kept.stream[cell] == stream and s.is_carried[cell] != s.turn:
            return False
    return s.touched_count > 0


@kernel
def _balance(s: State, stream: int, trims: bool) -> bool:
    if s.supply[stream] == 0 and chance(s.rng, 0.8):
        first = best_free_run(s, stream)
        if first != NONE:
            claim_run(s, stream, first)
    while s.supply[stream] < s.demand[stream]:
        # Where sessions may run long, a stream that is a little short may stay so.
        if (
            s.model.has_overruns
            and 8 * s.supply[stream] >= 7 * s.demand[stream]
            and chance(s.rng, 0.5)
        ):
            break
        cell = best_free_cell(s, stream)
        if cell == NONE:
            break
        claim(s, cell, stream)
    if trims and s.supply[stream] > s.demand[stream] + s.model.rough_slot:
        drop_spare_cell(s, stream)
    return s.supply[stream] > 0


@kernel
def _estimated_saving(s: State) -> int:
    """About the most that repacking could save. A draft that needs more is dropped unpacked."""
    saving = s.pair_total + s.order_total
    for k in range(s.streams_touched_count):
        saving += s.session_costs[s.streams_touched[k]]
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
    source = s.source[cell] if s.is_touched[cell] == s.turn else cell
    was_long = source != NONE and s.kept.filled[source] > m.usual[source]
    while s.draft.filled[cell] > (m.capacity[cell] if was_long else m.usual[cell]):
        if s.is_touched[cell] != s.turn:
            touch(s, cell)
            s.is_carried[cell] = s.turn
        pool_drafted(s, cell, below(s.rng, s.draft.count[cell]))


@kernel
def _refill(s: State, stream: int, whole: bool) -> bool:
    """Seat the stream's papers that lost their place or, with `whole`, all of them."""
    m, cells = s.model, list_cells(s, stream, False)
    in_order = whole and m.in_order[stream] == 1
    s.pool_count = 0
    for k in range(cells):
        cell = s.own_cells[k]
        if whole:
            clear(s, cell)
        else:
            _shed_excess(s, cell)
    # In running order, which an ordered stream's papers must keep.
    lost = 0
    for k in range(s.touched_count):
        cell = s.touched[k]
        if s.kept.stream[cell] == stream and (whole or s.is_carried[cell] != s.turn):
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
