"""A day at a glance, as tables that fit an upright sheet."""

from __future__ import annotations

import datetime as dt
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby
from typing import NamedTuple

from scheduler_core.documents.dates import long_date
from scheduler_core.documents.printout import Cell, Grid
from scheduler_core.programme.exports.agenda import Agenda, Plenary, Span
from scheduler_core.programme.exports.captions import dotted
from scheduler_core.programme.exports.running_order import Period, periods_of

MOST_ACROSS, MOST_ACROSS_A5 = 8, 5
# Pale enough for a black-and-white copy.
TINTS = (
    *("#e1ecfb", "#dff3e3", "#fde8d8", "#f3e4f6", "#d9f2f4", "#f1f0d5"),
    *("#fce3e8", "#e8e7fb", "#daf3ec", "#f8ecd4", "#daeff9", "#e8f2da"),
)
PAUSE_TINT = "#f4f5f7"


class _Booking(NamedTuple):
    room: str
    time: Span
    cell: Cell
    item: Plenary | None = None


class _Slot(NamedTuple):
    """From one start of sessions to the next. With two rhythms, a session covers several."""

    time: Span
    label: str
    rooms: dict[str, _Booking]


def day_grids(agenda: Agenda, date: dt.date) -> list[Grid]:
    """Rooms run across where they fit, and otherwise down."""
    periods = periods_of(agenda, date)
    slots = _slots(periods)
    loose = [own.plenary for own in periods if own.plenary]
    for booking in _bookings(agenda, periods):
        several_days = booking.item and booking.time.last_day > booking.item.date
        if (several_days or not _book(slots, booking)) and booking.item:
            loose.append(booking.item)
    loose.sort(key=lambda item: item.time.start)
    rooms = [room for room in agenda.rooms if any(room in slot.rooms for slot in slots)]
    most = MOST_ACROSS_A5 if agenda.paper_size == "A5" else MOST_ACROSS
    if len(rooms) < most:
        grids = [_rooms_across(slots, rooms, loose)]
    else:
        parts = -(-len(slots) // most)
        size = -(-len(slots) // parts)
        grids = [_item_list(loose)] if loose else []
        grids += [_rooms_down(slots[n : n + size], rooms) for n in range(0, len(slots), size)]
    return [replace(grids[0], heading=long_date(date)), *grids[1:]]


def _slots(periods: Sequence[Period]) -> list[_Slot]:
    """Items in rooms set the times only on a day without sessions."""
    times = [own.time for own in periods if own.sessions]
    times = times or [
        own.time for own in periods if own.items and own.time.in_full == str(own.time)
    ]
    ends = {start: [t.end for t in own] for start, own in groupby(times, lambda time: time.start)}
    slots = []
    for start, following in zip(ends, [*list(ends)[1:], dt.datetime.max], strict=False):
        time = Span(start, min(following, max(ends[start])))
        slots.append(_Slot(time, str(time) if ends[start] == [time.end] else f"{start:%H:%M}", {}))
    if any(own.label != str(own.time) for own in slots):
        return [own._replace(label=f"{own.time.start:%H:%M}") for own in slots]
    return slots


def _bookings(agenda: Agenda, periods: Sequence[Period]) -> Iterator[_Booking]:
    """Sessions come first, as an item that finds no cell can be listed by itself."""
    tints = {topic: TINTS[n % len(TINTS)] for n, topic in enumerate(agenda.topics)}
    for own in (session for period in periods for session in period.sessions):
        cell = Cell(own.heading, own.code, tints.get(own.topic, TINTS[0] * (not tints)))
        yield _Booking(own.room, own.period, cell)
    for item in (item for period in periods for item in period.items):
        yield _Booking(item.room, item.time, Cell(item.title, item.label), item)


def _book(slots: Sequence[_Slot], booking: _Booking) -> bool:
    time = booking.time
    during = [own for own in slots if own.time.start < time.end and time.start < own.time.end]
    if booking.item:
        during = [own for own in during if booking.room not in own.rooms]
    if during and [own.label for own in during] != [str(time)]:
        note = dotted(booking.cell.note, time.in_full)
        booking = booking._replace(cell=replace(booking.cell, note=note))
    for slot in during:
        slot.rooms[booking.room] = booking
    return bool(during)


def _spans(line: Sequence[_Booking | None]) -> Iterator[tuple[int, Cell, int]]:
    """Each cell with the index at which it starts, and how many it covers."""
    for booking, run in groupby(range(len(line)), line.__getitem__):
        indexes = list(run)
        if booking:
            yield indexes[0], booking.cell, len(indexes)
        else:
            yield from ((index, Cell(), 1) for index in indexes)


def _rooms_across(slots: Sequence[_Slot], rooms: Sequence[str], loose: Sequence[Plenary]) -> Grid:
    width = max(1, len(rooms))
    lines: list[Plenary | _Slot] = [*loose, *slots]
    lines.sort(key=lambda line: line.time.start)
    rows = [
        [Cell(line.label, bold=True)] if isinstance(line, _Slot) else _item_row(line, width)
        for line in lines
    ]
    for room in rooms:
        column = [line.rooms.get(room) if isinstance(line, _Slot) else None for line in lines]
        for index, cell, length in _spans(column):
            if isinstance(lines[index], _Slot):
                rows[index].append(replace(cell, rows=length))
    return Grid([0] + [1] * width, ["", *rooms] if rooms else [], rows)


def _item_row(item: Plenary, width: int) -> list[Cell]:
    fill, time = PAUSE_TINT * item.is_pause, item.time.in_full.replace(" – ", " –\n")
    text = dotted(item.title, item.place)
    wide = Cell(text, fill=fill, bold=not item.is_pause, centred=width > 1, columns=width)
    return [Cell(time, fill=fill, bold=not item.is_pause), wide]


def _item_list(items: Sequence[Plenary]) -> Grid:
    """The breaks share one line, so that the rooms' table has most of the page."""
    rows = [_item_row(item, 1) for item in items if not item.is_pause]
    pauses = [f"{own.time} {own.title} {own.place}".strip() for own in items if own.is_pause]
    if pauses:
        rows.append([Cell(dotted(*pauses), fill=PAUSE_TINT, columns=2)])
    return Grid([0, 1], [], rows)


def _rooms_down(slots: Sequence[_Slot], rooms: Sequence[str]) -> Grid:
    rows = []
    for room in rooms:
        if any(line := [slot.rooms.get(room) for slot in slots]):
            cells = (replace(cell, columns=length) for _, cell, length in _spans(line))
            rows.append([Cell(room, bold=True), *cells])
    return Grid([0.12 * len(slots) + 0.1] + [1] * len(slots), ["", *(s.label for s in slots)], rows)
