"""The year for pages, sheets and print: for each month, rooms down and half days across."""

from __future__ import annotations

import calendar
import datetime as dt
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from scheduler_core.workshops.problem.holidays import holidays_of
from scheduler_core.workshops.problem.periods import dates_of
from scheduler_core.workshops.rules import Entry
from scheduler_core.workshops.rules.overview import Overview, mark_of
from scheduler_core.workshops.rules.wording import STRENGTHS

LONGEST_MONTH = 31
# Up to this many months in a row are shown although nothing is asked for in them.
_LONGEST_GAP = 3
MARK_FILLS = {"1": "#cdebd3", "2": "#cfe2f8", "3": "#fbe3b0", "other": "#e3d7f5"}
BLACKOUT_FILL, CLOSED_FILL = "#dcdfe4", "#b4bac4"


class Span(NamedTuple):
    """Half days from `offset` in the month: a workshop, or a free day or half of one.

    `shade` is the strength of the strongest blackout there, else "holiday", "weekend" or "".
    """

    offset: int
    length: int
    date: dt.date
    shade: str = ""
    entry: Entry | None = None


class Lane(NamedTuple):
    """A room has a further lane for workshops that overlap, so that none is hidden."""

    room: str
    spans: list[Span]


class Month(NamedTuple):
    first: dt.date
    days: list[Span]
    lanes: list[Lane]


def fill_of(span: Span) -> str:
    if span.entry:
        return MARK_FILLS.get(mark_of(span.entry), MARK_FILLS["3"])
    fills = {"": "#ffffff", "weekend": "#f4f5f7", "holiday": "#fdeceb", "closed": CLOSED_FILL}
    return fills.get(span.shade, BLACKOUT_FILL)


def months_of(overview: Overview) -> list[Month]:
    firsts = list(_firsts(overview))
    holidays = holidays_of(overview.facts.settings.holidays, {first.year for first in firsts})
    free_days = {2 * day.toordinal() + half: "holiday" for day in holidays for half in (0, 1)}
    shades = {room: free_days | _shades(overview, room) for room in ("", *overview.facts.rooms)}
    bars: dict[dt.date, dict[str, list[Span]]] = defaultdict(lambda: defaultdict(list))
    for entry in overview.in_order:
        for first, bar in _bars(entry):
            bars[first][entry.room].append(bar)
    months = []
    for first in firsts:
        lanes = [
            Lane(room, _Free(first, shades.get(room, shades[""])).around(own))
            for room in dict.fromkeys([*overview.facts.rooms, *bars[first]])
            for own in _stacked(bars[first][room])
        ]
        months.append(Month(first, _Free(first, shades[""]).around([]), lanes))
    return months


def _shades(overview: Overview, room: str) -> dict[int, str]:
    """By half day. Only a blackout that admits nobody closes its days."""
    shades: dict[int, str] = {}
    order = [*reversed(STRENGTHS), "closed"]
    for blackout in (own for own in overview.facts.problem.blackouts if own.room in ("", room)):
        shade = "closed" if blackout.closes else blackout.strength
        for half in dates_of(blackout.period).halves:
            shades[half] = max(shades.get(half, shade), shade, key=order.index)
    return shades


def _firsts(overview: Overview) -> Iterator[dt.date]:
    texts = {
        text for e in overview.entries.values() for text in (e.booking.dates, *e.workshop.choices)
    }
    days = map(dt.date.fromordinal, {day for text in texts for day in dates_of(text).days})
    used = sorted({12 * day.year + day.month - 1 for day in days})
    for month, following in zip(used, [*used[1:], None], strict=False):
        near = following is not None and following - month <= _LONGEST_GAP + 1
        for number in range(month, following if near and following else month + 1):
            yield dt.date(number // 12, number % 12 + 1, 1)


def _length(first: dt.date) -> int:
    return 2 * calendar.monthrange(first.year, first.month)[1]


def _bars(entry: Entry) -> Iterator[tuple[dt.date, Span]]:
    for half, last in entry.dates.periods:
        while half <= last:
            date = dt.date.fromordinal(half // 2)
            first = date.replace(day=1)
            offset = half - 2 * first.toordinal()
            length = min(last + 1 - half, _length(first) - offset)
            yield first, Span(offset, length, date, entry=entry)
            half += length


def _stacked(bars: list[Span]) -> list[list[Span]]:
    lanes: list[list[Span]] = [[]]
    for bar in sorted(bars, key=lambda bar: bar.offset):
        clear = (own for own in lanes if not own or own[-1].offset + own[-1].length <= bar.offset)
        if (lane := next(clear, None)) is None:
            lanes.append(lane := [])
        lane.append(bar)
    return lanes


class _Free:
    """A month's days, to fill a lane between its workshops."""

    def __init__(self, first: dt.date, shades: dict[int, str]) -> None:
        self.first, self.shades = first, shades

    def around(self, bars: list[Span]) -> list[Span]:
        spans, offset = [], 0
        for bar in bars:
            spans += [*self._between(offset, bar.offset), bar]
            offset = bar.offset + bar.length
        return [*spans, *self._between(offset, _length(self.first))]

    def _between(self, offset: int, end: int) -> Iterator[Span]:
        while offset < end:
            length = min(2 - offset % 2, end - offset)
            date, half = self.first + dt.timedelta(offset // 2), 2 * self.first.toordinal() + offset
            shade = self.shades.get(half) or self.shades.get(half + length - 1)
            yield Span(offset, length, date, shade or "weekend" * (date.weekday() >= 5))
            offset += length
