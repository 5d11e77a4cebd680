"""Audiences that outgrow their rooms, and days that are fuller than the others."""

from __future__ import annotations

from scheduler_core.programme.engine.model import AUDIENCE, SPREAD
from scheduler_core.programme.engine.state import Grid, State
from scheduler_core.programme.rules.audience import STANDING_UNIT
from scheduler_core.search.jit import kernel


@kernel
def _block_appeal(s: State, grid: Grid, block: int) -> int:
    total, rooms = 0, s.model.rooms
    for cell in range(block * rooms, (block + 1) * rooms):
        total += grid.appeal[cell]
    return total


@kernel
def _standing(s: State, grid: Grid, block: int) -> int:
    """The people without a seat in a block's sessions, in STANDING_UNITs."""
    m = s.model
    total, count = _block_appeal(s, grid, block), 0
    for e in range(m.overlap_start[block], m.overlap_start[block + 1]):
        total += _block_appeal(s, grid, m.overlap[e])
    for room in range(m.rooms if total else 0):
        drawn, seats = m.attendance * grid.appeal[block * m.rooms + room], m.seats[room]
        if seats and drawn > seats * total:
            count += (drawn // total - seats + STANDING_UNIT - 1) // STANDING_UNIT
    return count


@kernel
def _standing_change(s: State, block: int) -> int:
    if s.is_block_priced[block] == s.turn or s.model.posters[block]:
        return 0
    s.is_block_priced[block] = s.turn
    s.work += s.model.rooms // 2
    return _standing(s, s.draft, block) - _standing(s, s.kept, block)


@kernel
def audience_delta(s: State) -> int:
    """A session's share of the audience changes with every session that runs beside it."""
    m, draft, change = s.model, s.draft, 0
    for k in range(s.touched_count):
        cell = s.touched[k]
        draft.appeal[cell] = 0
        for i in range(draft.count[cell]):
            draft.appeal[cell] += m.appeal[draft.papers[cell, i]]
    for k in range(s.touched_count):
        cell = s.touched[k]
        if draft.appeal[cell] != s.kept.appeal[cell]:
            block = m.block_of[cell]
            change += _standing_change(s, block)
            for e in range(m.overlap_start[block], m.overlap_start[block + 1]):
                change += _standing_change(s, m.overlap[e])
    return s.prices.rule[AUDIENCE] * change


@kernel
def _talks_over(s: State, day: int, filled: int) -> int:
    m = s.model
    return (max(0, filled - m.day_limit[day]) + m.rough_slot - 1) // m.rough_slot


@kernel
def spread_delta(s: State) -> int:
    m, change = s.model, 0
    for day in range(m.days):
        filled = s.day_filled[day]
        for k in range(s.touched_count):
            cell = s.touched[k]
            if m.day_of[cell] == day:
                filled += s.draft.filled[cell] - s.kept.filled[cell]
        change += _talks_over(s, day, filled) - _talks_over(s, day, s.day_filled[day])
    return s.prices.rule[SPREAD] * change
