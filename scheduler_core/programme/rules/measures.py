"""Measures by which two programmes for the same papers are compared."""

from __future__ import annotations

from collections import Counter
from itertools import combinations
from math import comb

from scheduler_core.programme.problem.clock import span_of
from scheduler_core.programme.problem.facts import Facts
from scheduler_core.programme.problem.timetable import Timetable


def count_clashes(facts: Facts, timetable: Timetable) -> int:
    """Counted here, as the report has none where the organiser turned the rule off."""
    pairs: set[tuple[str, str]] = set()
    for own in (own for own in facts.people.papers.values() if len(own) > 1):
        placed = [(i, timetable.talks[i].session.cell) for i in own if i in timetable.talks]
        for (a, one), (b, other) in combinations(placed, 2):
            if facts.cells.parallel(one, other):
                pairs.add((a, b))
    return len(pairs) + sum(
        facts.cells.span[timetable.talks[i].session.block].meets(span_of(item))
        for i, item, _ in facts.conflicts.engaged
        if i in timetable.talks
    )


def agreement(one: Timetable, other: Timetable) -> float:
    """The share of the second programme's same-session pairs that the first has too."""
    together = Counter(
        (talk.session.cell, one.talks[paper].session.cell)
        for paper, talk in other.talks.items()
        if paper in one.talks
    )
    pairs = sum(comb(len(sitting.papers), 2) for sitting in other.sittings.values())
    return sum(comb(n, 2) for n in together.values()) / pairs if pairs else 1.0
