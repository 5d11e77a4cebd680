"""Choices, strengths and dates in the reader's language."""

from __future__ import annotations

import datetime as dt

from scheduler_core.documents.dates import short_date
from scheduler_core.messages import Message, active_language
from scheduler_core.rules import STRENGTHS as SOFT_STRENGTHS
from scheduler_core.workshops import rules
from scheduler_core.workshops.periods import Period, dates_of
from scheduler_core.workshops.problem import MUST, Problem, Workshop
from scheduler_core.workshops.rules import Entry

NO_DATE = Message("No date")
OTHER_DATES = Message("Other dates")
# Strongest first.
STRENGTHS = {MUST: Message("must hold")} | {
    name: SOFT_STRENGTHS[name] for name in ("strong", "medium", "weak")
}
# A rule's title says what goes wrong; beside "met" it needs to say what should hold.
AIMS = {
    rules.DOUBLE_BOOKING: Message("A room holds one workshop at a time."),
    rules.WRONG_ROOM: Message("Each workshop is in one of its rooms."),
    rules.FIXED: Message("Fixed workshops have their first choice."),
    rules.AFTER: Message("Back-to-back workshops have the same choice and room."),
    rules.FULL_WEEK: Message("No week has more workshops than the limit."),
    rules.CLOSED: Message("The blackouts that must hold are kept."),
    rules.PIN: Message("Pinned workshops are where they are pinned."),
    rules.NO_CHOICE: Message("Each workshop has one of its choices."),
    rules.BLACKOUT: Message("The other blackouts are kept."),
    rules.APART: Message("Pairs to be kept apart are in different weeks."),
}


def choice_title(rank: int) -> Message:
    return Message("Choice %(rank)s", rank=rank)


def outcome_of(entry: Entry) -> Message:
    if entry.rank:
        return choice_title(entry.rank)
    return OTHER_DATES if entry.booking.dates else NO_DATE


def name_of(workshop: Workshop) -> str:
    return f"{workshop.id} {workshop.title}".strip()


def show_dates(text: str) -> str:
    """Such as "Mon 5 Apr (pm) – Wed 7 Apr 2027"."""
    return "; ".join(str(_show_period(period)) for period in dates_of(text).periods)


def _show_period(period: Period) -> Message:
    one_day = period.start == period.end
    start = _show_day(period.start, period.from_noon, one_day and period.to_noon)
    if one_day:
        return Message("%(day)s %(year)s", day=start, year=period.start.year)
    end = _show_day(period.end, False, period.to_noon)
    if period.start.year == period.end.year:
        return Message("%(start)s – %(end)s %(year)s", start=start, end=end, year=period.end.year)
    return Message(
        "%(start)s %(year)s – %(end)s %(next)s",
        start=start,
        year=period.start.year,
        end=end,
        next=period.end.year,
    )


def _show_day(date: dt.date, afternoon: bool, morning: bool) -> Message | str:
    if afternoon:
        return Message("%(day)s (pm)", day=short_date(date))
    return Message("%(day)s (am)", day=short_date(date)) if morning else short_date(date)


def calendar_name(problem: Problem) -> str:
    return problem.settings.name or str(Message("Workshop calendar"))


def show_month(first: dt.date) -> str:
    """April 2027, or 2027年4月."""
    from babel.dates import format_skeleton

    return format_skeleton("yMMMM", first, locale="ja" if active_language() == "ja" else "en")
