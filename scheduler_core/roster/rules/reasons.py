"""Why a place is open."""

from __future__ import annotations

import datetime as dt
from bisect import bisect_left, bisect_right
from collections import Counter
from functools import cached_property
from itertools import accumulate

from scheduler_core.messages import Message
from scheduler_core.roster.problem import Job
from scheduler_core.roster.problem.facts import Facts, Roster
from scheduler_core.roster.rules.limits import would_break


def demand(facts: Facts) -> list[tuple[dt.datetime, int]]:
    """Each moment at which a job starts or ends, and the people who are needed from then on."""
    steps: Counter[dt.datetime] = Counter()
    for job in facts.jobs.values():
        steps[job.start] += job.needed
        steps[job.end] -= job.needed
    moments = sorted(steps)
    return list(zip(moments, accumulate(steps[moment] for moment in moments), strict=True))


class Reasons:
    def __init__(self, roster: Roster) -> None:
        self._roster = roster

    @cached_property
    def _demand(self) -> list[tuple[dt.datetime, int]]:
        return demand(self._roster.facts)

    @cached_property
    def _left(self) -> dict[str, list[str]]:
        """For each job, those who had it and have withdrawn."""
        gone = {p.id: str(p) for p in self._roster.facts.problem.staff if p.withdrawn}
        left: dict[str, list[str]] = {}
        for assignment in self._roster.plan.assignments:
            if assignment.person in gone:
                left.setdefault(assignment.job, []).append(gone[assignment.person])
        return left

    def why_open(self, job: Job) -> Message:
        people = len(self._roster.facts.people)
        if names := self._left.get(job.id):
            return Message("Dropped out: %(names)s.", names=tuple(names))
        first = bisect_right(self._demand, job.start, key=lambda step: step[0]) - 1
        last = bisect_left(self._demand, job.end, key=lambda step: step[0])
        moment, needed = max(self._demand[first : max(last, first + 1)], key=lambda step: step[1])
        if needed > people:
            return Message(
                "At %(time)s the jobs need %(needed)s people, and there are only %(people)s.",
                time=f"{moment:%Y-%m-%d %H:%M}",
                needed=needed,
                people=people,
            )
        idle = [
            person
            for person, load in self._roster.by_person()
            if not any(other.start < job.end and job.start < other.end for other in load)
        ]
        free = sum(not would_break(self._roster, person, job) for person in idle)
        if idle and not free:
            return Message(
                "For everyone with no other job then, it would go against a limit in the settings."
            )
        if free:
            return Message("People with no other job at that time: %(count)s.", count=free)
        return Message(
            "Everyone else has another job during it. Pins or “must” wishes may hold them."
        )
