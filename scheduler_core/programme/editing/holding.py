"""Holding older violations where they are, so that planning again mends only the new ones."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace

from scheduler_core.programme.problem import Pin, Problem
from scheduler_core.programme.problem.pins import places
from scheduler_core.programme.problem.plan import Plan
from scheduler_core.programme.problem.presentations import presentations_of, with_pins
from scheduler_core.programme.rules.catalogue import GRAVE_RULES
from scheduler_core.rules import Violation


def holding(
    problem: Problem, plan: Plan, older: Iterable[Violation], newer: Iterable[Violation]
) -> Problem:
    """The problem with the presentations of older violations pinned, unless a newer one has them.

    Lighter rules are left out, as they move nothing in such a run.
    """
    shown = presentations_of(problem)
    place = places(plan, shown)
    in_cell: dict[tuple[str, ...], list[str]] = defaultdict(list)
    for i, pin in place.items():
        in_cell[pin.block, pin.room].append(i)

    def involved(violations: Iterable[Violation]) -> set[str]:
        grave = (v for v in violations if v.rule.hard or v.rule in GRAVE_RULES)
        found = (v.items or [i for cell in v.places for i in in_cell[cell[:2]]] for v in grave)
        return {i for own in found for i in own if i in place}

    free = involved(newer)
    changing = {(place[i].block, place[i].room) for i in free}
    pins: dict[str, dict[str, Pin | None]] = defaultdict(dict)
    for i in involved(older) - free:
        if not (own := shown[i]).pin:
            cell = place[i].block, place[i].room
            # A talk that leaves the session shifts those after it.
            pins[own.paper][own.part] = Pin(*cell) if cell in changing else place[i]
    papers = (with_pins(p, pins[p.id]) if p.id in pins else p for p in problem.papers)
    return replace(problem, papers=tuple(papers))
