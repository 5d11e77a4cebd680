"""Cells that name a block, a room or a day."""

from __future__ import annotations

from collections.abc import Iterable

from scheduler_core.programme.problem import Block, Room
from scheduler_core.tables import dates
from scheduler_core.tables.book import Book, Record
from scheduler_core.tables.names import Names
from scheduler_core.tables.values import CellError, to_line


class References:
    def __init__(self, book: Book, blocks: Iterable[Block], rooms: Iterable[Room] = ()) -> None:
        blocks = list(blocks)
        self.book = book
        self.block = Names(block.id for block in blocks)
        self.room = Names(room.name for room in rooms)
        self._days = {block.date for block in blocks}

    def periods(self, record: Record, column: str) -> tuple[str, ...]:
        """Block ids and ISO dates. The event's own days settle the order of day and month."""
        if not (items := record[column]):
            return ()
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
