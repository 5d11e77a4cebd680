"""Which talks and sessions a result's violations are marked on."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from typing import Any, NamedTuple

from confweb.planners.programme.results import facts_of, timetable_of
from confweb.runs.results import Result
from scheduler_core.effects import violation_key
from scheduler_core.programme.problem.plan import Cell
from scheduler_core.programme.rules import catalogue as rules
from scheduler_core.rules import Rule

LEVELS = ("error", "warning", "note")


class Mark(NamedTuple):
    """`number` is the violation's place in the report."""

    rule: Rule
    number: int
    level: str
    key: str
    accepted: bool


class Marks(NamedTuple):
    every: list[Mark]
    talks: dict[str, list[Mark]]
    sessions: dict[Cell, list[Mark]]
    fits: dict[Cell, Any]


def worst(marks: Iterable[Mark]) -> str:
    return min((mark.level for mark in marks), key=LEVELS.index, default="")


def marks_of(result: Result) -> Marks:
    return result.cached("marks", compute=lambda: _find(result))


def _find(result: Result) -> Marks:
    # SciPy is slow to import, and a cached grid does not need it.
    from scheduler_core.programme.problem.relatedness.insight import session_fits

    facts, timetable = facts_of(result), timetable_of(result)
    levels = {row.rule: row.level for row in result.tally.faults}
    talks: dict[str, list[Mark]] = defaultdict(list)
    sessions: dict[Any, list[Mark]] = defaultdict(list)
    every = []
    for number, violation in result.listed.items():
        key, items = violation_key(violation), set(violation.items)
        accepted = key in result.acceptances
        level = "note" if accepted and not violation.rule.hard else levels[violation.rule]
        mark = Mark(violation.rule, number, level, key, accepted)
        every.append(mark)
        for cell in violation.places:
            sitting = timetable.sittings.get(cell)  # type: ignore[arg-type]
            papers = set(sitting.papers if sitting else ())
            # A violation that involves all of a session's talks, or none, marks the session.
            if not papers & items or (len(papers) > 2 and papers <= items):
                sessions[cell].append(mark)
                items -= papers
        for paper in items:
            talks[paper].append(mark)
    fits = session_fits(facts, timetable) if facts.weight(rules.COHESION) else {}
    return Marks(every, dict(talks), dict(sessions), fits)
