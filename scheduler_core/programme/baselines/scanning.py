"""AllConf's ways through a neighbourhood (sections 5.4 and 6.2 to 6.4)."""

from __future__ import annotations

from scheduler_core.programme.baselines.neighbourhoods import (
    Scan,
    draft_move,
    is_source,
    next_place,
    run_length,
)
from scheduler_core.programme.engine.costs.pairs import chain_cost
from scheduler_core.programme.engine.draft import discard, keep
from scheduler_core.programme.engine.evaluate import ANY_COST, evaluate
from scheduler_core.programme.engine.model import HARD, NONE
from scheduler_core.programme.engine.state import State
from scheduler_core.search.jit import entry, kernel
from scheduler_core.search.rng import tolerance

# What follows an improvement: start again, go on, go to the next session or room; or wait for the
# best of the pass. LINKED also tries a second move after one that fails. ANNEAL may go uphill.
RESTART, CONTINUE, NEXT_SESSION, NEXT_ROOM, BEST, LINKED, ANNEAL = range(7)


@kernel
def _keeps_invariants(s: State) -> bool:
    """In section 5.2 no move breaks H3, H6 or H7, even to mend a clash."""
    for k in range(s.touched_count):
        cell = s.touched[k]
        if s.draft.cost[cell] // HARD > s.kept.cost[cell] // HARD:
            return False
    m, parted = s.model, 0
    for k in range(s.moved_count):
        paper = s.moved[k]
        for first, second in ((paper, m.successor[paper]), (m.predecessor[paper], paper)):
            if first != NONE and second != NONE and (first == paper or s.is_moved[first] != s.turn):
                parted += chain_cost(s, s.draft, first, second) // HARD
                parted -= chain_cost(s, s.kept, first, second) // HARD
    return parted <= 0


@kernel
def _price(s: State, scan: Scan, source: int, target: int, length: int, limit: int) -> bool:
    """Whether the move exists and costs at most `limit`. If so, its draft is left standing."""
    s.limit = limit
    if draft_move(s, scan, source, target, length):
        scan.tried += 1
        # A move that is taken back may have mended what it now breaks again.
        if evaluate(s) and (limit == ANY_COST or _keeps_invariants(s)):
            return True
    if s.touched_count:
        discard(s)
    return False


@kernel
def _second_move(s: State, scan: Scan, first_place: int, limit: int) -> bool:
    """Make a move that starts in this place's session and costs at most `limit`, if any does."""
    width = s.model.width
    source, end = first_place - first_place % width, len(scan.cells) * width
    while source // width == first_place // width:
        if is_source(s, scan, source):
            target, length = 0, run_length(s, scan, source)
            while target < end:
                if _price(s, scan, source, target, length, limit):
                    keep(s)
                    return True
                target = next_place(s, scan, target)
        source = next_place(s, scan, source)
    return False


@kernel
def _linked_moves(s: State, scan: Scan, length: int) -> bool:
    """Keep the move if it improves, alone or with a second one from a session that it touched."""
    if not _price(s, scan, scan.source, scan.target, length, HARD // 2):
        return False
    rise = s.delta
    keep(s)
    if rise < 0 or _second_move(s, scan, scan.source, -rise - 1):
        return True
    if _second_move(s, scan, scan.target, -rise - 1):
        return True
    _price(s, scan, scan.target, scan.source, length, ANY_COST)
    keep(s)
    return False


@kernel
def _try_target(s: State, scan: Scan, mode: int, temperature: float) -> bool:
    length = run_length(s, scan, scan.source)
    if mode == LINKED:
        return _linked_moves(s, scan, length)
    limit = tolerance(s.rng, temperature) if mode == ANNEAL else scan.best_delta - 1
    if not _price(s, scan, scan.source, scan.target, length, limit):
        return False
    if mode == BEST:
        scan.best_delta, scan.best_source, scan.best_target = s.delta, scan.source, scan.target
        discard(s)
        return False
    keep(s)
    return True


@entry
def resume(s: State, scan: Scan, mode: int, temperature: float, work: int) -> bool:
    """Scan until the pass ends (True) or `work` is spent. `has_moved` tells how the pass went."""
    width = s.model.width
    end = len(scan.cells) * width
    s.work = 0
    while scan.source < end:
        if s.work >= work:
            return False
        if scan.target >= end or (scan.target == 0 and not is_source(s, scan, scan.source)):
            scan.source, scan.target = next_place(s, scan, scan.source), 0
            continue
        moved = _try_target(s, scan, mode, temperature)
        scan.target = next_place(s, scan, scan.target)
        if not moved:
            continue
        scan.has_moved = 1
        if mode in (RESTART, LINKED):
            return True
        if mode == NEXT_SESSION:
            scan.source, scan.target = (scan.source // width + 1) * width, 0
        elif mode == NEXT_ROOM:
            scan.source, scan.target = scan.row_end[scan.source // width] * width, 0
        elif not is_source(s, scan, scan.source):
            scan.target = end
    if scan.best_delta < 0:
        length = run_length(s, scan, scan.best_source)
        _price(s, scan, scan.best_source, scan.best_target, length, ANY_COST)
        keep(s)
        scan.has_moved = 1
    return True
