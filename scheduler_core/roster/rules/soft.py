"""The rules that have a cost."""

from __future__ import annotations

import datetime as dt
from collections.abc import Iterator

from scheduler_core.messages import Message
from scheduler_core.roster.problem import Job, Plan
from scheduler_core.roster.problem.facts import Roster
from scheduler_core.roster.rules import catalogue as rules
from scheduler_core.roster.rules.breach import breach, is_met, wished
from scheduler_core.rules import Violation


def unavailable(roster: Roster, weight: int) -> Iterator[Violation]:
    for person, jobs in roster.by_person():
        for job in (job for job in jobs if person.is_away(job.period)):
            if any(map(job.period.meets, person.duties)):
                message = Message(
                    "%(person)s speaks or chairs during %(job)s.", person=person, job=job
                )
            else:
                message = Message(
                    "%(person)s is unavailable during %(job)s.", person=person, job=job
                )
            yield breach(rules.UNAVAILABLE, weight, message, [person], [job])


def missing_tags(roster: Roster, weight: int) -> Iterator[Violation]:
    for person, jobs in roster.by_person():
        for job in jobs:
            if tags := roster.facts.lacking(person, job):
                message = Message(
                    "%(person)s lacks “%(tags)s” for %(job)s.", person=person, tags=tags, job=job
                )
                yield breach(rules.MISSING_TAG, weight, message, [person], [job])


def cover(roster: Roster, weight: int) -> Iterator[Violation]:
    for row in roster.facts.problem.cover:
        present = roster.facts.present(row)
        jobs = {
            person.id: [j for j in roster.loads[person.id] if row.period.meets(j.period)]
            for person in present
        }
        working = [person for person in present if jobs[person.id]]
        if (free := len(present) - len(working)) < row.at_least:
            message = Message(
                "People of “%(tag)s” who are free at %(period)s: %(free)s, of %(wanted)s wanted.",
                tag=row.tag,
                period=str(row.period),
                free=free,
                wanted=row.at_least,
            )
            held = (job for own in jobs.values() for job in own)
            yield breach(rules.COVER, weight * (row.at_least - free), message, working, held)


def days_running(roster: Roster, weight: int) -> Iterator[Violation]:
    for person, jobs in roster.by_person():
        days: dict[tuple[str, dt.date], list[Job]] = {}
        for job in (job for job in jobs if job.rest_day):
            days.setdefault((job.kind, job.start.date()), []).append(job)
        for (kind, day), own in days.items():
            if later := days.get((kind, day + dt.timedelta(days=1))):
                message = Message(
                    "%(person)s has “%(kind)s” on %(day)s and again on the next day.",
                    person=person,
                    kind=kind,
                    day=day,
                )
                yield breach(rules.DAYS_RUNNING, weight, message, [person], own + later)


def repeated_kinds(roster: Roster, weight: int) -> Iterator[Violation]:
    for person, jobs in roster.by_person():
        for kind in dict.fromkeys(job.kind for job in jobs if person.variety):
            if len(own := [job for job in jobs if job.kind == kind]) > 1:
                message = Message(
                    "%(person)s wants variety, and has “%(kind)s” %(count)s times.",
                    person=person,
                    kind=kind,
                    count=len(own),
                )
                yield breach(rules.REPEATED_KIND, weight * (len(own) - 1), message, [person], own)


def over_max_jobs(roster: Roster, weight: int) -> Iterator[Violation]:
    for person, jobs in roster.by_person():
        if person.max_jobs is not None and (over := len(jobs) - person.max_jobs) > 0:
            message = Message(
                "Jobs of %(person)s: %(count)s, against a maximum of %(most)s.",
                person=person,
                count=len(jobs),
                most=person.max_jobs,
            )
            yield breach(rules.OVER_MAX, weight * over, message, [person], jobs)


def whole_points(parts: int, per_point: int) -> int:
    """To the nearest point, but never to nothing, so that a total of 0 means what it says."""
    return max(min(parts, 1), (2 * parts + per_point) // (2 * per_point))


def prefer_wishes(roster: Roster, weight: int) -> Iterator[Violation]:
    """The rounded cost of the share not met is dealt out, so one wish may show a cost of 0."""
    facts = roster.facts
    unmet = [wish for wish in facts.prefers if not is_met(roster, wish)]
    sums = [whole_points(weight * n, len(facts.prefers) or 1) for n in range(len(unmet) + 1)]
    for number, wish in enumerate(unmet):
        person, (job, jobs) = facts.people[wish.person], wished(facts, wish)
        message = Message("%(person)s would prefer to have %(job)s.", person=person, job=job)
        yield breach(rules.PREFER_WISH, sums[number + 1] - sums[number], message, [person], jobs)


def moved(roster: Roster, weight: int, previous: Plan) -> Iterator[Violation]:
    facts = roster.facts
    for was in facts.known(previous.assignments):
        if was not in roster.assignments:
            person, job = facts.people[was.person], facts.jobs[was.job]
            message = Message("%(person)s no longer has %(job)s.", person=person, job=job)
            yield breach(rules.STABILITY, weight, message, [person], [job])


# The kernel's second aim, in plain form. The tests hold the two equal.
def unevenness(roster: Roster) -> int:
    """The tie-break: the sum of squares of each person's minutes. It is least when they agree."""
    return sum(roster.minutes(person) ** 2 for person in roster.loads)
