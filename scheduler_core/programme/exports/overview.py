"""A day's sessions at a glance, as tables that fit an upright sheet."""

from __future__ import annotations

import datetime as dt
from collections.abc import Sequence
from dataclasses import replace

from scheduler_core.documents.dates import long_date
from scheduler_core.documents.printout import Cell, Grid
from scheduler_core.programme.exports.agenda import Agenda, Plenary, Session, Span

MOST_ACROSS = 6
# Pale enough for a black-and-white copy.
TINTS = (
    *("#e1ecfb", "#dff3e3", "#fde8d8", "#f3e4f6", "#d9f2f4", "#f1f0d5"),
    *("#fce3e8", "#e8e7fb", "#daf3ec", "#f8ecd4", "#daeff9", "#e8f2da"),
)


def day_grids(agenda: Agenda, date: dt.date) -> list[Grid]:
    """Rooms run across where they fit, and otherwise down."""
    tints = {topic: TINTS[n % len(TINTS)] for n, topic in enumerate(agenda.topics)}
    cells: dict[Span, dict[str, Cell]] = {}
    for session in agenda.sessions:
        if session.date == date:
            own = cells.setdefault(session.period, {})
            own[session.room] = _cell(session, tints.get(session.topic, ""))
    rooms = [room for room in agenda.rooms if any(room in own for own in cells.values())]
    plenaries = [item for item in agenda.plenaries if item.date == date]
    if len(rooms) <= MOST_ACROSS:
        grids = [_rooms_across(cells, rooms, plenaries)]
    else:
        grids = [_rooms_across({}, [], plenaries)] if plenaries else []
        periods = list(cells)
        for first in range(0, len(periods), MOST_ACROSS):
            some = periods[first : first + MOST_ACROSS]
            rows = [[Cell(r, bold=True), *(cells[p].get(r, "") for p in some)] for r in rooms]
            grids.append(Grid([0.7] + [1] * len(some), ["", *map(str, some)], rows))
    return [replace(grids[0], heading=long_date(date)), *grids[1:]]


def _cell(session: Session, tint: str) -> Cell:
    return Cell(session.heading, session.code, tint)


def _rooms_across(
    cells: dict[Span, dict[str, Cell]], rooms: Sequence[str], plenaries: Sequence[Plenary]
) -> Grid:
    width = max(1, len(rooms))
    rows = [(time, [own.get(room, Cell()) for room in rooms]) for time, own in cells.items()]
    rows += [
        (item.time, [Cell(item.title, item.place, bold=True, centred=True, columns=width)])
        for item in plenaries
    ]
    rows.sort(key=lambda row: row[0].start)
    timed = [[Cell(str(time), bold=True), *own] for time, own in rows]
    return Grid([0] + [1] * width, ["", *rooms] if rooms else [], timed)
