"""Dates in the reader's language."""

from __future__ import annotations

import datetime as dt
from dataclasses import dataclass

from scheduler_core.documents.dates import short_date
from scheduler_core.messages import Message, active_language
from scheduler_core.workshops.problem.periods import Period, dates_of


@dataclass(frozen=True)
class ShownDates:
    """For a message, whose reader is not known yet."""

    text: str

    def __str__(self) -> str:
        return show_dates(self.text)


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


def show_month(first: dt.date) -> str:
    """April 2027, or 2027年4月."""
    from babel.dates import format_skeleton

    return format_skeleton("yMMMM", first, locale="ja" if active_language() == "ja" else "en")
