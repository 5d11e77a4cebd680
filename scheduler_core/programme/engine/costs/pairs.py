"""What depends on papers' exact places: clashes, requests to follow, and keeping one's slot."""

from __future__ import annotations

from scheduler_core.programme.engine.costs.clock import blocks_meet, shared_seconds, shared_slots
from scheduler_core.programme.engine.costs.crowding import audience_delta, spread_delta
from scheduler_core.programme.engine.costs.links import groups_delta, links_cost
from scheduler_core.programme.engine.model import (
    BROKEN_CHAIN,
    NONE,
    SPEAKER_CLASH,
    SPLIT_CHAIN,
    STABILITY,
)
from scheduler_core.programme.engine.state import Grid, State
from scheduler_core.programme.rules.placement import NEW_SLOT
from scheduler_core.search.jit import kernel, leaf


@kernel
def _clash_cost(s: State, grid: Grid, paper: int, edge: int) -> int:
    m, prices = s.model, s.prices
    other = m.clash_paper[edge]
    here, there = grid.cell[paper], grid.cell[other]
    if here == there:
        return 0
    speaker = m.clash_speaker[edge] * prices.rule[SPEAKER_CLASH]
    if not blocks_meet(m, grid.block[paper], grid.block[other]):
        elsewhere = m.room_of[here] != m.room_of[there]
        return speaker if elsewhere and shared_seconds(s, grid, paper, other) > 0 else 0
    slots = shared_slots(s, grid, paper, other) if prices.clash_slot[edge] else 0
    return speaker + prices.clash_block[edge] + prices.clash_slot[edge] * slots


@kernel
def chain_cost(s: State, grid: Grid, first: int, second: int) -> int:
    cell = grid.cell[first]
    if cell == NONE or grid.cell[second] == NONE:
        return 0
    if grid.cell[second] == cell and grid.index[second] == grid.index[first] + 1:
        return 0
    follows = grid.cell[second] == s.model.following[cell]
    if follows and grid.is_last[first] and grid.index[second] == 0:
        return s.prices.rule[SPLIT_CHAIN]
    return s.prices.rule[BROKEN_CHAIN]


@leaf
def pair_cost(s: State, grid: Grid, paper: int) -> int:
    """The paper's cost with all others, but for moved ones of lower number, which count it."""
    m, cost = s.model, 0
    block = grid.block[paper]
    if block == NONE:
        return 0
    for e in range(m.clash_start[paper], m.clash_start[paper + 1]):
        other = m.clash_paper[e]
        close = blocks_meet(m, grid.block[other], block) or m.clash_speaker[e] == 1
        if close and grid.block[other] != NONE and (other > paper or s.is_moved[other] != s.turn):
            cost += _clash_cost(s, grid, paper, e)
    if m.successor[paper] != NONE:
        cost += chain_cost(s, grid, paper, m.successor[paper])
    if m.predecessor[paper] != NONE and s.is_moved[m.predecessor[paper]] != s.turn:
        cost += chain_cost(s, grid, m.predecessor[paper], paper)
    if m.has_anchors and m.previous_cell[paper] != NONE:
        shifted = (
            m.block_of[m.previous_cell[paper]] == block
            and m.previous_offset[paper] != grid.offset[paper]
        )
        cost += s.prices.rule[STABILITY] * NEW_SLOT * shifted
    return cost + links_cost(s, grid, paper) if m.has_links else cost


@kernel
def pairs_delta(s: State) -> int:
    delta = 0
    for k in range(s.moved_count):
        delta += pair_cost(s, s.draft, s.moved[k])
        if s.pair_total:
            delta -= pair_cost(s, s.kept, s.moved[k])
    if s.model.groups:
        delta += groups_delta(s)
    if s.model.attendance:
        delta += audience_delta(s)
    return delta + spread_delta(s) if s.model.days else delta
