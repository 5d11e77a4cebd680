"""Rules between two papers, a speaker's fixed items, and keeping a group together."""

from __future__ import annotations

from scheduler_core.programme.engine.costs.clock import blocks_meet, end_of
from scheduler_core.programme.engine.model import (
    DIFFERENT_SESSIONS,
    EARLIER,
    GROUP,
    NONE,
    NOT_PARALLEL,
    SAME_SESSION,
    SPEAKER_CLASH,
)
from scheduler_core.programme.engine.state import Grid, State
from scheduler_core.search.jit import kernel


@kernel
def _breaches(s: State, grid: Grid, relation: int, first: int, second: int) -> int:
    together = grid.cell[first] == grid.cell[second]
    if relation == SAME_SESSION:
        return int(not together)
    if relation == DIFFERENT_SESSIONS:
        return int(together)
    if relation == NOT_PARALLEL:
        return int(not together and blocks_meet(s.model, grid.block[first], grid.block[second]))
    if relation == EARLIER:
        return int(end_of(s.model, grid, first) > grid.begin[second])
    return s.model.poster_delay[grid.block[first], grid.block[second]]


@kernel
def links_cost(s: State, grid: Grid, paper: int) -> int:
    """For a placed paper. A link to a moved paper of lower number is left for that one to count."""
    m, cost = s.model, 0
    for e in range(m.link_start[paper], m.link_start[paper + 1]):
        other = m.link_paper[e]
        if grid.block[other] != NONE and (other > paper or s.is_moved[other] != s.turn):
            first, second = (paper, other) if m.link_is_first[e] else (other, paper)
            cost += s.prices.link[e] * _breaches(s, grid, m.link_relation[e], first, second)
    for e in range(m.engaged_start[paper], m.engaged_start[paper + 1]):
        if grid.begin[paper] < m.engaged_until[e] and m.engaged_from[e] < end_of(m, grid, paper):
            cost += s.prices.rule[SPEAKER_CLASH]
    return cost


@kernel
def group_cost(s: State, grid: Grid, group: int) -> int:
    """Each session beyond those needed, and each that does not run on from the last."""
    m = s.model
    s.stamp += 1
    cells = run_on = 0
    for e in range(m.group_start[group], m.group_start[group + 1]):
        cell = grid.cell[m.group_member[e]]
        if cell != NONE and s.cell_stamp[cell] != s.stamp:
            s.cell_stamp[cell], s.own_cells[cells] = s.stamp, cell
            cells += 1
    for k in range(cells):
        following = m.following[s.own_cells[k]]
        run_on += following != NONE and s.cell_stamp[following] == s.stamp
    count = max(0, cells - m.group_sessions[group]) + cells - run_on - 1
    return s.prices.rule[GROUP] * max(0, count)


@kernel
def groups_delta(s: State) -> int:
    delta = 0
    for k in range(s.moved_count):
        group = s.model.group[s.moved[k]]
        if group != NONE and s.is_group_priced[group] != s.turn:
            s.is_group_priced[group] = s.turn
            delta += group_cost(s, s.draft, group) - group_cost(s, s.kept, group)
    return delta
