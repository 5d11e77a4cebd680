"""What it costs when a topic's papers leave their given order."""

from __future__ import annotations

from scheduler_core.programme.engine.costs.clock import shared_slots
from scheduler_core.programme.engine.costs.topics import list_cells
from scheduler_core.programme.engine.draft import touch_topic
from scheduler_core.programme.engine.model import ORDER
from scheduler_core.programme.engine.state import State
from scheduler_core.search.jit import kernel


@kernel
def _disorder(s: State, topic: int) -> int:
    """Papers out of place, and slots in which two ordered papers both run."""
    m, draft = s.model, s.draft
    cells, place, faults = list_cells(s, topic), 0, 0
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
                if m.block_of[beside] != m.block_of[cell]:
                    break
                for j in range(draft.count[beside]):
                    if m.order[draft.papers[beside, j]]:
                        faults += shared_slots(s, draft, paper, draft.papers[beside, j])
    return faults


@kernel
def order_delta(s: State) -> int:
    for k in range(s.touched_count):
        touch_topic(s, s.kept.topic[s.touched[k]])
        touch_topic(s, s.draft.topic[s.touched[k]])
    delta = 0
    for k in range(s.topics_touched_count):
        topic = s.topics_touched[k]
        if s.model.ordered[topic]:
            s.draft.order_cost[topic] = s.prices.rule[ORDER] * _disorder(s, topic)
            delta += s.draft.order_cost[topic] - s.kept.order_cost[topic]
    return delta
