"""Writing a draft, and keeping or discarding it."""

from __future__ import annotations

from scheduler_core.programme.engine.costs.topics import session_cost, tally
from scheduler_core.programme.engine.model import NONE
from scheduler_core.programme.engine.state import Grid, State
from scheduler_core.search.jit import kernel, leaf


@leaf
def touch(s: State, cell: int) -> None:
    if s.is_touched[cell] != s.turn:
        s.is_touched[cell] = s.turn
        s.touched[s.touched_count] = cell
        s.touched_count += 1
        s.source[cell] = cell


@leaf
def touch_stream(s: State, stream: int) -> None:
    if stream != NONE and s.is_stream_touched[stream] != s.turn:
        s.is_stream_touched[stream] = s.turn
        s.streams_touched[s.streams_touched_count] = stream
        s.streams_touched_count += 1


@kernel
def set_stream(s: State, cell: int, stream: int) -> None:
    """NONE empties the cell. The topics' cost changes at once."""
    touch(s, cell)
    old = s.draft.stream[cell]
    if old == stream:
        return
    if old != NONE:
        tally(s, old, cell, -1)
        s.delta -= session_cost(s, old, cell)
    if stream != NONE:
        s.delta += session_cost(s, stream, cell)
        tally(s, stream, cell, 1)
    s.draft.stream[cell] = stream


@leaf
def clear(s: State, cell: int) -> None:
    touch(s, cell)
    s.rows_written = 1
    s.draft.count[cell] = 0
    s.draft.filled[cell] = 0


@leaf
def append(s: State, cell: int, paper: int) -> None:
    """The cell must be touched and have room in its row."""
    s.draft.papers[cell, s.draft.count[cell]] = paper
    s.draft.count[cell] += 1
    s.draft.filled[cell] += s.model.size[paper]


@leaf
def append_kept(s: State, cell: int, source: int, first: int, last: int) -> None:
    """Append the kept papers of `source` from index `first` up to `last`."""
    for i in range(first, last):
        append(s, cell, s.kept.papers[source, i])


@kernel
def _copy_changes(s: State, source: Grid, target: Grid) -> None:
    for k in range(s.touched_count):
        cell = s.touched[k]
        target.stream[cell] = source.stream[cell]
        if s.rows_written:
            target.count[cell] = source.count[cell]
            target.filled[cell] = source.filled[cell]
            target.load[cell] = source.load[cell]
            target.appeal[cell] = source.appeal[cell]
            target.start[cell] = source.start[cell]
            target.cost[cell] = source.cost[cell]
            target.inside[cell] = source.inside[cell]
            target.cohesion[cell] = source.cohesion[cell]
            for i in range(source.count[cell]):
                paper = source.papers[cell, i]
                target.papers[cell, i] = paper
                target.block[paper] = source.block[paper]
                target.pause[paper] = source.pause[paper]
    for k in range(s.moved_count):
        paper = s.moved[k]
        target.cell[paper] = source.cell[paper]
        target.index[paper] = source.index[paper]
        target.is_last[paper] = source.is_last[paper]
        target.offset[paper] = source.offset[paper]
        target.begin[paper] = source.begin[paper]
    for k in range(s.streams_touched_count):
        topic = s.model.topic_of[s.streams_touched[k]]
        target.order_cost[topic] = source.order_cost[topic]
    s.turn += 1
    s.work += 6 + 4 * s.touched_count + 2 * s.moved_count
    s.touched_count = s.moved_count = s.streams_touched_count = s.rows_written = 0
    s.delta = s.pair_delta = s.order_delta = 0


@kernel
def keep(s: State) -> None:
    """Accept a draft that `evaluate` has priced to the end."""
    for k in range(s.touched_count):
        cell = s.touched[k]
        if s.kept.stream[cell] != NONE:
            s.demand[s.kept.stream[cell]] -= s.kept.filled[cell]
            s.session_costs[s.kept.stream[cell]] -= s.kept.cost[cell]
        if s.draft.stream[cell] != NONE:
            s.demand[s.draft.stream[cell]] += s.draft.filled[cell]
            s.session_costs[s.draft.stream[cell]] += s.draft.cost[cell]
        if s.model.day_of[cell] != NONE:
            s.day_filled[s.model.day_of[cell]] += s.draft.filled[cell] - s.kept.filled[cell]
    s.total += s.delta
    s.pair_total += s.pair_delta
    s.order_total += s.order_delta
    _copy_changes(s, s.draft, s.kept)


@kernel
def discard(s: State) -> None:
    for k in range(s.touched_count):
        cell = s.touched[k]
        drafted, kept = s.draft.stream[cell], s.kept.stream[cell]
        if drafted != kept:
            if drafted != NONE:
                tally(s, drafted, cell, -1)
            if kept != NONE:
                tally(s, kept, cell, 1)
    _copy_changes(s, s.kept, s.draft)
