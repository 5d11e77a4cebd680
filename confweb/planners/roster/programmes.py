"""Making jobs from the sessions of a programme, and following it when it changes."""

from __future__ import annotations

import datetime as dt
from collections.abc import Iterator, Sequence
from itertools import count
from typing import Any, NamedTuple

from confweb.events.models import Event
from confweb.events.plans import current_revision
from confweb.events.records import next_number
from confweb.planners.programme.results import facts_of, timetable_of
from confweb.planners.roster.duties import refresh_duties
from confweb.planners.roster.models import Job, Source
from confweb.planners.roster.references import rename
from confweb.runs.results import Result
from scheduler_core.programme.problem import FixedItem, Person
from scheduler_core.programme.problem.people import speaker_of
from scheduler_core.programme.problem.timetable import Sitting, moment
from scheduler_core.tables.zones import find_zone


class Post(NamedTuple):
    """A job for every session. It begins `early` minutes before the session does."""

    kind: str
    needed: int = 1
    early: int = 0
    requires: Sequence[str] = ()


def version_of(programme: Event) -> list[int]:
    return [programme.data_version, getattr(current_revision(programme), "number", 0)]


def posts_of(event: Event) -> list[Post]:
    source = Source.objects.filter(event=event).first()
    return [Post(*post) for post in source.posts] if source else []


def follow(event: Event, result: Result, posts: Sequence[Post]) -> tuple[int, int]:
    """Returns how many jobs the sessions have, and how many volunteers speak or chair.

    A job whose session is still there keeps its id, and so its people, wishes and pins.
    """
    with event.changing():
        theirs = result.problem.settings.time_zone
        event.options["time_zone"] = event.options.get("time_zone") or theirs
        clock = _Clock(result, event.options["time_zone"])
        jobs = _make_jobs(event, clock, posts)
        values = {"version": version_of(result.event), "stage": list(_stage(result, clock))}
        Source.objects.update_or_create(
            {**values, "programme": result.event, "posts": posts}, event=event
        )
        return jobs, refresh_duties(event)


class _Clock:
    """Session times as the roster's wall clock shows them."""

    def __init__(self, result: Result, zone: str) -> None:
        self.sittings, self._blocks = timetable_of(result).sittings, facts_of(result).blocks
        self._theirs, self._ours = find_zone(result.problem.settings.time_zone), find_zone(zone)

    def period(self, sitting: Sitting, early: int = 0) -> list[str]:
        block = self._blocks[sitting.session.block]
        ends = moment(block, sitting.start - 60 * early), moment(block, sitting.end)
        return [self._local(end).isoformat() for end in ends]

    def span(self, item: FixedItem) -> list[str]:
        midnight = dt.datetime.combine(item.date, dt.time())
        ends = (midnight + dt.timedelta(minutes=at) for at in (item.start, item.end))
        return [self._local(end).isoformat() for end in ends]

    def _local(self, time: dt.datetime) -> dt.datetime:
        if not (self._theirs and self._ours):
            return time
        return time.replace(tzinfo=self._theirs).astimezone(self._ours).replace(tzinfo=None)


def _make_jobs(event: Event, clock: _Clock, posts: Sequence[Post]) -> int:
    stored = list(Job.objects.filter(event=event))
    made = {tuple(job.session): job for job in stored if job.session}
    asked = {post.kind: post for post in posts_of(event)}
    taken = {job.code for job in stored}
    codes = (f"J{n}" for n in count(1) if f"J{n}" not in taken)
    numbers = count(next_number(Job, event))
    for cell, sitting in clock.sittings.items():
        for post in posts:
            job = made.pop((post.kind, *cell), None)
            # What was changed by hand on one job stays, until the row of its kind changes.
            fresh = job is None or post != asked.get(post.kind)
            job = job or Job(event=event, code=next(codes), number=next(numbers), kind=post.kind)
            if fresh:
                job.needed, job.requires = post.needed, list(post.requires)
            job.start, job.end = clock.period(sitting, post.early)
            job.place, job.session = cell[1], [post.kind, *cell]
            job.save()
    rename(event, "job", dict.fromkeys(job.code for job in made.values()))
    for job in made.values():
        job.delete()
    return len(posts) * len(clock.sittings)


def _stage(result: Result, clock: _Clock) -> Iterator[list[Any]]:
    """Speakers, chairs and panellists are unavailable for the whole of their session or item."""
    facts = facts_of(result)
    chairs = {chair.name: chair.email for chair in result.problem.chairs}

    def named(person: Person) -> list[str]:
        record = facts.people.records.get(facts.people.key(person))
        return [person.name, person.email or (record.email if record else "")]

    for sitting in clock.sittings.values():
        period = clock.period(sitting)
        for speaker in filter(None, (speaker_of(facts.presentations[i]) for i in sitting.papers)):
            yield [*named(speaker), *period]
        if chair := sitting.session.chair:
            yield [*named(Person(chair, email=chairs.get(chair, ""))), *period]
    for item in result.problem.fixed_items:
        yield from ([*named(person), *clock.span(item)] for person in item.people)
