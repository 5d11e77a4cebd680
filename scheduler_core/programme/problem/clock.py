"""Periods on one wall clock for all days, so that overlap does not depend on block or date."""

from __future__ import annotations

import datetime as dt
import re
from typing import NamedTuple, Protocol

from scheduler_core.tables.times import DAY

_HOURS = re.compile(r"(\d{4}-\d\d-\d\d) (\d\d):(\d\d)-(?:(\d{4}-\d\d-\d\d) )?(\d\d):(\d\d)")


class Timed(Protocol):
    """A block or a fixed item."""

    @property
    def date(self) -> dt.date: ...
    @property
    def start(self) -> int: ...
    @property
    def end(self) -> int: ...


class Span(NamedTuple):
    """In minutes from the midnight that starts the calendar's day 0."""

    start: int
    end: int

    def meets(self, other: Span) -> bool:
        return self.start < other.end and other.start < self.end


def midnight(date: dt.date) -> int:
    return DAY * date.toordinal()


def span_of(record: Timed) -> Span:
    return Span(midnight(record.date) + record.start, midnight(record.date) + record.end)


def write_hours(span: Span) -> str:
    """Such as "2027-06-04 13:00-17:00", or "2027-06-04 22:00-2027-06-05 02:00"."""
    (first, start), (last, end) = divmod(span.start, DAY), divmod(span.end - 1, DAY)
    until = f"{dt.date.fromordinal(last)} " if last != first else ""
    clocks = (f"{minute // 60:02}:{minute % 60:02}" for minute in (start, end + 1))
    return f"{dt.date.fromordinal(first)} " + f"-{until}".join(clocks)


def read_hours(text: str) -> Span | None:
    """The span that `write_hours` gave this text for. None for a block's id or a date."""
    if not (match := _HOURS.fullmatch(text)):
        return None
    try:
        first, last = (dt.date.fromisoformat(day) for day in (match[1], match[4] or match[1]))
    except ValueError:
        return None
    start = midnight(first) + 60 * int(match[2]) + int(match[3])
    end = midnight(last) + 60 * int(match[5]) + int(match[6])
    return Span(start, end) if start < end else None
