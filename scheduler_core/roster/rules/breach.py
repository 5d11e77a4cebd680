"""A violation's `items` are the ids of people, and its `places` those of jobs."""

from __future__ import annotations

from collections.abc import Iterable

from scheduler_core.messages import Message
from scheduler_core.roster.problem import Job, Person, Wish
from scheduler_core.roster.problem.facts import Facts, Roster
from scheduler_core.rules import Rule, Violation


def breach(
    rule: Rule, cost: int, message: Message, people: Iterable[Person], jobs: Iterable[Job]
) -> Violation:
    ids = tuple(person.id for person in people)
    return Violation(rule, cost, message, ids, tuple(dict.fromkeys((job.id,) for job in jobs)))


def is_met(roster: Roster, wish: Wish) -> bool:
    return any(map(wish.is_met_by, roster.loads[wish.person]))


def wished(facts: Facts, wish: Wish) -> tuple[Job | str, list[Job]]:
    """What a sentence calls the wish's job, and the job itself unless it is a kind."""
    job = facts.jobs.get(wish.job)
    return (job, [job]) if job else (wish.job, [])
