"""When sessions start and where papers stand, as `timetable.py` has it."""

from __future__ import annotations

from scheduler_core.programme.engine.draft import touch
from scheduler_core.programme.engine.model import NONE, Model
from scheduler_core.programme.engine.state import Grid, State
from scheduler_core.search.jit import kernel, leaf


@leaf
def blocks_meet(m: Model, a: int, b: int) -> bool:
    """Whether two blocks share time. NONE meets only itself."""
    if a == b or not m.has_overlaps or min(a, b) == NONE:
        return a == b
    return m.block_start[a] < m.block_end[b] and m.block_start[b] < m.block_end[a]


@leaf
def load_of(m: Model, paper: int, block: int) -> int:
    """In seconds, or in boards."""
    if m.posters[block]:
        return m.slots[paper]
    return m.seconds[paper] if m.seconds[paper] else m.slots[paper] * m.slot_seconds[block]


@leaf
def end_of(m: Model, grid: Grid, paper: int) -> int:
    block = grid.block[paper]
    whole = m.block_end[block] - m.block_start[block]
    return grid.begin[paper] + (whole if m.posters[block] else load_of(m, paper, block))


@leaf
def spare_steps(m: Model, grid: Grid, cell: int) -> int:
    """The slots, minutes or boards that are free for pauses."""
    return max(0, m.usual_load[cell] - grid.load[cell]) // m.step[m.block_of[cell]]


@kernel
def measure_loads(s: State) -> None:
    m, draft = s.model, s.draft
    for k in range(s.touched_count):
        cell = s.touched[k]
        block = m.block_of[cell]
        if m.in_minutes:
            draft.load[cell] = 0
            for i in range(draft.count[cell]):
                draft.load[cell] += load_of(m, draft.papers[cell, i], block)
        else:
            draft.load[cell] = draft.filled[cell] * m.step[block]


@leaf
def may_run_late(s: State, cell: int) -> bool:
    return (
        s.draft.load[cell] > s.model.usual_load[cell]
        or s.draft.start[cell] > s.model.block_start[s.model.block_of[cell]]
    )


@kernel
def session_end(s: State, cell: int) -> int:
    m, draft = s.model, s.draft
    block, pauses = m.block_of[cell], 0
    if m.posters[block]:
        return draft.start[cell] + m.block_end[block] - m.block_start[block]
    if m.has_pauses:
        for i in range(draft.count[cell]):
            pauses += draft.pause[draft.papers[cell, i]]
        pauses = min(pauses, spare_steps(m, draft, cell))
    return draft.start[cell] + (draft.load[cell] + pauses * m.step[block] + 59) // 60 * 60


@kernel
def pass_delays_on(s: State) -> None:
    """Start each touched cell's followers in its room late enough, touching those that change."""
    m, draft = s.model, s.draft
    for k in range(s.touched_count):
        cell = s.touched[k]
        while m.rest[cell] != NONE:
            start = m.block_start[m.block_of[m.following[cell]]]
            if draft.count[cell] and may_run_late(s, cell):
                start = max(start, session_end(s, cell) + m.rest[cell])
            cell = m.following[cell]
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
        spare, offset = spare_steps(m, draft, cell) if m.has_pauses else 0, 0
        for i in range(count):
            paper = draft.papers[cell, i]
            pause = min(spare, draft.pause[paper])
            spare -= pause
            offset += pause * m.step[block]
            begin = draft.start[cell] + (0 if m.posters[block] else offset)
            is_last = int(i == count - 1)
            draft.block[paper] = block
            if (
                draft.cell[paper] != cell
                or draft.offset[paper] != offset
                or draft.begin[paper] != begin
                or draft.index[paper] != i
                or draft.is_last[paper] != is_last
            ):
                draft.cell[paper], draft.index[paper], draft.is_last[paper] = cell, i, is_last
                draft.offset[paper], draft.begin[paper] = offset, begin
                s.is_moved[paper] = s.turn
                s.moved[s.moved_count] = paper
                s.moved_count += 1
            offset += load_of(m, paper, block)


@kernel
def shared_seconds(s: State, grid: Grid, one: int, other: int) -> int:
    """How long two talks both run; not positive where they do not."""
    end = min(end_of(s.model, grid, one), end_of(s.model, grid, other))
    return end - max(grid.begin[one], grid.begin[other])


@kernel
def shared_slots(s: State, grid: Grid, one: int, other: int) -> int:
    m, seconds = s.model, shared_seconds(s, grid, one, other)
    if seconds <= 0:
        return 0
    a, b = grid.block[one], grid.block[other]
    length = max(m.slot_seconds[a], m.slot_seconds[b])
    return 1 if m.posters[a] or m.posters[b] else (seconds + length - 1) // length
