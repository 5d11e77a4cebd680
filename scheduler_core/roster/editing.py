"""Changing a roster by hand, and who could best take a place."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from typing import NamedTuple

from scheduler_core.roster.problem import Assignment, Job, Person, Plan
from scheduler_core.roster.problem.facts import Roster


class Move(NamedTuple):
    taken: tuple[Assignment, ...] = ()
    given: tuple[Assignment, ...] = ()

    def applied_to(self, roster: Roster) -> Plan:
        """A place that is given stands in for any of the job's people who have dropped out."""
        refilled = {assignment.job for assignment in self.given}
        kept = (
            assignment
            for assignment in roster.plan.assignments
            if assignment not in self.taken
            and (assignment in roster.assignments or assignment.job not in refilled)
        )
        return Plan(tuple(dict.fromkeys([*kept, *self.given])))


def hand_over(job: str, giver: str, taker: str) -> Move:
    """With no giver, the taker joins the job. With no taker, the giver leaves it."""
    return Move(
        (Assignment(job, giver),) if giver else (), (Assignment(job, taker),) if taker else ()
    )


def swap(one: Assignment, other: Assignment) -> Move:
    return Move(
        (one, other), (Assignment(one.job, other.person), Assignment(other.job, one.person))
    )


def likely_takers(roster: Roster, job: Job, count: int) -> list[Person]:
    """Those with no other job then, by a quick guess at the cost. Fewer hours break ties."""
    facts, period = roster.facts, job.period
    keen = {wish.person for wish in facts.wishes if wish.is_met_by(job)}

    def guess(person: Person, load: Collection[Job]) -> tuple[int, int, bool, int]:
        repeats = (person.variety or job.rest_day) and any(own.kind == job.kind for own in load)
        full = person.max_jobs is not None and len(load) >= person.max_jobs
        unsuited = person.is_away(period) + bool(facts.lacking(person, job))
        return unsuited, 2 * repeats + full, person.id not in keen, roster.minutes(person.id)

    free = [
        (person, load)
        for person, load in roster.by_person()
        if not any(period.meets(own.period) for own in load)
    ]
    return [person for person, _ in sorted(free, key=lambda pair: guess(*pair))[:count]]


def changed_crews(one: Roster, other: Roster) -> Iterable[Job]:
    """Judged by the plans as they were made, so that a person who dropped out shows."""
    differing = set(one.plan.assignments) ^ set(other.plan.assignments)
    jobs = {assignment.job for assignment in differing}
    return [job for key, job in (one.facts.jobs | other.facts.jobs).items() if key in jobs]
