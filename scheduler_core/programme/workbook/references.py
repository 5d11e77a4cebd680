"""Cells that name a block, a room or a day."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from typing import Any, TypeVar

from scheduler_core.programme.problem import Block, Room
from scheduler_core.tables import dates
from scheduler_core.tables.book import Book, Record
from scheduler_core.tables.kinds import IDS
from scheduler_core.tables.names import Names
from scheduler_core.tables.records import record_of
from scheduler_core.tables.values import CellError, to_line

T = TypeVar("T")
# A list of block ids and dates. It is a kind of its own, so that readers and forms can find it.
PERIODS = replace(IDS)


class References:
    def __init__(self, book: Book, blocks: Iterable[Block], rooms: Iterable[Room] = ()) -> None:
        blocks = list(blocks)
        self.book = book
        self.block = Names(block.id for block in blocks)
        self.room = Names(room.name for room in rooms)
        self._days = {block.date for block in blocks}

    def record(self, record_type: type[T], row: Record, /, **given: Any) -> T:
        """As `record_of`, with the periods resolved."""
        return record_of(record_type, row, **self.periods(row) | given)

    def periods(self, row: Record) -> dict[str, Any]:
        """The block ids and ISO dates in each filled `PERIODS` column, by the field's name."""
        return {
            column.name.replace(" ", "_"): self._periods(row, column.name)
            for column in row.layout.sheet.columns
            if column.kind is PERIODS and row[column.name]
        }

    def _periods(self, record: Record, column: str) -> tuple[str, ...]:
        """The event's own days settle the order of day and month."""
        items = record[column]
        # The comma in "April 5, 2027" does not separate.
        whole = to_line(record.cell(column))
        if len(items) > 1 and ";" not in whole and dates.readings(whole):
            items = (whole,)
        return tuple(self._period(item, record, column) for item in items)

    def _period(self, item: str, record: Record, column: str) -> str:
        if item in self.block or not (readings := set(dates.readings(item).values())):
            return self.block(item)
        if len(days := readings & self._days) == 1:
            return str(days.pop())
        try:
            return str(dates.to_date(item))
        except CellError as error:
            self.book.error(error.message, record.at(column))
            return item
