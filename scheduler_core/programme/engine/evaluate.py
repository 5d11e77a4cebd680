"""Pricing a draft, cheapest stage first."""

from __future__ import annotations

from scheduler_core.programme.engine.costs.clock import locate_papers, measure_loads, pass_delays_on
from scheduler_core.programme.engine.costs.order import order_delta
from scheduler_core.programme.engine.costs.pairs import pairs_delta
from scheduler_core.programme.engine.costs.relatedness import (
    most_relatedness_can_save,
    relatedness_delta,
)
from scheduler_core.programme.engine.costs.sessions import cell_cost
from scheduler_core.programme.engine.draft import append, clear, keep, set_stream
from scheduler_core.programme.engine.model import NONE
from scheduler_core.programme.engine.state import Grid, State
from scheduler_core.search.bundle import Ints, Ints2
from scheduler_core.search.jit import entry, kernel

ANY_COST = 1 << 62


@kernel
def evaluate(s: State) -> bool:
    """Whether the draft costs at most `limit` more. If so, `delta` is the exact difference.

    It gives up as soon as the later stages cannot save enough.
    """
    m, draft = s.model, s.draft
    s.rows_written = 1
    measure_loads(s)
    pass_delays_on(s)
    for k in range(s.touched_count):
        cell = s.touched[k]
        if draft.count[cell] == 0:
            set_stream(s, cell, NONE)
        draft.cost[cell] = cell_cost(s, cell)
        s.delta += draft.cost[cell] - s.kept.cost[cell]
    if not m.has_relatedness and s.delta - s.pair_total - s.order_total > s.limit:
        return False

    locate_papers(s)
    leeway = most_relatedness_can_save(s) if m.has_relatedness else 0
    s.pair_delta = pairs_delta(s)
    s.delta += s.pair_delta
    if s.delta - s.order_total - leeway > s.limit:
        return False

    if m.has_order:
        s.order_delta = order_delta(s)
        s.delta += s.order_delta
    if m.has_relatedness:
        s.delta += relatedness_delta(s)
    return s.delta <= s.limit


@kernel
def _blank(s: State, grid: Grid) -> None:
    for cell in range(len(grid.stream)):
        grid.stream[cell] = NONE
        grid.start[cell] = s.model.block_start[s.model.block_of[cell]]
        grid.count[cell] = grid.filled[cell] = grid.cost[cell] = 0
        grid.load[cell] = grid.appeal[cell] = grid.inside[cell] = grid.cohesion[cell] = 0
    for paper in range(len(grid.cell)):
        grid.cell[paper] = grid.block[paper] = NONE
    for topic in range(len(grid.order_cost)):
        grid.order_cost[topic] = 0


@entry
def load(s: State, stream: Ints, count: Ints, papers: Ints2, pause: Ints) -> None:
    """Replace the programme and price it from nothing. Moves need every paper placed."""
    m = s.model
    _blank(s, s.kept)
    _blank(s, s.draft)
    for t in range(m.topics + 1):
        s.rooms_used[t] = s.runs[t] = 0
        for period in range(m.periods):
            s.in_period[t, period] = 0
        for block in range(m.blocks):
            s.in_block[t, block] = 0
        for room in range(m.rooms):
            s.in_room[t, room] = 0
    for t in range(m.streams):
        s.supply[t] = s.demand[t] = s.session_costs[t] = 0
    for day in range(m.days):
        s.day_filled[day] = 0
    s.total = s.pair_total = s.order_total = 0
    for cell in range(len(stream)):
        s.total += s.prices.empty[cell]
        clear(s, cell)
        set_stream(s, cell, stream[cell])
        for i in range(count[cell]):
            append(s, cell, papers[cell, i])
    for paper in range(m.papers):
        s.draft.pause[paper] = pause[paper]
    s.limit = ANY_COST
    evaluate(s)
    keep(s)
