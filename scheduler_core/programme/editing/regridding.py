"""Carrying what names a block over to a new grid, in which the same id may be another time."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from scheduler_core.programme.problem import Block, Paper, Pin, Problem
from scheduler_core.programme.problem.clock import span_of, write_hours
from scheduler_core.programme.problem.plan import Plan
from scheduler_core.programme.problem.timetable import clock


class Regridding:
    """Absences and wishes go to every new block that shares time with theirs.

    A pin or a session goes to the one of its kind, talks or posters, that shares most. An absence
    with no block left becomes its hours. Anything else names the old time instead, and the data
    check points it out. If no date remains, the whole event has moved, and ids stand as they are.
    """

    def __init__(self, old: Sequence[Block], new: Sequence[Block]) -> None:
        self.blocks = tuple(new)
        if {block.date for block in old}.isdisjoint(block.date for block in new):
            old = ()
        sharing = {was.id: [b.id for b in new if _shared(was, b) > 0] for was in old}
        self._wished = {was.id: sharing[was.id] or [_time_of(was)] for was in old}
        self._missed = {was.id: sharing[was.id] or [write_hours(span_of(was))] for was in old}
        heirs: dict[str, str] = {}
        alike = ((was, block) for was in old for block in new if was.posters == block.posters)
        for time, was, heir in sorted((-_shared(a, b), a.id, b.id) for a, b in alike):
            if time < 0 and was not in heirs and heir not in heirs.values():
                heirs[was] = heir
        self._heirs = {was.id: heirs.get(was.id, _time_of(was)) for was in old}

    def problem(self, problem: Problem) -> Problem:
        away = self._away
        wishes = (
            replace(w, block=b) for w in problem.wishes for b in _mapped([w.block], self._wished)
        )
        return replace(
            problem,
            blocks=self.blocks,
            papers=tuple(map(self._paper, problem.papers)),
            chairs=tuple(replace(c, unavailable=away(c.unavailable)) for c in problem.chairs),
            people=tuple(replace(p, unavailable=away(p.unavailable)) for p in problem.people),
            wishes=tuple(dict.fromkeys(wishes)),
        )

    def plan(self, plan: Plan) -> Plan:
        sessions = (replace(own, block=self._heir(own.block)) for own in plan.sessions)
        return replace(plan, sessions=tuple(sessions))

    def _paper(self, paper: Paper) -> Paper:
        return replace(
            paper,
            pin=paper.pin and self._pin(paper.pin),
            other_pins={part: self._pin(pin) for part, pin in paper.other_pins.items()},
            unavailable=self._away(paper.unavailable),
        )

    def _pin(self, pin: Pin) -> Pin:
        return replace(pin, block=self._heir(pin.block))

    def _heir(self, block: str) -> str:
        return self._heirs.get(block, block)

    def _away(self, periods: Iterable[str]) -> tuple[str, ...]:
        return _mapped(periods, self._missed)


def _mapped(names: Iterable[str], table: Mapping[str, list[str]]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(new for name in names for new in table.get(name, [name])))


def _shared(one: Block, other: Block) -> int:
    spans = span_of(one), span_of(other)
    return min(span.end for span in spans) - max(span.start for span in spans)


def _time_of(block: Block) -> str:
    return f"{block.date} {clock(60 * block.start)}"
