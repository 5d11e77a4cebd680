"""Keeping pins true to the programme while it is edited."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Mapping
from dataclasses import replace

from scheduler_core.programme.problem import Pin, Problem
from scheduler_core.programme.problem.plan import Plan
from scheduler_core.programme.problem.presentations import presentations_of, with_pins


def places(plan: Plan, papers: Collection[str]) -> dict[str, Pin]:
    """Where each of the papers stands. Others in the plan, such as withdrawn ones, do not count."""
    found: dict[str, Pin] = {}
    for session in plan.sessions:
        own = dict.fromkeys(i for i in session.papers if i in papers and i not in found)
        found |= {i: Pin(session.block, session.room, n) for n, i in enumerate(own, 1)}
    return found


def followed(
    pins: Mapping[str, Pin], before: Mapping[str, Pin], after: Mapping[str, Pin]
) -> dict[str, Pin | None]:
    """The pins that change as their papers go from the places `before` to those `after`.

    A pin goes with its paper, also where the paper only closes up or makes way, and ends when the
    paper leaves the grid. A pin to somewhere else waits until its paper changes session.
    """
    changed: dict[str, Pin | None] = {}
    for paper, pin in pins.items():
        was, now = before.get(paper), after.get(paper)
        if was == now:
            continue
        if now is None:
            changed[paper] = None
        elif was is None or was == pin or (was.block, was.room) != (now.block, now.room):
            new = now if pin.position else Pin(now.block, now.room)
            if new != pin:
                changed[paper] = new
    return changed


def closed_up(problem: Problem, plan: Plan) -> Problem:
    """The problem with its pins moved up over the withdrawn papers that the plan still holds."""
    if not any(paper.withdrawn for paper in problem.papers):
        return problem
    staying = presentations_of(problem)
    restored = tuple(replace(paper, withdrawn=False) for paper in problem.papers)
    before = places(plan, presentations_of(replace(problem, papers=restored)))
    pins = {i: own.pin for i, own in staying.items() if own.pin}
    changes: dict[str, dict[str, Pin | None]] = defaultdict(dict)
    for i, pin in followed(pins, before, places(plan, staying)).items():
        changes[staying[i].paper][staying[i].part] = pin
    papers = (with_pins(p, changes[p.id]) if p.id in changes else p for p in problem.papers)
    return replace(problem, papers=tuple(papers)) if changes else problem
