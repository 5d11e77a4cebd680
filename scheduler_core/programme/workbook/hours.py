"""Days and hours as people type them, such as "4 June 2027 1pm-5pm" or "2027/6/4 13時以降"."""

from __future__ import annotations

import datetime as dt
import re
from collections.abc import Collection
from contextlib import suppress

from scheduler_core.programme.problem.clock import Span, midnight, write_hours
from scheduler_core.tables import dates, times
from scheduler_core.tables.table import Value
from scheduler_core.tables.times import DAY
from scheduler_core.tables.values import CellError, plain

MOST_DAYS = 366
_LONGEST_TEXT = 120
_TIME = re.compile(
    r"(?:(?<=\d)t|(?<![\d:/.]))(?:(?:午前|午後|\b[ap]m) ?)?\d\d?"
    r"(?::\d\d|時| ?[ap]\.?m\b|h\d*\b)"
    r"|(?<= )\d\d?(?:\.\d\d)? ?(?:[-–—~〜]|to) ?\d\d?(?:[:.]\d\d)? ?(?:[ap]\.?m\.?|h)?$"
    r"|(?<![\d:/.-])\d\d? ?[-–—~〜] ?\d\d?時"
)
_TO = re.compile(r"\.\.|[-–—―ー~〜/]|\b(?:to|until|till)\b|から")
_PARTS_OF_DAY = {
    re.compile(r"(?:\b(?:in the )?morning|\ba\.?m\.?|午前中?)$"): (0, 12 * 60),
    re.compile(r"(?:\b(?:in the )?afternoon|\bp\.?m\.?|午後)$"): (12 * 60, DAY),
    re.compile(r"(?:\b(?:in the )?evening|夕方|夜)$"): (17 * 60, DAY),
    re.compile(r"(?:\ball day|終日)$"): (0, DAY),
}
_UNTIL = re.compile(r"(?:\b(?:until|till|before|by|to)|[-–—~〜]) ?$")
_FROM = re.compile(r"\b(?:from|after|between) ?$")
_ONWARDS = re.compile(r" ?(?:以降|以後|から|onwards?|[-–—~〜])$")


def to_day(value: Value, days: Collection[dt.date]) -> dt.date:
    """The event's own `days` settle the order of day and month."""
    own = set(dates.readings(value).values()).intersection(days)
    return own.pop() if len(own) == 1 else dates.to_date(value)


def has_hours(text: str) -> bool:
    return bool(_TIME.search(_plain(text)))


def to_periods(text: str, days: Collection[dt.date]) -> list[str]:
    """ISO dates, and hours as the clock writes them. Empty where the text is not clear.

    Hours with no date hold on each of the `days`. Raises CellError for an ambiguous date.
    """
    text = _plain(text)
    if not 0 < len(text) <= _LONGEST_TEXT:
        return []
    spans = _between_days(text, days) or _within_day(text, days)
    if any(not 0 < span.end - span.start <= MOST_DAYS * DAY for span in spans):
        return []
    return [period for span in spans for period in _written(span)]


def _plain(text: str) -> str:
    return re.sub(r"\bnoon\b|正午", "12:00", plain(text).lower())


def _written(span: Span) -> list[str]:
    if span.start % DAY or span.end % DAY:
        return [write_hours(span)]
    return [str(dt.date.fromordinal(day)) for day in range(span.start // DAY, span.end // DAY)]


def _split(text: str) -> tuple[str, str]:
    """What stands before the first time of day, and the rest."""
    time = _TIME.search(text)
    return (text[: time.start()], text[time.start() :].removeprefix("t")) if time else (text, "")


def _between_days(text: str, days: Collection[dt.date]) -> list[Span]:
    for mark in _TO.finditer(text := text.removeprefix("from ").removesuffix("まで")):
        (first, start), (last, end) = _split(text[: mark.start()]), _split(text[mark.end() :])
        if dates.readings(first) and dates.readings(last):
            begins, ends = midnight(to_day(first, days)), midnight(to_day(last, days))
            with suppress(CellError):
                begins += times.to_clock(start) if start else 0
                return [Span(begins, ends + (times.to_clock(end) if end else DAY))]
    return []


def _within_day(text: str, days: Collection[dt.date]) -> list[Span]:
    day, time = _split(text)
    hours, until, onwards = (0, DAY), False, False
    if time:
        day, until = _UNTIL.sub("", day), bool(_UNTIL.search(day))
        day, onwards = _FROM.sub("", day), bool(_FROM.search(day))
    else:
        for words, part in _PARTS_OF_DAY.items():
            if words.search(text) and dates.readings(words.sub("", text)):
                day, hours = words.sub("", text), part
    day = day.strip(" ,(:の")
    if day and not dates.readings(day):
        return []
    own = [to_day(day, days)] if day else sorted(days)
    if time:
        hours = _hours(time.rstrip(")"), until, onwards)
    if not own or hours == (0, 0):
        return []
    return [Span(midnight(one) + hours[0], midnight(one) + hours[1]) for one in own]


def _hours(time: str, until: bool, onwards: bool) -> tuple[int, int]:
    """(0, 0) where the text does not say both when they start and when they end."""
    until = until or time.endswith(("まで", "以前"))
    onwards = onwards or bool(_ONWARDS.search(time))
    time = _ONWARDS.sub("", time.removesuffix("まで").removesuffix("以前"))
    time = re.sub(r"\b(?:until|till|and)\b", "-", time)
    with suppress(CellError):
        start, end = times.to_span(re.sub(r"(?<=[-–~〜 ])0?0:00$", "24:00", time))
        if end is not None:
            return start, end
        if until != onwards:
            return (0, start) if until else (start, DAY)
    return 0, 0
