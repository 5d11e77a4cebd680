"""Carrying what names a block over to a new grid, in which the same id may be another time."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace

from scheduler_core.programme.problem import Block, Paper, Problem
from scheduler_core.programme.problem.plan import Plan
from scheduler_core.programme.problem.timetable import clock


class Regridding:
    """Absences and wishes go to every new block that shares time with theirs.

    A pin or a session goes to the one that shares most. What has no block left names the old time
    instead, and the data check points it out. If no date remains, the whole event has moved, and
    ids stand as they are.
    """

    def __init__(self, old: Sequence[Block], new: Sequence[Block]) -> None:
        self.blocks = tuple(new)
        if {block.date for block in old}.isdisjoint(block.date for block in new):
            old = ()
        self._sharing = {
            was.id: [b.id for b in new if _shared(was, b) > 0] or [_time_of(was)] for was in old
        }
        heirs: dict[str, str] = {}
        pairs = sorted((-_shared(was, b), was.id, b.id) for was in old for b in new)
        for time, was, heir in pairs:
            if time < 0 and was not in heirs and heir not in heirs.values():
                heirs[was] = heir
        self._heirs = {was.id: heirs.get(was.id, _time_of(was)) for was in old}

    def problem(self, problem: Problem) -> Problem:
        chairs = (replace(c, unavailable=self._all(c.unavailable)) for c in problem.chairs)
        wishes = (replace(w, block=block) for w in problem.wishes for block in self._all([w.block]))
        return replace(
            problem,
            blocks=self.blocks,
            papers=tuple(map(self._paper, problem.papers)),
            chairs=tuple(chairs),
            wishes=tuple(dict.fromkeys(wishes)),
        )

    def plan(self, plan: Plan) -> Plan:
        sessions = (replace(own, block=self._heir(own.block)) for own in plan.sessions)
        return replace(plan, sessions=tuple(sessions))

    def _paper(self, paper: Paper) -> Paper:
        pin = paper.pin and replace(paper.pin, block=self._heir(paper.pin.block))
        return replace(paper, pin=pin, unavailable=self._all(paper.unavailable))

    def _heir(self, block: str) -> str:
        return self._heirs.get(block, block)

    def _all(self, names: Iterable[str]) -> tuple[str, ...]:
        return tuple(
            dict.fromkeys(new for name in names for new in self._sharing.get(name, [name]))
        )


def _shared(one: Block, other: Block) -> int:
    return min(one.end, other.end) - max(one.start, other.start) if one.date == other.date else 0


def _time_of(block: Block) -> str:
    return f"{block.date} {clock(60 * block.start)}"
