"""Exchanging runs of papers. A run is a kept cell's indices from `first` up to `last`."""

from __future__ import annotations

from scheduler_core.programme.engine.draft import append_kept, clear
from scheduler_core.programme.engine.state import State
from scheduler_core.search.jit import kernel


@kernel
def chain_start(s: State, cell: int, index: int) -> int:
    """The nearest place at or before `index` that parts no requested pair."""
    row = s.kept.papers
    while (
        0 < index < s.kept.count[cell]
        and s.model.successor[row[cell, index - 1]] == row[cell, index]
    ):
        index -= 1
    return index


@kernel
def chain_end(s: State, cell: int, index: int) -> int:
    """The place after the paper at `index` and those that asked to follow it."""
    row = s.kept.papers
    index += 1
    while (
        index < s.kept.count[cell] and s.model.successor[row[cell, index - 1]] == row[cell, index]
    ):
        index += 1
    return index


@kernel
def run_size(s: State, cell: int, first: int, last: int) -> int:
    size = 0
    for i in range(first, last):
        size += s.model.size[s.kept.papers[cell, i]]
    return size


@kernel
def exchange(
    s: State, a: int, a_first: int, a_last: int, b: int, b_first: int, b_last: int
) -> bool:
    """Swap two runs, either of which may be empty. The cells' rows must not be drafted yet."""
    count = s.kept.count
    if a == b:
        if b_first < a_first or b_last < a_last:
            a_first, a_last, b_first, b_last = b_first, b_last, a_first, a_last
        if a_last > b_first:
            return False
        clear(s, a)
        append_kept(s, a, a, 0, a_first)
        append_kept(s, a, a, b_first, b_last)
        append_kept(s, a, a, a_last, b_first)
        append_kept(s, a, a, a_first, a_last)
        append_kept(s, a, a, b_last, count[a])
        return True
    growth = (b_last - b_first) - (a_last - a_first)
    if max(count[a] + growth, count[b] - growth) > s.model.width:
        return False
    _splice(s, a, a_first, a_last, b, b_first, b_last)
    _splice(s, b, b_first, b_last, a, a_first, a_last)
    return True


@kernel
def _splice(
    s: State, cell: int, first: int, last: int, source: int, since: int, until: int
) -> None:
    clear(s, cell)
    append_kept(s, cell, cell, 0, first)
    append_kept(s, cell, source, since, until)
    append_kept(s, cell, cell, last, s.kept.count[cell])
