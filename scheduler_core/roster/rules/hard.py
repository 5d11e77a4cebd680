"""The rules that a usable roster keeps."""

from __future__ import annotations

from collections.abc import Iterator

from scheduler_core.messages import Message
from scheduler_core.roster.problem import MUST
from scheduler_core.roster.problem.facts import Roster
from scheduler_core.roster.rules import catalogue as rules
from scheduler_core.roster.rules.breach import breach, is_met, wished
from scheduler_core.roster.rules.reasons import Reasons
from scheduler_core.rules import Violation


def overlaps(roster: Roster) -> Iterator[Violation]:
    for person, jobs in roster.by_person():
        for number, one in enumerate(jobs, 1):
            for other in jobs[number:]:
                if other.start >= one.end:
                    break
                message = Message(
                    "%(person)s has both %(one)s and %(other)s.",
                    person=person,
                    one=one,
                    other=other,
                )
                yield breach(rules.OVERLAP, 1, message, [person], [one, other])


def must_wishes(roster: Roster) -> Iterator[Violation]:
    for wish in roster.facts.wishes:
        if wish.strength == MUST and not is_met(roster, wish):
            person, (job, jobs) = roster.facts.people[wish.person], wished(roster.facts, wish)
            message = Message("%(person)s must have %(job)s, and does not.", person=person, job=job)
            yield breach(rules.MUST_WISH, 1, message, [person], jobs)


def open_places(roster: Roster) -> Iterator[Violation]:
    reasons = Reasons(roster)
    for job in roster.facts.jobs.values():
        if count := roster.open_places(job):
            message = Message(
                "%(job)s has %(has)s of the %(needed)s people that it needs. %(reason)s",
                job=job,
                has=job.needed - count,
                needed=job.needed,
                reason=reasons.why_open(job),
            )
            yield breach(rules.OPEN_PLACE, count, message, [], [job])


def overstaffed(roster: Roster) -> Iterator[Violation]:
    for job in roster.facts.jobs.values():
        if len(crew := roster.crews[job.id]) > job.needed:
            message = Message(
                "%(job)s has %(has)s people, and needs only %(needed)s.",
                job=job,
                has=len(crew),
                needed=job.needed,
            )
            yield breach(rules.OVERSTAFFED, len(crew) - job.needed, message, crew, [job])


def pins(roster: Roster) -> Iterator[Violation]:
    for pin in roster.facts.pins:
        if pin not in roster.assignments:
            person, job = roster.facts.people[pin.person], roster.facts.jobs[pin.job]
            message = Message(
                "%(person)s is pinned to %(job)s, and does not have it.", person=person, job=job
            )
            yield breach(rules.PIN, 1, message, [person], [job])
