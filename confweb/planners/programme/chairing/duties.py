"""The sessions that each chair has in the current plan, and their replies."""

from __future__ import annotations

import hashlib
from collections import defaultdict
from collections.abc import Collection, Mapping
from dataclasses import replace
from typing import Any, NamedTuple

from confweb.events.models import Event
from confweb.events.plans import follow_in_plan
from confweb.planners.programme.results import facts_of, timetable_of
from confweb.planners.programme.wording import day_name
from confweb.runs.results import Result
from scheduler_core.programme.problem import Block
from scheduler_core.programme.problem.plan import Cell, Plan
from scheduler_core.programme.problem.timetable import Sitting, clock
from scheduler_core.programme.rules.chairing import chairs_of

ACCEPTED, DECLINED = "accepted", "declined"


class Duty(NamedTuple):
    """A session to chair. `chair` is its chair's key, and empty while it has none."""

    sitting: Sitting
    block: Block
    chair: str
    talks: list[str]

    @property
    def cell(self) -> Cell:
        return self.sitting.session.cell

    @property
    def id(self) -> str:
        """A reply holds for a time and a room, so a session that moves is asked for again."""
        where = self.block.date, self.block.start, self.cell[1]
        return hashlib.sha256(repr(where).encode()).hexdigest()[:12]

    @property
    def title(self) -> str:
        return self.sitting.session.title or self.sitting.session.topic or self.talks[0]

    @property
    def place(self) -> str:
        times = f"{clock(self.sitting.start)}–{clock(self.sitting.end)}"
        return f"{day_name(self.block.date)} {times} · {self.cell[1]}"


def duties_of(result: Result) -> list[Duty]:
    """Every session of talks, and any poster session that was given a chair."""
    facts, sittings = facts_of(result), timetable_of(result).sittings
    chairs = chairs_of(facts, (own.session for own in sittings.values()))
    return [
        Duty(
            own,
            facts.blocks[cell[0]],
            facts.people.key(chairs[cell]) if cell in chairs else "",
            [facts.presentations[i].title or i for i in own.papers],
        )
        for cell, own in sittings.items()
        if cell in chairs or not facts.blocks[cell[0]].posters
    ]


def by_chair(result: Result | None) -> dict[str, list[Duty]]:
    found = defaultdict(list)
    for duty in duties_of(result) if result else ():
        found[duty.chair].append(duty)
    return found


def replies(answer: Mapping[str, Any]) -> dict[str, str]:
    """From a link's `answer`, by the id of the duty."""
    return answer.get("sessions", {})


def free(event: Event, cells: Collection[Cell]) -> None:
    def without_chairs(plan: Plan) -> Plan:
        sessions = (
            replace(s, chair="", chair_pinned=False) if s.cell in cells else s
            for s in plan.sessions
        )
        return replace(plan, sessions=tuple(sessions))

    follow_in_plan(event, without_chairs)
