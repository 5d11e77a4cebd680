"""What is handed to the staff: sheets to print, and calendars."""

from __future__ import annotations

import datetime as dt
import io
import zipfile
from collections.abc import Iterable
from itertools import groupby

from scheduler_core.documents.dates import long_date, short_date
from scheduler_core.documents.ical import Entry, scope_of, write_calendar
from scheduler_core.documents.printout import Cell, Grid, Page, write_printout
from scheduler_core.messages import Message
from scheduler_core.roster.problem import Job, Period, Person
from scheduler_core.roster.problem.facts import Roster
from scheduler_core.tables.names import file_stem

_OPEN_FILL = "#fde8e6"
_MOST_COMPANIONS = 8


def clock_span(period: Period) -> str:
    """22:00–06:00 (+1) ends on the next day."""
    days = (period.end - dt.timedelta(minutes=1)).toordinal() - period.start.toordinal()
    return f"{period.start:%H:%M}–{period.end:%H:%M}" + (f" (+{days})" if days > 0 else "")


def hours_text(minutes: int) -> str:
    return f"{round(minutes / 60, 2):g}"


def event_name(roster: Roster) -> str:
    return roster.facts.problem.settings.name or str(Message("Staff roster"))


def companions(roster: Roster, job: Job, person: Person | None = None) -> str:
    names = [str(other) for other in roster.crews[job.id] if other is not person]
    cut = person is not None and len(names) > _MOST_COMPANIONS
    return ", ".join([*names[:_MOST_COMPANIONS], "…"] if cut else names)


def person_pages(roster: Roster) -> list[Page]:
    header = [Message("Day"), Message("Time"), Message("Job"), Message("Place"), Message("With")]
    pages = []
    for person, jobs in roster.by_person():
        rows: list[list[Cell | str]] = [
            [
                short_date(job.start.date()),
                Cell(clock_span(job.period), bold=True),
                Cell(job.kind, job.id),
                job.place,
                companions(roster, job, person),
            ]
            for job in jobs
        ]
        hours = hours_text(roster.minutes(person.id))
        lead = Message("Jobs: %(jobs)s. Hours: %(hours)s.", jobs=len(jobs), hours=hours)
        pages.append(Page(str(person), [Grid([0, 0, 3, 3, 4], header, rows)] if jobs else [], lead))
    return pages


def place_pages(roster: Roster) -> list[Page]:
    """Jobs with no place are listed by their kind."""
    places: dict[str, list[Job]] = {}
    for job in roster.facts.jobs.values():
        places.setdefault(job.place or job.kind, []).append(job)
    header = [Message("Time"), Message("Job"), Message("People")]
    return [
        Page(
            place or Message("No place"),
            [
                Grid([0, 2, 5], header, [_post(roster, job) for job in own], long_date(day))
                for day, own in groupby(jobs, lambda job: job.start.date())
            ],
        )
        for place, jobs in sorted(places.items())
    ]


def _post(roster: Roster, job: Job) -> list[Cell]:
    crew = Cell(companions(roster, job))
    if count := roster.open_places(job):
        crew = Cell(crew.text, Message("Open places: %(count)s", count=count), _OPEN_FILL)
    return [Cell(clock_span(job.period), bold=True), Cell(job.kind, job.id), crew]


def write_sheets(roster: Roster, pages: Iterable[Page]) -> bytes:
    return write_printout(event_name(roster), list(pages), size=10.5)


def write_ical(
    roster: Roster, person: Person | None = None, scope: str = "", sequence: int = 0
) -> bytes:
    """One person's jobs, or else every job."""
    jobs = roster.loads[person.id] if person else roster.facts.jobs.values()
    entries = (
        Entry(
            f"job {job.id}" + (f" of {person.id}" if person else ""),
            job.kind or job.id,
            job.start,
            job.end,
            job.place,
            companions(roster, job, person),
        )
        for job in jobs
    )
    name = f"{event_name(roster)}: {person}" if person else event_name(roster)
    problem = roster.facts.problem
    scope = scope or scope_of(problem.settings.name, (job.start for job in problem.jobs))
    return write_calendar(name, problem.settings.time_zone, entries, scope, sequence)


def write_calendars(roster: Roster, scope: str = "", sequence: int = 0) -> bytes:
    """A zip with a calendar for each person who has a job."""
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        working = (person for person, jobs in roster.by_person() if jobs)
        for number, person in enumerate(working, 1):
            name = file_stem(str(person))
            archive.writestr(f"{number:03}-{name}.ics", write_ical(roster, person, scope, sequence))
    return buffer.getvalue()
