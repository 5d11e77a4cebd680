"""What a session costs by which papers it holds together, and in which order."""

from __future__ import annotations

from scheduler_core.programme.engine.model import (
    AFFILIATION,
    AUTHOR_APART,
    AUTHOR_REPEATS,
    NONE,
    SPEAKER_BOARDS,
    Model,
)
from scheduler_core.programme.engine.state import State
from scheduler_core.programme.rules.coherence import OVERLAP_DIVISOR
from scheduler_core.search.jit import kernel


@kernel
def repeats_cost(s: State, cell: int) -> int:
    """Authors and affiliations that come up again in the session."""
    m, price = s.model, s.prices.rule
    s.stamp += 1
    stamp, cost = s.stamp, 0
    for i in range(s.draft.count[cell]):
        paper = s.draft.papers[cell, i]
        repeats = apart = False
        for e in range(m.author_start[paper], m.author_start[paper + 1]):
            author = m.author[e]
            if s.person_stamp[author] == stamp:
                repeats = True
                apart |= s.person_index[author] != i - 1
            s.person_stamp[author], s.person_index[author] = stamp, i
        if (
            repeats
            and not m.is_poster[paper]
            and m.predecessor[paper] != s.draft.papers[cell, i - 1]
        ):
            cost += price[AUTHOR_REPEATS]
        if apart:
            cost += price[AUTHOR_APART]
        for e in range(m.affiliation_start[paper], m.affiliation_start[paper + 1]):
            own = m.affiliation[e]
            if s.affiliation_stamp[own] != stamp:
                s.affiliation_stamp[own], s.affiliation_count[own] = stamp, 0
            s.affiliation_count[own] += 1
            if s.affiliation_count[own] > m.affiliation_limit:
                cost += price[AFFILIATION]
    return cost


@kernel
def mixing_cost(s: State, cell: int) -> int:
    """Of each two categories that do not belong together, the one with fewer papers counts."""
    m, held, kinds = s.model, s.category_count, 0
    for i in range(s.draft.count[cell]):
        category = m.category[s.draft.papers[cell, i]]
        if held[category] == 0:
            s.categories[kinds] = category
            kinds += 1
        held[category] += 1
    cost = 0
    for j in range(kinds):
        one = s.categories[j]
        for k in range(j + 1, kinds):
            rule = m.separating_rule[one, s.categories[k]]
            if rule != NONE:
                cost += s.prices.rule[rule] * min(held[one], held[s.categories[k]])
        held[one] = 0
    return cost


@kernel
def _affinity(m: Model, paper: int, other: int) -> int:
    low, high = m.near_start[paper], m.near_start[paper + 1]
    while low < high:
        middle = (low + high) // 2
        if m.sorted_paper[middle] == other:
            return m.sorted_affinity[middle]
        low, high = (middle + 1, high) if m.sorted_paper[middle] < other else (low, middle)
    return 0


@kernel
def boards_cost(s: State, cell: int) -> int:
    """A speaker's posters that stand apart, and neighbours that differ in subject."""
    m, row = s.model, s.draft.papers
    s.stamp += 1
    s.work += 2 * s.draft.count[cell]
    apart = shortfall = 0
    for i in range(s.draft.count[cell]):
        paper = row[cell, i]
        speaker = m.speaker[paper]
        if speaker != NONE:
            apart += s.person_stamp[speaker] == s.stamp and s.person_index[speaker] != i - 1
            s.person_stamp[speaker], s.person_index[speaker] = s.stamp, i
        if i and m.boards_weight:
            shortfall += m.nearest_affinity[paper] - _affinity(m, row[cell, i - 1], paper)
    return s.prices.rule[SPEAKER_BOARDS] * apart + m.boards_weight * shortfall // OVERLAP_DIVISOR
