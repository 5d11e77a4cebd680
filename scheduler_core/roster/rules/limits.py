"""The limits on one person's work. A day or a stint that is too long counts once for each job."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import combinations, groupby

from scheduler_core.messages import Message
from scheduler_core.roster.problem import Job, Pause, Person
from scheduler_core.roster.problem.facts import Facts, Roster
from scheduler_core.roster.rules import catalogue as rules
from scheduler_core.roster.rules import soft
from scheduler_core.roster.rules.breach import breach
from scheduler_core.rules import Violation


def limits(roster: Roster) -> Iterator[Violation]:
    settings = roster.facts.problem.settings
    for person, jobs in roster.by_person():
        yield from working_time(roster.facts, person, jobs)
    if settings.strict_tags:
        yield from (replace(own, rule=rules.STRICT_TAGS) for own in soft.missing_tags(roster, 1))
    if settings.strict_availability:
        away = soft.unavailable(roster, 1)
        yield from (replace(own, rule=rules.STRICT_AVAILABILITY) for own in away)


def would_break(roster: Roster, person: Person, job: Job) -> bool:
    """Whether the job, on top of the person's own, would overlap one or go against a limit."""
    facts, load = roster.facts, roster.loads[person.id]
    settings = facts.problem.settings
    if any(job.period.meets(own.period) for own in load):
        return True
    if (settings.strict_tags and facts.lacking(person, job)) or (
        settings.strict_availability and person.is_away(job.period)
    ):
        return True
    found = working_time(facts, person, sorted([*load, job], key=lambda own: own.period))
    return any((job.id,) in violation.places for violation in found)


def working_time(facts: Facts, person: Person, jobs: Sequence[Job]) -> Iterator[Violation]:
    """`jobs` are in order of time."""
    settings = facts.problem.settings
    for one, other in combinations(jobs, 2) if settings.walking_minutes else ():
        gap = facts.clock(other)[0] - facts.clock(one)[1]
        if 0 <= gap < settings.walking_minutes and "" != one.place != other.place != "":
            message = Message(
                "%(person)s has %(minutes)s minutes to get from %(one)s to %(other)s.",
                person=person,
                minutes=gap,
                one=one,
                other=other,
            )
            yield breach(rules.WALKING, 1, message, [person], [one, other])
    for day, own in groupby(jobs if settings.most_hours else (), lambda job: job.start.date()):
        held = list(own)
        if (minutes := sum(map(facts.minutes, held))) > round(60 * settings.most_hours):
            message = Message(
                "%(person)s works %(hours)s hours on %(day)s.",
                person=person,
                hours=f"{minutes / 60:.3g}",
                day=day,
            )
            yield breach(rules.LONG_DAY, len(held), message, [person], held)
    for rule, pause in ((rules.NO_REST, settings.rest), (rules.NO_MEAL, settings.meal)):
        for stint in _long_stints(facts, jobs, pause) if pause.minutes else ():
            message = Message(
                "%(person)s has no pause of %(minutes)s minutes from %(first)s to %(last)s.",
                person=person,
                minutes=pause.minutes,
                first=stint[0],
                last=stint[-1],
            )
            yield breach(rule, len(stint), message, [person], stint)


def _long_stints(facts: Facts, jobs: Sequence[Job], pause: Pause) -> Iterator[list[Job]]:
    """A single job is never one: a pause within it is the organisers' to give."""
    stints: list[tuple[int, int, list[Job]]] = []
    for job in jobs:
        start, end = facts.clock(job)
        if stints and start - stints[-1][1] < pause.minutes:
            first, last, own = stints.pop()
            stints.append((first, max(last, end), [*own, job]))
        else:
            stints.append((start, end, [job]))
    return (own for start, end, own in stints if len(own) > 1 and end - start > pause.after)
