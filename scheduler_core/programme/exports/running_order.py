"""A day from morning to night: its sessions, its fixed items, and the breaks between them."""

from __future__ import annotations

import datetime as dt
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from scheduler_core.messages import Message
from scheduler_core.programme.exports.agenda import BREAK, MEAL, Agenda, Plenary, Session, Span

# A shorter gap is only time to change rooms, and a longer one is free time.
_SHORTEST_BREAK, _LONGEST_BREAK = dt.timedelta(minutes=10), dt.timedelta(hours=1)
_SHORTEST_LUNCH, _LONGEST_LUNCH = dt.timedelta(minutes=45), dt.timedelta(hours=3)
_LUNCHTIME = dt.time(11, 45), dt.time(13, 45)


@dataclass
class Period:
    """Either one `plenary`, which is for everyone, or what runs side by side in the rooms."""

    time: Span
    plenary: Plenary | None = None
    sessions: list[Session] = field(default_factory=list)
    items: list[Plenary] = field(default_factory=list)


def periods_of(agenda: Agenda, date: dt.date) -> list[Period]:
    """In order of time. An item of several days is listed on each."""
    items = [item for item in agenda.plenaries if item.is_on(date)]
    parallel: dict[Span, Period] = {}
    for session in agenda.sessions:
        if session.date == date:
            parallel.setdefault(session.period, Period(session.period)).sessions.append(session)
    order = {room: number for number, room in enumerate(agenda.rooms)}
    periods = []
    for item in sorted([*items, *breaks_of(agenda, date)], key=lambda own: order.get(own.room, 0)):
        if item.room and not item.is_pause:
            parallel.setdefault(item.time, Period(item.time)).items.append(item)
        else:
            periods.append(Period(item.time, item))
    return sorted([*periods, *parallel.values()], key=lambda own: (own.time.start, own.time.end))


def end_of_day(agenda: Agenda, date: dt.date) -> dt.datetime:
    """Midnight, or later if a session or an item of that day runs past it."""
    ends = [session.time.end for session in agenda.sessions if session.date == date]
    ends += [own.time.end for own in agenda.plenaries if own.date == own.time.last_day == date]
    return max([dt.datetime.combine(date + dt.timedelta(days=1), dt.time()), *ends])


def all_items(agenda: Agenda) -> Iterator[tuple[str, Plenary]]:
    """The fixed items and the breaks, each with the key that its lasting ids derive from."""
    yield from agenda.keyed_plenaries.items()
    for date in agenda.days:
        yield from ((item.key, item) for item in breaks_of(agenda, date))


def breaks_of(agenda: Agenda, date: dt.date) -> list[Plenary]:
    """The gaps in which nothing runs, where the organiser has not listed a break of their own."""
    sessions = [session for session in agenda.sessions if session.date == date]
    items = [item for item in agenda.plenaries if item.date == date]
    times = {Span(own.period.start, max(own.period.end, own.time.end)) for own in sessions}
    times |= {item.time for item in items}
    # A help desk or a course that lasts through several sessions does not fill their breaks.
    busy = [own for own in times if not _spans_a_gap(own, times)]
    listed = [item for item in items if item.is_pause]
    midday = Span(*(dt.datetime.combine(date, time) for time in _LUNCHTIME))
    fed = any(_is_lunch(item.time, midday) for item in listed)
    found = []
    for gap in _gaps(busy):
        if any(item.time.start <= gap.end and gap.start <= item.time.end for item in listed):
            continue
        key = f"gap {gap.start:%Y-%m-%d %H:%M}"
        if not fed and _is_lunch(gap, midday):
            found.append(Plenary(str(Message("Lunch break")), date, gap, kind=MEAL, key=key))
            fed = True
        elif _SHORTEST_BREAK <= gap.length <= _LONGEST_BREAK:
            found.append(Plenary(str(Message("Break")), date, gap, kind=BREAK, key=key))
    return found


def _is_lunch(time: Span, midday: Span) -> bool:
    shared = min(time.end, midday.end) - max(time.start, midday.start)
    return shared >= _SHORTEST_LUNCH and time.length <= _LONGEST_LUNCH


def _spans_a_gap(whole: Span, times: set[Span]) -> bool:
    inside = [own for own in times if whole.start <= own.start and own.end <= whole.end]
    return max(own.start for own in inside) > min(own.end for own in inside)


def _gaps(times: Sequence[Span]) -> Iterator[Span]:
    end = None
    for time in sorted(times, key=lambda own: own.start):
        if end and end < time.start:
            yield Span(end, time.start)
        end = max(end or time.end, time.end)
