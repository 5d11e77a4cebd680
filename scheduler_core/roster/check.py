"""What can be seen to be wrong before any search.

Subjects are ("person", id), ("job", id), and with the key "": staff, jobs, wishes, cover.
"""

from __future__ import annotations

import datetime as dt
from collections import Counter
from collections.abc import Iterator
from itertools import pairwise

from scheduler_core.findings import Finding, Severity, Subject, gravest_first
from scheduler_core.messages import Message
from scheduler_core.roster.problem import MUST, Job, Plan, Problem
from scheduler_core.roster.problem.facts import Facts, Roster
from scheduler_core.roster.rules.limits import limits
from scheduler_core.roster.rules.reasons import demand
from scheduler_core.tables.names import name_key

MOST_PEOPLE, MOST_JOBS, MOST_PLACES = 20_000, 25_000, 100_000
_STAFF, _JOBS = Subject("staff", ""), Subject("jobs", "")


def check(problem: Problem) -> list[Finding]:
    found = [*_size(problem), *_records(problem)]
    if not any(finding.severity == "error" for finding in found):
        facts = Facts(problem)
        for part in (_references, _crowding, _workload, _suitability, _promises, _limits, _cover):
            found += part(facts)
    return gravest_first(found)


def _about(kind: str, level: Severity, message: Message, *subjects: Subject) -> Finding:
    return Finding(kind, level, message, subjects=subjects)


def _size(problem: Problem) -> Iterator[Finding]:
    places = sum(job.needed for job in problem.jobs)
    if all(person.withdrawn for person in problem.staff):
        yield _about("no staff", "error", Message("There is nobody on the staff."), _STAFF)
    if not places:
        yield _about("no jobs", "error", Message("There is no job that needs anyone."), _JOBS)
    if len(problem.staff) > MOST_PEOPLE or len(problem.jobs) > MOST_JOBS or places > MOST_PLACES:
        message = Message(
            "A roster may have at most %(people)s people, %(jobs)s jobs and %(places)s places.",
            people=MOST_PEOPLE,
            jobs=MOST_JOBS,
            places=MOST_PLACES,
        )
        yield _about("too large", "error", message, _JOBS)


def _records(problem: Problem) -> Iterator[Finding]:
    for kind, records in (("person", problem.staff), ("job", problem.jobs)):
        for key, count in Counter(record.id for record in records).items():
            if count > 1:
                message = Message("The id “%(id)s” is used more than once.", id=key)
                yield _about("repeated id", "error", message, Subject(kind, key))
    for job in problem.jobs:
        if job.end <= job.start:
            message = Message("Job %(id)s does not end after it starts.", id=job.id)
            yield _about("backward job", "error", message, Subject("job", job.id))
        elif job.end - job.start > dt.timedelta(days=1):
            message = Message("%(job)s lasts more than a day. Check its dates.", job=job)
            yield _about("long job", "warning", message, Subject("job", job.id))
    twins: dict[tuple[str, str], str] = {}
    for person in (p for p in problem.staff if p.name and not p.withdrawn):
        first = twins.setdefault((name_key(person.name), person.email.casefold()), person.id)
        if first != person.id:
            message = Message(
                "%(name)s is listed twice, as %(one)s and %(other)s. If this is one person, "
                "they may be given two jobs at once.",
                name=person.name,
                one=first,
                other=person.id,
            )
            both = Subject("person", first), Subject("person", person.id)
            yield _about("same name", "warning", message, *both)


def _references(facts: Facts) -> Iterator[Finding]:
    people = {person.id for person in facts.problem.staff}
    for wish in facts.problem.wishes:
        job_known = wish.job in facts.jobs or wish.job in facts.kinds
        if not job_known or wish.person not in people:
            message = Message(
                "The wish of “%(person)s” for “%(job)s” cannot count, as there is no “%(name)s”.",
                person=facts.people.get(wish.person, wish.person),
                job=wish.job,
                name=wish.person if job_known else wish.job,
            )
            level: Severity = "error" if wish.strength == MUST else "warning"
            yield _about("unknown wish", level, message, Subject("wishes", ""))


def _crowding(facts: Facts) -> Iterator[Finding]:
    for (start, needed), (end, _) in pairwise(demand(facts)):
        if needed > len(facts.people):
            message = Message(
                "From %(start)s to %(end)s the jobs need %(needed)s people, and there are only "
                "%(people)s, so places will stay open.",
                start=f"{start:%Y-%m-%d %H:%M}",
                end=f"{end:%H:%M}",
                needed=needed,
                people=len(facts.people),
            )
            yield _about("too few people", "warning", message, _STAFF, _JOBS)


def _workload(facts: Facts) -> Iterator[Finding]:
    limits = [person.max_jobs for person in facts.people.values()]
    places, offered = sum(job.needed for job in facts.jobs.values()), sum(filter(None, limits))
    if None not in limits and offered < places:
        message = Message(
            "The jobs have %(places)s places, and the staff's maximums add up to %(offered)s.",
            places=places,
            offered=offered,
        )
        yield _about("too much work", "warning", message, _STAFF)


def _suitability(facts: Facts) -> Iterator[Finding]:
    for job in facts.jobs.values():
        pool = min(map(facts.tagged, job.requires), key=len, default=facts.people)
        count, period = 0, job.period
        for person in pool.values():
            count += not (facts.lacking(person, job) or person.is_away(period))
            if count >= job.needed:
                break
        if count >= job.needed:
            continue
        if unknown := tuple(tag for tag in job.requires if not facts.tagged(tag)):
            message = Message(
                "%(job)s requires “%(tags)s”, which nobody has.", job=job, tags=unknown
            )
        else:
            message = Message(
                "People who are available for %(job)s and have its tags: %(count)s, "
                "of %(needed)s needed.",
                job=job,
                count=count,
                needed=job.needed,
            )
        yield _about("too few suited", "warning", message, Subject("job", job.id))


def _promises(facts: Facts) -> Iterator[Finding]:
    """Pins and `must` wishes that cannot all hold, or only at a cost."""
    promised = facts.promised
    for key, count in Counter(promise.job for promise in promised).items():
        if count > (job := facts.jobs[key]).needed:
            message = Message(
                "Pins and “must” wishes put %(count)s on %(job)s, which needs %(needed)s.",
                count=count,
                job=job,
                needed=job.needed,
            )
            yield _about("too many promised", "warning", message, Subject("job", key))
    latest: dict[str, Job] = {}
    for promise in sorted(promised, key=lambda promise: facts.jobs[promise.job].period):
        person, job = facts.people[promise.person], facts.jobs[promise.job]
        subjects = Subject("person", person.id), Subject("job", job.id)
        if (other := latest.get(person.id)) and job.start < other.end:
            message = Message(
                "Pins or “must” wishes give %(person)s both %(one)s and %(other)s, which overlap.",
                person=person,
                one=other,
                other=job,
            )
            yield _about("promises overlap", "warning", message, *subjects)
        latest[person.id] = max(job, other or job, key=lambda own: own.end)
        if person.is_away(job.period):
            message = Message(
                "A pin or a “must” wish gives %(person)s %(job)s, when they are unavailable.",
                person=person,
                job=job,
            )
            yield _about("promised while away", "warning", message, *subjects)


def _limits(facts: Facts) -> Iterator[Finding]:
    most = round(60 * facts.problem.settings.most_hours)
    for job in (job for job in facts.jobs.values() if 0 < most < facts.minutes(job)):
        message = Message(
            "%(job)s is longer than anyone may work in a day, so it will stay open.", job=job
        )
        yield _about("job over the limit", "warning", message, Subject("job", job.id))
    work: Counter[dt.date] = Counter()
    for job in facts.jobs.values() if most else ():
        work[job.start.date()] += job.needed * facts.minutes(job)
    for day in (day for day in work if work[day] > most * len(facts.people)):
        message = Message(
            "The jobs of %(day)s take %(needed)s hours, and the staff may work %(offered)s.",
            day=day,
            needed=-(-work[day] // 60),
            offered=most * len(facts.people) // 60,
        )
        yield _about("too many hours", "warning", message, _STAFF, _JOBS)
    for own in limits(Roster(facts, Plan(tuple(facts.promised)))):
        message = Message("Pins or “must” wishes force this: %(breach)s", breach=own.message)
        yield _about("promised over a limit", "warning", message, Subject("person", own.items[0]))


def _cover(facts: Facts) -> Iterator[Finding]:
    for row in facts.problem.cover:
        if (present := len(facts.present(row))) < row.at_least:
            message = Message(
                "People of “%(tag)s” who are available at %(period)s: %(count)s, "
                "of %(wanted)s wanted.",
                tag=row.tag,
                period=str(row.period),
                count=present,
                wanted=row.at_least,
            )
            yield _about("cover too high", "warning", message, Subject("cover", ""))
