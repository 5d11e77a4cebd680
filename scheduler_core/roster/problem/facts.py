"""Look-ups that follow from a problem, and from a plan for it."""

from __future__ import annotations

import datetime as dt
from collections import defaultdict
from functools import cached_property

from scheduler_core.roster.problem import (
    MUST,
    PREFER,
    Assignment,
    Cover,
    Job,
    Person,
    Plan,
    Problem,
)
from scheduler_core.rules import Rule
from scheduler_core.tables.names import name_key
from scheduler_core.tables.zones import find_zone


class Facts:
    """People who withdrew are left out, with their wishes and pins. Jobs are in order of time."""

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.people = {person.id: person for person in problem.staff if not person.withdrawn}
        self.jobs = {job.id: job for job in sorted(problem.jobs, key=lambda job: job.period)}
        self.kinds: dict[str, list[Job]] = {}
        for job in self.jobs.values():
            self.kinds.setdefault(job.kind, []).append(job)
        self.wishes = [
            wish
            for wish in dict.fromkeys(problem.wishes)
            if wish.person in self.people and (wish.job in self.jobs or wish.job in self.kinds)
        ]
        self.prefers = [wish for wish in self.wishes if wish.strength == PREFER]
        self.pins = self.known(problem.pins)
        self.zone = find_zone(problem.settings.time_zone)

    def known(self, assignments: tuple[Assignment, ...]) -> dict[Assignment, None]:
        """As an ordered set, those whose job and person are still there."""
        return {a: None for a in assignments if a.job in self.jobs and a.person in self.people}

    @cached_property
    def promised(self) -> dict[Assignment, None]:
        """The pins, and the `must` wishes that name a job."""
        musts = (Assignment(w.job, w.person) for w in self.wishes if w.strength == MUST)
        return self.pins | self.known(tuple(musts))

    def weight(self, rule: Rule) -> int:
        settings = self.problem.settings
        # A strict setting puts a hard rule in the soft one's place.
        strict = {"missing tag": settings.strict_tags, "unavailable": settings.strict_availability}
        return 1 if rule.hard else 0 if strict.get(rule.id) else rule.weight(settings.weights)

    @cached_property
    def _holders(self) -> dict[str, dict[str, Person]]:
        holders: dict[str, dict[str, Person]] = defaultdict(dict)
        for person in self.people.values():
            for tag in person.tags:
                holders[name_key(tag)][person.id] = person
        return dict(holders)

    def tagged(self, tag: str) -> dict[str, Person]:
        """Case, width and spacing do not tell tags apart."""
        return self._holders.get(name_key(tag), {})

    def lacking(self, person: Person, job: Job) -> tuple[str, ...]:
        return tuple(tag for tag in job.requires if person.id not in self.tagged(tag))

    def present(self, row: Cover) -> list[Person]:
        """Those who can serve a cover row, if they have no job then."""
        return [p for p in self.tagged(row.tag).values() if not p.is_away(row.period)]

    def clock(self, job: Job) -> tuple[int, int]:
        """Its start and end in minutes that really pass, even on a night when the clocks change."""
        start, end = (t.replace(tzinfo=self.zone or dt.UTC).timestamp() for t in job.period)
        return round(start / 60), round(end / 60)

    def minutes(self, job: Job) -> int:
        start, end = self.clock(job)
        return max(0, end - start)


class Roster:
    """A plan by person and by job. Each person's jobs are in order of time."""

    def __init__(self, facts: Facts, plan: Plan) -> None:
        self.facts, self.plan = facts, plan
        self.assignments = facts.known(plan.assignments)
        self.crews: dict[str, list[Person]] = {job: [] for job in facts.jobs}
        self.loads: dict[str, list[Job]] = {person: [] for person in facts.people}
        for assignment in self.assignments:
            self.crews[assignment.job].append(facts.people[assignment.person])
        for job, crew in self.crews.items():
            for person in crew:
                self.loads[person.id].append(facts.jobs[job])

    def by_person(self) -> list[tuple[Person, list[Job]]]:
        return [(self.facts.people[person], jobs) for person, jobs in self.loads.items()]

    def open_places(self, job: Job) -> int:
        return max(0, job.needed - len(self.crews[job.id]))

    def minutes(self, person: str) -> int:
        return sum(map(self.facts.minutes, self.loads[person]))
