"""What it costs when a topic's papers leave their given order."""

from __future__ import annotations

from scheduler_core.programme.engine.costs.clock import blocks_meet, shared_slots
from scheduler_core.programme.engine.costs.topics import list_cells
from scheduler_core.programme.engine.draft import touch_stream
from scheduler_core.programme.engine.model import ORDER
from scheduler_core.programme.engine.state import State
from scheduler_core.search.jit import kernel


@kernel
def _disorder(s: State, stream: int) -> int:
    """Papers out of place, and slots in which two ordered papers both run."""
    m, draft = s.model, s.draft
    cells, place, faults = list_cells(s, stream, True), 0, 0
    for k in range(cells):
        cell = s.own_cells[k]
        for i in range(draft.count[cell]):
            paper = draft.papers[cell, i]
            place += 1
            if m.order[paper] == 0:
                continue
            faults += m.order[paper] != place
            for later in range(k + 1, cells):
                beside = s.own_cells[later]
                if not blocks_meet(m, m.block_of[beside], m.block_of[cell]):
                    continue
                for j in range(draft.count[beside]):
                    if m.order[draft.papers[beside, j]]:
                        faults += shared_slots(s, draft, paper, draft.papers[beside, j])
    return faults


@kernel
def order_delta(s: State) -> int:
    for k in range(s.touched_count):
        touch_stream(s, s.kept.stream[s.touched[k]])
        touch_stream(s, s.draft.stream[s.touched[k]])
    delta = 0
    for k in range(s.streams_touched_count):
        topic = s.model.topic_of[s.streams_touched[k]]
        if s.model.ordered[topic]:
            # Against the draft, so that a second stream of the topic adds nothing.
            cost = s.prices.rule[ORDER] * _disorder(s, s.streams_touched[k])
            delta += cost - s.draft.order_cost[topic]
            s.draft.order_cost[topic] = cost
    return delta
