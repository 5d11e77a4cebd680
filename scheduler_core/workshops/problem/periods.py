"""Periods of half days, and how they are read from a cell and written back."""

from __future__ import annotations

import datetime as dt
import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import NamedTuple

from scheduler_core.messages import Message
from scheduler_core.tables import dates, times
from scheduler_core.tables.kinds import Kind
from scheduler_core.tables.table import Value
from scheduler_core.tables.values import DASHES, CellError, shorten, to_text

# A longer period is a mistyped year.
LONGEST_DAYS = 400
MOST_PERIODS = 12
NOON = 12 * 60

_BETWEEN_PERIODS = re.compile(r"[;\n、&]|\band\b|および|及び")
_BETWEEN_ENDS = re.compile(r"\.{2,}|[~〜–—―]|\s-\s|\b(?:to|until)\b|から")
_HYPHEN = re.compile(r"[-−ー]")
_HALF = re.compile(r"\(?(?:(?<![a-z])([ap])\.?m\b\.?|午([前後]))\)?")
_CLOCK = re.compile(r"\d:\d\d|\d時")
_SHORT_END = re.compile(r"(?:(\d\d?) ?[-/.月] ?)?(\d\d?) ?日?")


class Period(NamedTuple):
    """Half days from `first` to `last`, each counted as 2 × its date's ordinal, + 1 if PM."""

    first: int
    last: int

    @classmethod
    def between(
        cls, start: dt.date, end: dt.date, from_noon: bool = False, to_noon: bool = False
    ) -> Period:
        period = cls(2 * start.toordinal() + from_noon, 2 * end.toordinal() + (not to_noon))
        if period.last < period.first:
            raise CellError(Message("“%(value)s” ends before it starts.", value=str(period)))
        if (end - start).days >= LONGEST_DAYS:
            raise CellError(
                Message(
                    "“%(value)s” lasts more than %(days)s days. Is the year right?",
                    value=str(period),
                    days=LONGEST_DAYS,
                )
            )
        return period

    @property
    def start(self) -> dt.date:
        return dt.date.fromordinal(self.first // 2)

    @property
    def end(self) -> dt.date:
        return dt.date.fromordinal(self.last // 2)

    @property
    def from_noon(self) -> bool:
        return self.first % 2 == 1

    @property
    def to_noon(self) -> bool:
        return self.last % 2 == 0

    def __str__(self) -> str:
        start, end = f"{self.start}{' PM' * self.from_noon}", f"{self.end}{' AM' * self.to_noon}"
        if self.start == self.end and self.first <= self.last:
            return max(start, end, key=len)
        return f"{start}..{end}"


@dataclass(frozen=True)
class Dates:
    """One or more periods, in order. Problems and plans hold them as their `str`."""

    periods: tuple[Period, ...] = ()

    @cached_property
    def halves(self) -> frozenset[int]:
        return frozenset(h for first, last in self.periods for h in range(first, last + 1))

    @cached_property
    def days(self) -> frozenset[int]:
        return frozenset(half // 2 for half in self.halves)

    @cached_property
    def weeks(self) -> frozenset[int]:
        """Each week as the ordinal of its Monday."""
        return frozenset(day - (day - 1) % 7 for day in self.days)

    def room_time(self, share_days: bool) -> frozenset[int]:
        """The half days in which nobody else can have the room."""
        return self.halves if share_days else self._whole_days

    @cached_property
    def _whole_days(self) -> frozenset[int]:
        return frozenset(2 * day + half for day in self.days for half in (0, 1))

    def shifted(self, days: int) -> Dates:
        return Dates(tuple(Period(a + 2 * days, b + 2 * days) for a, b in self.periods))

    def __str__(self) -> str:
        return "; ".join(map(str, self.periods))


def joined(periods: Iterable[Period]) -> Dates:
    """In order, with those that overlap made one."""
    merged: list[Period] = []
    for period in sorted(periods):
        if merged and period.first <= merged[-1].last:
            merged[-1] = Period(merged[-1].first, max(period.last, merged[-1].last))
        else:
            merged.append(period)
    return Dates(tuple(merged))


@lru_cache(maxsize=1 << 15)
def dates_of(text: str) -> Dates:
    """The dates that a problem or a plan holds as `text`."""
    return read_dates(text)


def read_dates(value: Value, order: str = "") -> Dates:
    """Raises CellError. `order` is that of day and month, where the year does not come first."""
    ranges = list(_ranges(value))
    if len(ranges) > MOST_PERIODS:
        raise CellError(Message("This cell has more than %(most)s periods.", most=MOST_PERIODS))
    order = order or _settle([value])
    return joined(_period(start, end, order) for start, end in ranges)


def _ranges(value: Value) -> Iterator[tuple[str, str]]:
    text = unicodedata.normalize("NFKC", to_text(value)).lower()
    for part in filter(None, map(str.strip, _BETWEEN_PERIODS.split(text))):
        if part in DASHES:
            continue
        ends = [end.strip() for end in _BETWEEN_ENDS.split(part.removesuffix("まで"))]
        if len(ends) == 1 and not dates.readings(_without_half(part)):
            # A bare hyphen may also stand inside a date, so look for the one that follows a date.
            cuts = ([part[: m.start()], part[m.end() :]] for m in _HYPHEN.finditer(part))
            ends = next((cut for cut in cuts if dates.readings(_without_half(cut[0]))), ends)
        if len(ends) > 2 or not all(ends):
            raise CellError(
                Message(
                    "“%(value)s” is not a period such as 2027-04-05 PM..2027-04-07.",
                    value=shorten(part),
                )
            )
        yield ends[0], ends[-1]


def _without_half(text: str) -> str:
    return text if _CLOCK.search(text) else _HALF.sub(" ", text).strip()


def _period(start_text: str, end_text: str, order: str) -> Period:
    start = dates.to_date(_without_half(start_text), order)
    end = _end(_without_half(end_text), start, order)
    starts, ends = _minute(start_text), _minute(end_text)
    from_noon, to_noon = starts is not None and starts >= NOON, ends is not None and ends <= NOON
    return Period.between(
        start, end, from_noon, to_noon and not (from_noon and starts == ends == NOON)
    )


def _minute(text: str) -> int | None:
    """The time of day that an end names, if any. AM and PM count as a time in them."""
    if _CLOCK.search(text):
        return times.to_clock(dates.split_moment(text)[1]) or None
    if half := _HALF.search(text):
        return NOON + (60 if (half[1] or half[2]) in "p後" else -60)
    return None


def _end(text: str, start: dt.date, order: str) -> dt.date:
    """An end may leave out what it shares with the start, as in 2027年4月5日〜7日."""
    date = str(dates.split_moment(text)[0] or "")
    if not date:
        return start
    if not (short := _SHORT_END.fullmatch(date)):
        return dates.to_date(text, order)
    month, day = int(short[1] or start.month), int(short[2])
    if short[1] and order == "dmy" and "月" not in date:
        month, day = day, month
    return dates.to_date(f"{start.year + (month < start.month)}-{month}-{day}")


def _settle(cells: Sequence[Value]) -> str:
    ends: list[Value] = []
    for cell in cells:
        try:
            ends += [_without_half(end) for pair in _ranges(cell) for end in pair]
        except CellError:
            continue  # Reported with its row, when the cell is read.
    return dates.settle_order(ends)


DATES = Kind(
    lambda value, order: str(read_dates(value, order)),
    empty="",
    styles=dates.ORDERS,
    settle=_settle,
)
