"""Cells that hold moments and periods, as people write them."""

from __future__ import annotations

import datetime as dt
import re
from collections.abc import Iterable, Sequence

from scheduler_core.messages import Message
from scheduler_core.roster.problem import Period
from scheduler_core.tables import dates, times
from scheduler_core.tables.kinds import MOMENT, Kind
from scheduler_core.tables.table import Value
from scheduler_core.tables.values import CellError, plain, shorten, to_list

_DAY = dt.timedelta(days=1)
# A bare hyphen separates only after a time of day, as dates have hyphens too.
_TO = re.compile(r"\s*(?:\.{2,}|[–—―~〜]|\bto\b|から|\s-\s|(?:(?<=:\d\d)|(?<=[時分半m]))-)\s*")
_NEXT_DATE = re.compile(r"[,、\n]\s*(?=\d{4}[-/年]|\d\d?[-/.]\d\d?[-/.]\d)")


def end_of(start: dt.datetime, end: dt.datetime | int) -> dt.datetime:
    """A time of day is on the start's day, or in the night after it."""
    if isinstance(end, int):
        midnight = dt.datetime.combine(start.date(), dt.time())
        begins = start.hour * 60 + start.minute
        # Unlike a session, a night shift may last well over twelve hours.
        ends = end + times.DAY if begins - end >= 6 * 60 else times.end_after(begins, end)
        return midnight + dt.timedelta(minutes=ends)
    if end <= start:
        raise CellError(
            Message(
                "The end, %(end)s, is not after the start, %(start)s.",
                end=MOMENT.write(end),
                start=MOMENT.write(start),
            )
        )
    return end


def _moment_or_clock(value: Value, order: str) -> dt.datetime | int:
    if type(value) is dt.date:
        # A spreadsheet's midnight cannot be told from its date.
        return dt.datetime.combine(value, dt.time())
    date, time = dates.split_moment(value)
    if dates.readings(value) and time is None:
        raise CellError(Message("“%(value)s” has no time of day.", value=shorten(value)))
    if dates.readings(value) or (date and time):
        return times.to_moment(value, order)
    try:
        return times.to_clock(value)
    except CellError:
        raise CellError(
            Message(
                "“%(value)s” is not a date and time such as 2027-11-06 09:30.", value=shorten(value)
            )
        ) from None


def _ends(value: Value) -> list[Sequence[Value]]:
    if not isinstance(value, str):
        return [[value]]
    items = (part for item in to_list(value) for part in _NEXT_DATE.split(item))
    return [_TO.split(plain(item)) for item in items]


def to_periods(value: Value, order: str = "") -> tuple[Period, ...]:
    """A date with no time stands for the whole of that day, at either end."""
    return tuple(_period(ends, order) for ends in _ends(value))


def _period(ends: Sequence[Value], order: str) -> Period:
    first, last = ends[0], ends[-1]
    whole_day = dates.split_moment(last)[1] in (None, dt.time()) and dates.readings(last)
    if len(ends) > 2 or not last or (len(ends) == 1 and not whole_day):
        raise CellError(
            Message(
                "“%(value)s” is not a period such as 2027-11-06 09:30..2027-11-06 14:30.",
                value=shorten("..".join(map(plain, ends))),
            )
        )
    start = times.to_moment(first, order)
    end = times.to_moment(last, order) + _DAY if whole_day else _moment_or_clock(last, order)
    return Period(start, end_of(start, end))


def from_periods(periods: Iterable[Period], separator: str = "; ") -> str:
    return separator.join(f"{MOMENT.write(start)}..{MOMENT.write(end)}" for start, end in periods)


def _settle(cells: Sequence[Value]) -> str:
    return dates.settle_order(end for cell in cells for ends in _ends(cell) for end in ends)


PERIODS = Kind(to_periods, from_periods, (), dates.ORDERS, _settle)
WHEN = Kind(_moment_or_clock, MOMENT.write, None, dates.ORDERS, dates.settle_order)
