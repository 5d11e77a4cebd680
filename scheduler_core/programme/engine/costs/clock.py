"""When sessions start and where papers stand, as `timetable.py` has it."""

from __future__ import annotations

from scheduler_core.programme.engine.draft import touch
from scheduler_core.programme.engine.model import NONE
from scheduler_core.programme.engine.state import Grid, State
from scheduler_core.search.jit import kernel, leaf


@leaf
def may_run_late(s: State, cell: int) -> bool:
    block = s.model.block_of[cell]
    return (
        s.draft.filled[cell] > s.model.usual[block]
        or s.draft.start[cell] > s.model.block_start[block]
    )


@kernel
def session_end(s: State, cell: int) -> int:
    m, draft = s.model, s.draft
    block, load = m.block_of[cell], draft.filled[cell]
    if m.posters[block]:
        return draft.start[cell] + 60 * m.minutes[block]
    if m.has_pauses and load < m.usual[block]:
        for i in range(draft.count[cell]):
            load += draft.pause[draft.papers[cell, i]]
        load = min(load, m.usual[block])
    minutes = (load * m.minutes[block] + m.usual[block] - 1) // m.usual[block]
    return draft.start[cell] + 60 * minutes


@kernel
def pass_delays_on(s: State) -> None:
    """Start each touched cell's followers in its room late enough, touching those that change."""
    m, draft = s.model, s.draft
    for k in range(s.touched_count):
        cell = s.touched[k]
        while m.rest[m.block_of[cell]] != NONE:
            block = m.block_of[cell]
            start = m.block_start[block + 1]
            if draft.count[cell] and may_run_late(s, cell):
                start = max(start, session_end(s, cell) + m.rest[block])
            cell += m.rooms
            if draft.start[cell] == start:
                break
            touch(s, cell)
            draft.start[cell] = start


@kernel
def locate_papers(s: State) -> None:
    """Write the place of each paper in a touched cell, and list those that changed."""
    m, draft = s.model, s.draft
    for k in range(s.touched_count):
        cell = s.touched[k]
        block, count = m.block_of[cell], draft.count[cell]
        seconds = 0 if m.posters[block] else m.slot_seconds[block]
        spare, slot = max(0, m.usual[block] - draft.filled[cell]), 0
        for i in range(count):
            paper = draft.papers[cell, i]
            pause = min(spare, draft.pause[paper])
            spare -= pause
            slot += pause
            begin, is_last = draft.start[cell] + slot * seconds, int(i == count - 1)
            draft.block[paper] = block
            if (
                draft.cell[paper] != cell
                or draft.slot[paper] != slot
                or draft.begin[paper] != begin
                or draft.index[paper] != i
                or draft.is_last[paper] != is_last
            ):
                draft.cell[paper], draft.index[paper], draft.is_last[paper] = cell, i, is_last
                draft.slot[paper], draft.begin[paper] = slot, begin
                s.is_moved[paper] = s.turn
                s.moved[s.moved_count] = paper
                s.moved_count += 1
            slot += m.slots[paper]


@kernel
def shared_seconds(s: State, grid: Grid, one: int, other: int) -> int:
    """How long two talks both run; not positive where they do not."""
    m = s.model
    a, b = grid.block[one], grid.block[other]
    one_lasts = 60 * m.minutes[a] if m.posters[a] else m.slots[one] * m.slot_seconds[a]
    other_lasts = 60 * m.minutes[b] if m.posters[b] else m.slots[other] * m.slot_seconds[b]
    end = min(grid.begin[one] + one_lasts, grid.begin[other] + other_lasts)
    return end - max(grid.begin[one], grid.begin[other])


@kernel
def shared_slots(s: State, grid: Grid, one: int, other: int) -> int:
    """For two talks of one block."""
    seconds, block = shared_seconds(s, grid, one, other), grid.block[one]
    if seconds <= 0:
        return 0
    length = s.model.slot_seconds[block]
    return 1 if s.model.posters[block] else (seconds + length - 1) // length
