"""Cohesion and overlap, from one walk over the neighbours of each paper that changed session."""

from __future__ import annotations

from scheduler_core.programme.engine.costs.clock import blocks_meet
from scheduler_core.programme.engine.model import NONE
from scheduler_core.programme.engine.state import State
from scheduler_core.programme.rules.coherence import COHESION_DIVISOR
from scheduler_core.search.jit import kernel


@kernel
def _halves_across_blocks(s: State, paper: int) -> int:
    """The change in overlap with the neighbours in other blocks that share time with its own."""
    m, kept, draft, halves = s.model, s.kept, s.draft, 0
    was, now = kept.block[paper], draft.block[paper]
    s.work += (m.near_start[paper + 1] - m.near_start[paper]) // 4
    for e in range(m.near_start[paper], m.near_start[paper + 1]):
        other = m.near_paper[e]
        before = kept.block[other] != was and blocks_meet(m, kept.block[other], was)
        after = draft.block[other] != now and blocks_meet(m, draft.block[other], now)
        share = 1 + (kept.cell[other] == draft.cell[other])
        halves += share * m.near_price[e] * (int(after) - int(before))
    return halves


@kernel
def relatedness_delta(s: State) -> int:
    m, kept, draft = s.model, s.kept, s.draft
    # A pair of papers that both changed session is met twice, so everything is counted in halves.
    halves = 0
    for k in range(s.touched_count):
        draft.inside[s.touched[k]] *= 2
    for k in range(s.moved_count):
        paper = s.moved[k]
        was, now = kept.cell[paper], draft.cell[paper]
        if was == now:
            continue
        old_block, new_block = kept.block[paper], draft.block[paper]
        s.work += (m.near_start[paper + 1] - m.near_start[paper]) // 4
        lost = gained = 0
        for e in range(m.near_start[paper], m.near_start[paper + 1]):
            other = m.near_paper[e]
            other_was, other_now = kept.cell[other], draft.cell[other]
            share = 1 + (other_was == other_now)
            met, meets = other_was == was, other_now == now
            lost += share * m.near_affinity[e] * met
            gained += share * m.near_affinity[e] * meets
            parallel_was = (kept.block[other] == old_block) - met
            parallel_now = (draft.block[other] == new_block) - meets
            halves += share * m.near_price[e] * (parallel_now - parallel_was)
        if m.has_overlaps:
            halves += _halves_across_blocks(s, paper)
        draft.inside[now] += gained
        if was != NONE:
            draft.inside[was] -= lost

    delta = halves // 2
    for k in range(s.touched_count):
        cell = s.touched[k]
        draft.inside[cell] //= 2
        shortfall = -(2 * draft.inside[cell] // max(1, draft.count[cell] - 1))
        for i in range(draft.count[cell]):
            shortfall += m.nearest_affinity[draft.papers[cell, i]]
        draft.cohesion[cell] = m.cohesion_weight * shortfall // COHESION_DIVISOR
        delta += draft.cohesion[cell] - kept.cohesion[cell]
    return delta


@kernel
def most_relatedness_can_save(s: State) -> int:
    """A bound on the fall in cohesion and overlap, once the moved papers are listed."""
    most = 0
    for k in range(s.touched_count):
        most += s.kept.cohesion[s.touched[k]]
    for k in range(s.moved_count):
        paper = s.moved[k]
        if s.kept.cell[paper] != s.draft.cell[paper]:
            most += s.model.near_price_sum[paper]
    return most
