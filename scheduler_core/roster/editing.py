"""Changing a roster by hand, and who could best take a place."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from typing import NamedTuple

from scheduler_core.roster.problem import MUST, Assignment, Job, Person, Plan
from scheduler_core.roster.problem.facts import Roster
from scheduler_core.roster.rules import catalogue as rules
from scheduler_core.roster.rules.limits import would_break
from scheduler_core.roster.rules.soft import cover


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
    """Those who may take the job, by a quick guess at the cost. Fewer hours break ties."""
    facts, period = roster.facts, job.period
    keen = {wish.person for wish in facts.wishes if wish.is_met_by(job)}

    def guess(person: Person, load: Collection[Job]) -> tuple[int, int, bool, int]:
        repeats = (person.variety or job.rest_day) and any(own.kind == job.kind for own in load)
        full = person.max_jobs is not None and len(load) >= person.max_jobs
        unsuited = person.is_away(period) + bool(facts.lacking(person, job))
        return unsuited, 2 * repeats + full, person.id not in keen, roster.minutes(person.id)

    free = [pair for pair in roster.by_person() if not would_break(roster, pair[0], job)]
    return [person for person, _ in sorted(free, key=lambda pair: guess(*pair))[:count]]


def is_bound_to(roster: Roster, person: str, job: Job) -> bool:
    """Whether a pin or a `must` wish keeps the person on the job."""
    others = [own for own in roster.loads[person] if own != job]
    musts = (own for own in roster.facts.wishes if (own.person, own.strength) == (person, MUST))
    needs = any(own.is_met_by(job) and not any(map(own.is_met_by, others)) for own in musts)
    return needs or Assignment(job.id, person) in roster.facts.pins


def may_take_over(roster: Roster, job: Job, giver: str, taker: str) -> bool:
    """Volunteers may waive their own wishes, but not a limit, a tag, a duty or the cover."""
    facts = roster.facts
    person = facts.people.get(taker)
    if person is None or would_break(roster, person, job) or facts.lacking(person, job):
        return False
    if any(map(job.period.meets, person.duties)):
        return False
    after = Roster(facts, hand_over(job.id, giver, taker).applied_to(roster))
    weight = facts.weight(rules.COVER)
    now, then = (sum(own.cost for own in cover(side, weight)) for side in (roster, after))
    return then <= now


def changed_crews(one: Roster, other: Roster) -> Iterable[Job]:
    """Judged by the plans as they were made, so that a person who dropped out shows."""
    differing = set(one.plan.assignments) ^ set(other.plan.assignments)
    jobs = {assignment.job for assignment in differing}
    return [job for key, job in (one.facts.jobs | other.facts.jobs).items() if key in jobs]
