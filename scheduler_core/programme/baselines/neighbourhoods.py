"""AllConf's neighbourhoods A to D (Uehara, Taoka and Watanabe, sections 5.2 and 6.1).

A place is a cell's rank in scan order (day, room, block) times the model's width, plus an index.
"""

from __future__ import annotations

from scheduler_core.programme.engine.attribution import (
    attributed_paper_cost,
    attributed_session_cost,
)
from scheduler_core.programme.engine.costs.contents import repeats_cost
from scheduler_core.programme.engine.costs.sessions import accepts, may_join
from scheduler_core.programme.engine.draft import set_stream, touch
from scheduler_core.programme.engine.model import NONE
from scheduler_core.programme.engine.moves.runs import exchange
from scheduler_core.programme.engine.state import State
from scheduler_core.search.bundle import Bundle, Ints
from scheduler_core.search.jit import kernel, leaf

A, B, C, D = range(4)


class Scan(Bundle):
    """Where a scan stands, so that it can go on after a look at the clock."""

    # By rank: the cell, and the rank at which the next room or day starts.
    cells: Ints
    row_end: Ints
    neighbourhood: int = A
    source: int = 0
    target: int = 0
    # Whether this pass has moved, and the best move that it has seen.
    has_moved: int = 0
    best_delta: int = 0
    best_source: int = 0
    best_target: int = 0
    tried: int = 0


@leaf
def paper_at(s: State, scan: Scan, place: int) -> int:
    cell, index = scan.cells[place // s.model.width], place % s.model.width
    return s.kept.papers[cell, index] if index < s.kept.count[cell] else NONE


@leaf
def next_place(s: State, scan: Scan, place: int) -> int:
    """The session's next paper, or else the start of the next session."""
    rank = place // s.model.width
    more = scan.neighbourhood != C and place % s.model.width + 1 < s.kept.count[scan.cells[rank]]
    return place + 1 if more else (rank + 1) * s.model.width


@kernel
def _violates(s: State, paper: int) -> bool:
    cell = s.kept.cell[paper]
    if s.model.has_relatedness or s.kept.order_cost[s.model.topic_of[s.kept.stream[cell]]]:
        return True
    return attributed_paper_cost(s, paper) > 0 or repeats_cost(s, cell) > 0


@kernel
def _is_chained(s: State, paper: int) -> bool:
    return s.model.successor[paper] != NONE or s.model.predecessor[paper] != NONE


@kernel
def is_source(s: State, scan: Scan, place: int) -> bool:
    """Only what takes part in a violation is moved."""
    cell, paper = scan.cells[place // s.model.width], paper_at(s, scan, place)
    if scan.neighbourhood == C:
        if paper == NONE:
            return s.prices.empty[cell] > 0
        violates = attributed_session_cost(s, cell) + s.kept.cost[cell] > 0
        for i in range(s.kept.count[cell]):
            violates = violates or _violates(s, s.kept.papers[cell, i])
        return violates
    if paper == NONE:
        return False
    if scan.neighbourhood != B:
        return not _is_chained(s, paper) and _violates(s, paper)
    if s.model.predecessor[paper] != NONE or s.model.successor[paper] == NONE:
        return False
    while paper != NONE and not _violates(s, paper):
        paper = s.model.successor[paper]
    return paper != NONE


@kernel
def _put(s: State, scan: Scan, place: int, paper: int) -> None:
    cell, index = scan.cells[place // s.model.width], place % s.model.width
    touch(s, cell)
    s.rows_written = 1
    s.draft.filled[cell] += s.model.size[paper] - s.model.size[s.draft.papers[cell, index]]
    s.draft.papers[cell, index] = paper


@kernel
def _run_end(s: State, scan: Scan, place: int, length: int) -> int:
    """The last place of a run in one room and day that splits no chain, or NONE."""
    end = scan.row_end[place // s.model.width] * s.model.width
    paper = paper_at(s, scan, place)
    if paper == NONE or s.model.predecessor[paper] != NONE:
        return NONE
    for _ in range(length - 1):
        place = next_place(s, scan, place)
        paper = paper_at(s, scan, place) if place < end else NONE
        if paper == NONE:
            return NONE
    return place if s.model.successor[paper] == NONE else NONE


@kernel
def run_length(s: State, scan: Scan, place: int) -> int:
    """How many papers a move of B takes from this source; 1 for the others."""
    paper, length = paper_at(s, scan, place), 1
    while scan.neighbourhood == B and s.model.successor[paper] != NONE:
        paper = s.model.successor[paper]
        length += 1
    return length


@kernel
def _swap_runs(s: State, scan: Scan, one: int, other: int, length: int) -> bool:
    one_end, other_end = _run_end(s, scan, one, length), _run_end(s, scan, other, length)
    if one_end == NONE or other_end == NONE or (one <= other_end and other <= one_end):
        return False
    for _ in range(length):
        a, b = paper_at(s, scan, one), paper_at(s, scan, other)
        here, there = s.kept.stream[s.kept.cell[a]], s.kept.stream[s.kept.cell[b]]
        if here != there and not (may_join(s, a, there) and may_join(s, b, here)):
            return False
        _put(s, scan, one, b)
        _put(s, scan, other, a)
        one, other = next_place(s, scan, one), next_place(s, scan, other)
    return True


@kernel
def _swap_sessions(s: State, a: int, b: int) -> bool:
    count = s.kept.count
    if a == b or count[a] + count[b] == 0 or not (s.model.is_open[a] and s.model.is_open[b]):
        return False
    for cell, other in ((a, b), (b, a)):
        if count[cell] and not accepts(s, s.kept.stream[cell], other):
            return False
    set_stream(s, a, s.kept.stream[b])
    set_stream(s, b, s.kept.stream[a])
    return exchange(s, a, 0, count[a], b, 0, count[b])


@kernel
def _insert(s: State, scan: Scan, source: int, target: int) -> bool:
    """Move a paper within its room, day and topic; the topic's papers in between close up."""
    width, paper, other = s.model.width, paper_at(s, scan, source), paper_at(s, scan, target)
    if source == target or other == NONE:
        return False
    topic = s.kept.stream[s.kept.cell[paper]]
    if scan.row_end[source // width] != scan.row_end[target // width]:
        return False
    if s.kept.stream[s.kept.cell[other]] != topic:
        return False
    step, gap = 1 if target > source else -1, source
    for place in range(source + step, target + step, step):
        other = paper_at(s, scan, place)
        if other != NONE and s.kept.stream[s.kept.cell[other]] == topic:
            _put(s, scan, gap, other)
            gap = place
    _put(s, scan, target, paper)
    return True


@kernel
def draft_move(s: State, scan: Scan, source: int, target: int, length: int) -> bool:
    """False where the neighbourhood has no such move. From target to source undoes it."""
    s.work += 2
    if scan.neighbourhood == C:
        width = s.model.width
        return _swap_sessions(s, scan.cells[source // width], scan.cells[target // width])
    if scan.neighbourhood == D:
        return _insert(s, scan, source, target)
    return _swap_runs(s, scan, source, target, length)
