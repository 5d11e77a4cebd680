"""Packing the pool into a stream's sessions, which `own_cells` lists.

`matrix` holds what each entry costs in each session, a row for each entry.
"""

from __future__ import annotations

from scheduler_core.programme.engine.costs.sessions import rough_length_cost
from scheduler_core.programme.engine.evaluate import ANY_COST
from scheduler_core.programme.engine.model import NONE
from scheduler_core.programme.engine.moves.pool import entry_cost, insert
from scheduler_core.programme.engine.state import State
from scheduler_core.search.jit import kernel, leaf
from scheduler_core.search.rng import below


@kernel
def pack(s: State, cells: int, in_order: bool) -> bool:
    entries = s.pool_count
    if cells == 0 or (entries + 1) * (cells + 1) > len(s.matrix):
        return False
    for i in range(entries):
        s.work += 2 * cells
        cheapest = ANY_COST
        for k in range(cells):
            s.matrix[i * cells + k] = entry_cost(s, i, s.own_cells[k])
            cheapest = min(cheapest, s.matrix[i * cells + k])
        s.allowance -= cheapest
        if s.allowance < 0:
            return False
        s.pool_choice[i] = 0
    if cells > 1 and in_order:
        if not _split_in_order(s, cells):
            return False
    elif cells > 1:
        _assign_greedily(s, cells)
        _improve_by_swaps(s, cells)
    for i in range(entries):  # noqa: SIM110
        if not insert(s, i, s.own_cells[s.pool_choice[i]]):
            return False
    return True


@leaf
def _overflow_cost(s: State, k: int, size: int) -> int:
    """What it costs to put this much more into the k-th session."""
    if size <= s.room_left[k]:
        return 0
    cell = s.own_cells[k]
    filled = s.model.usual[cell] - s.room_left[k]
    before = rough_length_cost(s, cell, max(filled, s.model.usual[cell]))
    return rough_length_cost(s, cell, filled + size) - before


@kernel
def _assign_greedily(s: State, cells: int) -> None:
    """Longest entries first, each to its cheapest session."""
    entries, longest = s.pool_count, 0
    for k in range(cells):
        cell = s.own_cells[k]
        s.room_left[k] = s.model.usual[cell] - s.draft.filled[cell]
    for i in range(entries):
        longest = max(longest, s.pool_size[i])
    first_entry, first_cell = below(s.rng, entries), below(s.rng, cells)
    while longest:
        size, longest = longest, 0
        for n in range(first_entry, first_entry + entries):
            i = n if n < entries else n - entries
            if s.pool_size[i] < size:
                longest = max(longest, s.pool_size[i])
            elif s.pool_size[i] == size:
                best, least = 0, ANY_COST
                for j in range(first_cell, first_cell + cells):
                    k = j if j < cells else j - cells
                    cost = s.matrix[i * cells + k] + _overflow_cost(s, k, size)
                    if cost < least:
                        best, least = k, cost
                s.pool_choice[i] = best
                s.room_left[best] -= size


@kernel
def _improve_by_swaps(s: State, cells: int) -> None:
    cost, choice = s.matrix, s.pool_choice
    improved = True
    while improved:
        improved = False
        for i in range(s.pool_count):
            if cost[i * cells + choice[i]] == 0:
                continue
            s.work += s.pool_count // 4
            for j in range(s.pool_count):
                a, b = choice[i], choice[j]
                gain = cost[i * cells + a] - cost[i * cells + b]
                if gain > 0 and gain + cost[j * cells + b] - cost[j * cells + a] > 0:
                    growth = s.pool_size[i] - s.pool_size[j]
                    if growth == 0 or (growth <= s.room_left[b] and -growth <= s.room_left[a]):
                        choice[i], choice[j] = b, a
                        s.room_left[a] += growth
                        s.room_left[b] -= growth
                        improved = True


@kernel
def _split_in_order(s: State, cells: int) -> bool:
    """Cut the pool into one stretch for each empty session, at least cost.

    Row k of `least` holds the cost of putting the first i entries into the first k sessions.
    """
    m, entries = s.model, s.pool_count
    width, least = entries + 1, s.least
    for i in range(width * (cells + 1)):
        least[i] = ANY_COST
    least[0] = 0
    for k in range(cells):
        cell = s.own_cells[k]
        # Ties go to fuller or emptier sessions at random.
        ties = below(s.rng, 2)
        s.work += width
        for first in range(width):
            so_far, last, size = least[k * width + first], first, 0
            while so_far < ANY_COST:
                cost, at = so_far + rough_length_cost(s, cell, size), (k + 1) * width + last
                if cost < least[at] + ties:
                    least[at], s.trail[at] = cost, first
                if last == entries or size >= m.capacity[cell]:
                    break
                so_far += s.matrix[last * cells + k]
                size += s.pool_size[last]
                last += 1
    last = entries
    if least[cells * width + last] >= ANY_COST:
        return False
    for k in range(cells - 1, NONE, -1):
        first = s.trail[(k + 1) * width + last]
        for i in range(first, last):
            s.pool_choice[i] = k
        last = first
    return True
