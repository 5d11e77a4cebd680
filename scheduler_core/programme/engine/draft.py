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
def touch_topic(s: State, topic: int) -> None:
    if topic != NONE and s.is_topic_touched[topic] != s.turn:
        s.is_topic_touched[topic] = s.turn
        s.topics_touched[s.topics_touched_count] = topic
        s.topics_touched_count += 1


@kernel
def set_topic(s: State, cell: int, topic: int) -> None:
    """NONE empties the cell. The topics' cost changes at once."""
    touch(s, cell)
    old = s.draft.topic[cell]
    if old == topic:
        return
    if old != NONE:
        tally(s, old, cell, -1)
        s.delta -= session_cost(s, old, cell)
    if topic != NONE:
        s.delta += session_cost(s, topic, cell)
        tally(s, topic, cell, 1)
    s.draft.topic[cell] = topic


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
    s.draft.filled[cell] += s.model.slots[paper]


@leaf
def append_kept(s: State, cell: int, source: int, first: int, last: int) -> None:
    """Append the kept papers of `source` from index `first` up to `last`."""
    for i in range(first, last):
        append(s, cell, s.kept.papers[source, i])


@kernel
def _copy_changes(s: State, source: Grid, target: Grid) -> None:
    for k in range(s.touched_count):
        cell = s.touched[k]
        target.topic[cell] = source.topic[cell]
        if s.rows_written:
            target.count[cell] = source.count[cell]
            target.filled[cell] = source.filled[cell]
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
        target.slot[paper] = source.slot[paper]
        target.begin[paper] = source.begin[paper]
    for k in range(s.topics_touched_count):
        topic = s.topics_touched[k]
        target.order_cost[topic] = source.order_cost[topic]
    s.turn += 1
    s.work += 6 + 4 * s.touched_count + 2 * s.moved_count
    s.touched_count = s.moved_count = s.topics_touched_count = s.rows_written = 0
    s.delta = s.pair_delta = s.order_delta = 0


@kernel
def keep(s: State) -> None:
    """Accept a draft that `evaluate` has priced to the end."""
    for k in range(s.touched_count):
        cell = s.touched[k]
        if s.kept.topic[cell] != NONE:
            s.demand[s.kept.topic[cell]] -= s.kept.filled[cell]
            s.session_costs[s.kept.topic[cell]] -= s.kept.cost[cell]
        if s.draft.topic[cell] != NONE:
            s.demand[s.draft.topic[cell]] += s.draft.filled[cell]
            s.session_costs[s.draft.topic[cell]] += s.draft.cost[cell]
    s.total += s.delta
    s.pair_total += s.pair_delta
    s.order_total += s.order_delta
    _copy_changes(s, s.draft, s.kept)


@kernel
def discard(s: State) -> None:
    for k in range(s.touched_count):
        cell = s.touched[k]
        drafted, kept = s.draft.topic[cell], s.kept.topic[cell]
        if drafted != kept:
            if drafted != NONE:
                tally(s, drafted, cell, -1)
            if kept != NONE:
                tally(s, kept, cell, 1)
    _copy_changes(s, s.kept, s.draft)
