"""The kinds of file that a workshop calendar can be written as, by suffix."""

from __future__ import annotations

from collections.abc import Iterable

from scheduler_core.documents import ical
from scheduler_core.findings import InputError
from scheduler_core.messages import Message
from scheduler_core.planner import Document, Exporter
from scheduler_core.workshops.exports.printing import write_pdf
from scheduler_core.workshops.problem import Plan, Problem
from scheduler_core.workshops.problem.date_wording import show_dates
from scheduler_core.workshops.problem.facts import Facts
from scheduler_core.workshops.problem.periods import dates_of
from scheduler_core.workshops.rules import Entry
from scheduler_core.workshops.rules.overview import Overview
from scheduler_core.workshops.rules.wording import calendar_name
from scheduler_core.workshops.workbook import write_listing, write_workbook

Calendar = Document[Problem, Plan]


def write_ical(name: str, entries: Iterable[Entry], scope: str = "", sequence: int = 0) -> bytes:
    """Each period is an event of whole days, which says so where it starts or ends at noon."""
    events = (
        ical.Entry(
            f"workshop {number} {entry.workshop.id}",
            entry.workshop.title or entry.workshop.id,
            period.start,
            period.end,
            entry.room,
            "\n".join(filter(None, (show_dates(entry.booking.dates), entry.workshop.organiser))),
        )
        for entry in entries
        for number, period in enumerate(entry.dates.periods, 1)
    )
    return ical.write_calendar(name, "", events, scope, sequence)


def _overview(document: Calendar) -> Overview:
    if document.plan is None:
        raise InputError(Message("No workshop has dates yet. Solve the input first."))
    return Overview(Facts(document.problem), document.plan)


def _whole_calendar(document: Calendar) -> bytes:
    problem = document.problem
    choices = (dates_of(choice) for own in problem.workshops for choice in own.choices)
    starts = (period.start for dates in choices for period in dates.periods)
    scope = ical.scope_of(problem.settings.name, starts)
    return write_ical(calendar_name(problem), _overview(document).in_order, scope)


EXPORTERS: dict[str, Exporter] = {
    ".xlsx": lambda document: write_workbook(document.problem, document.plan),
    ".csv": lambda document: write_listing(document.problem, document.plan),
    ".pdf": lambda document: write_pdf(_overview(document)),
    ".ics": _whole_calendar,
}
