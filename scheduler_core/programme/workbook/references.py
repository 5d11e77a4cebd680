"""Cells that name a block, a room, a format or a time."""

from __future__ import annotations

import datetime as dt
import re
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace
from typing import Any, TypeVar

from scheduler_core.findings import Location
from scheduler_core.messages import Message
from scheduler_core.programme.problem import Block, Format, Room
from scheduler_core.programme.problem.clock import read_hours
from scheduler_core.programme.workbook.hours import has_hours, to_day, to_periods
from scheduler_core.tables import dates
from scheduler_core.tables.book import Book, Record
from scheduler_core.tables.kinds import IDS
from scheduler_core.tables.names import Names
from scheduler_core.tables.records import record_of
from scheduler_core.tables.table import Value
from scheduler_core.tables.times import DAY
from scheduler_core.tables.values import CellError, shorten, to_text

T = TypeVar("T")
# Block ids, dates and hours. It is a kind of its own, so that readers and forms can find it.
PERIODS = replace(IDS)


class References:
    def __init__(
        self,
        book: Book,
        blocks: Iterable[Block],
        rooms: Iterable[Room] = (),
        formats: Iterable[Format] = (),
        daily_hours: bool = True,
    ) -> None:
        """With `daily_hours`, hours that have no date hold on every day."""
        blocks = list(blocks)
        self._daily_hours = daily_hours
        self.book = book
        self.block = Names(block.id for block in blocks)
        self.room = Names(room.name for room in rooms)
        self.format = Names(own.name for own in formats)
        self._days = {block.date for block in blocks}

    def record(self, record_type: type[T], row: Record, /, **given: Any) -> T:
        """As `record_of`, with the periods resolved."""
        return record_of(record_type, row, **self.periods(row) | given)

    def periods(self, row: Record) -> dict[str, Any]:
        """The block ids, dates and hours in each filled `PERIODS` column, by the field's name."""
        return {
            column.name.replace(" ", "_"): self._periods(row, column.name)
            for column in row.layout.sheet.columns
            if column.kind is PERIODS and row[column.name]
        }

    def formats(self, names: Iterable[str]) -> tuple[str, ...]:
        return _each(self.format, names)

    def rooms(self, names: Iterable[str]) -> tuple[str, ...]:
        return _each(self.room, names)

    def day(self, value: Value) -> dt.date:
        return to_day(value, self._days)

    def _periods(self, record: Record, column: str) -> tuple[str, ...]:
        found: list[str] = []
        items = self._items(record, column)
        for before, item in zip(["", *items], items, strict=False):
            # In "2027-06-04 9:00-10:00, 13:00-14:00", both are on that day.
            last = read_hours(found[-1]) if found and has_hours(before) else None
            same_day = last and not dates.readings(item) and ";" not in to_text(record.cell(column))
            days = {dt.date.fromordinal(last.start // DAY)} if last and same_day else self._days
            try:
                found += self._period(item, days, record.at(column))
            except CellError as error:
                self.book.error(error.message, record.at(column))
        return tuple(found)

    def _period(self, item: str, days: set[dt.date], at: Location) -> list[str]:
        if item in self.block or not (self._daily_hours or dates.readings(item)):
            return [self.block(item)]
        if periods := to_periods(item, days):
            return periods
        if not dates.readings(item):
            return [item]
        message = Message(
            "“%(value)s” is not a period such as 2027-06-04 13:00-17:00, so it is taken for the "
            "whole day.",
            value=shorten(item),
        )
        self.book.report("warning", message, at, "hours")
        return [str(self.day(item))]

    def _items(self, record: Record, column: str) -> list[str]:
        """The commas in "Monday, April 5, 2027, 13:00-17:00" do not separate."""
        cell = record.cell(column)
        if isinstance(cell, dt.datetime) and cell.time() == dt.time():
            return [str(cell.date())]
        parts, items = list(record[column]), []
        commas = not re.search("[;；\n]", to_text(cell))
        while parts:
            size = next((n for n in (4, 3, 2) if commas and self._is_one(parts[:n])), 1)
            items.append(", ".join(parts[:size]))
            del parts[:size]
        return items

    def _is_one(self, parts: list[str]) -> bool:
        if any(part in self.block for part in parts) or any(map(has_hours, parts[:-1])):
            return False
        text = ", ".join(parts)
        with suppress(CellError):
            return bool(dates.readings(text) or to_periods(text, self._days))
        return True


def _each(known: Names, names: Iterable[str]) -> tuple[str, ...]:
    """Commas separate too, where the whole is no known name and every part is one."""
    found: list[str] = []
    for name in names:
        parts = [part.strip() for part in re.split("[,，、]", name)]
        found += parts if name not in known and all(part in known for part in parts) else [name]
    return tuple(dict.fromkeys(map(known, found)))
