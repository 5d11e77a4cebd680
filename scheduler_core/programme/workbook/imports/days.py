"""Days that a sheet gives without a whole date: "Monday", "Day 2", "May 14"."""

from __future__ import annotations

import datetime as dt
import re
from collections.abc import Collection

from scheduler_core.tables import dates
from scheduler_core.tables.calendar_words import weekday_named
from scheduler_core.tables.table import Value
from scheduler_core.tables.values import plain

_NUMBERED = re.compile(
    r"(?:day|tag|jour|d[ií]a|giorno|dag|第|d)? ?(\d\d?)(?:st|nd|rd|th)? ?(?:day|日目?|天|일차)?",
    re.IGNORECASE,
)
_LEAP_YEAR = 2028


def _number(label: str) -> int | None:
    match = _NUMBERED.fullmatch(re.split(r" ?[:(,–]| - ", label)[0])
    return int(match[1]) if match else None


def _weekday(label: str) -> int | None:
    return weekday_named(re.sub(r"-feira$", "", label.strip(" .()").lower()))


def _readings(label: str, year: int) -> dict[str, dt.date]:
    """Also of a date after a prefix, as in "Day 1: 14 May"."""
    for text in (label, re.split(r": | [–-] |\(", label, maxsplit=1)[-1].rstrip(")")):
        day = str(dates.split_moment(text)[0] or "").rstrip(".")
        mark = "/" if re.fullmatch(r"\d\d?[-/.]\d\d?", day) else " "
        for whole in (text, f"{year}年{day}" if "月" in day else f"{day}{mark}{year}"):
            if found := dates.readings(whole):
                return found
    return {}


def is_day(cell: Value) -> bool:
    if len(label := plain(cell)) > 60:
        return False
    named = _weekday(label) is not None or (_number(label) is not None and not label.isdigit())
    return bool(named or dates.readings(cell) or _readings(label, _LEAP_YEAR))


def dates_of(labels: Collection[str], first: dt.date | None) -> dict[str, dt.date]:
    """The labels that can be dated, given the event's `first` day if that is known."""
    year = first.year if first else _LEAP_YEAR
    found = {label: own for label in labels if (own := _readings(label, year))}
    orders = [order for order in dates.ORDERS if all(order in own for own in found.values())]
    options = [{label: own[order] for label, own in found.items()} for order in orders if found]
    if not first:
        certain = all(own == _readings(label, year + 4) for label, own in found.items())
        return (
            options[0] if options and certain and options.count(options[0]) == len(options) else {}
        )
    dated = min(
        options, key=lambda own: sum(abs((d - first).days) for d in own.values()), default={}
    )
    numbers = {label: n for label in labels if (n := _number(label)) is not None}
    lowest = min(numbers.values(), default=1)
    for label in set(labels) - dated.keys():
        if (weekday := _weekday(label)) is not None:
            dated[label] = first + dt.timedelta((weekday - first.weekday()) % 7)
        elif label in numbers:
            dated[label] = first + dt.timedelta(numbers[label] - lowest)
    return dated
