"""A day as the rows of a table, with rooms across and times down."""

from __future__ import annotations

import datetime as dt
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import groupby

from scheduler_core.programme.exports.agenda import Plenary, Session, Span
from scheduler_core.programme.exports.running_order import Period

Held = Session | Plenary


@dataclass
class Cell:
    """`held` start here. `continued` began above, before a row that took the whole width."""

    held: list[Held] = field(default_factory=list)
    continued: Held | None = None
    rows: int = 1


@dataclass
class Row:
    """A `wide` row has one cell. Any other has those that start in it, by room."""

    start: dt.datetime
    held: list[Held]
    wide: bool = False
    cells: list[Cell] = field(default_factory=list)

    @property
    def time(self) -> Span | None:
        """Where everything in the row has the same."""
        times = {period_of(own) for own in self.held}
        return times.pop() if len(times) == 1 else None


def period_of(held: Held) -> Span:
    return held.period if isinstance(held, Session) else held.time


def listed_rows(periods: Iterable[Period]) -> list[Row]:
    """For a list, which has no columns."""
    rows = _rows(periods)
    for row in rows:
        row.cells = [Cell([own]) for own in row.held]
    return rows


def grid_rows(periods: Iterable[Period], rooms: Sequence[str]) -> tuple[list[str], list[Row]]:
    """The rooms that need a column, and the rows."""
    rows = _rows(periods)
    for row in rows:
        # Something alone in the twelfth room would leave its row empty as far as the eye sees.
        row.wide = row.wide or (len(row.held) == 1 and _is_alone(row, rows) and len(rooms) > 4)
        row.cells = [Cell(row.held)] if row.wide else []
    used = {own.room for row in rows if not row.wide for own in row.held}
    columns = [room for room in rooms if room in used]
    for room in columns:
        _add_column(rows, room)
    return columns, rows


def _rows(periods: Iterable[Period]) -> list[Row]:
    rows: list[Row] = []
    beside: list[Held] = []
    for period in periods:
        if period.plenary:
            rows.append(Row(period.time.start, [period.plenary], wide=True))
        held: list[Held] = [*period.sessions, *period.items]
        for own in held:
            # A hundred posters do not fit a column, nor does a hall's week fit a day's rows.
            is_wide = own.posters if isinstance(own, Session) else own.time.last_day > own.date
            if is_wide:
                rows.append(Row(period.time.start, [own], wide=True))
            else:
                beside.append(own)
    rows += [Row(start, list(own)) for start, own in groupby(beside, lambda h: period_of(h).start)]
    return sorted(rows, key=lambda row: row.start)


def _is_alone(row: Row, rows: Sequence[Row]) -> bool:
    time = period_of(row.held[0])
    others = (period_of(h) for own in rows if own is not row and not own.wide for h in own.held)
    return not any(other.start < time.end and time.start < other.end for other in others)


def _add_column(rows: Sequence[Row], room: str) -> None:
    running: Held | None = None
    above: Cell | None = None
    for row in rows:
        if row.wide:
            above = None
        elif starting := [own for own in row.held if own.room == room]:
            running = max(starting, key=lambda own: period_of(own).end)
            row.cells.append(above := Cell(starting))
        elif running is None or period_of(running).end <= row.start:
            row.cells.append(Cell())
        elif above:
            above.rows += 1
        else:
            row.cells.append(above := Cell(continued=running))
