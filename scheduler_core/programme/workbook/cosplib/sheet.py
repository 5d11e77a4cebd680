"""Cells of a sheet whose columns have fixed places, with a finding for each faulty one."""

from __future__ import annotations

import datetime as dt
import re
from collections.abc import Collection, Iterator

from scheduler_core.findings import Finding, Location
from scheduler_core.messages import Message
from scheduler_core.rules import LARGEST_WEIGHT
from scheduler_core.tables.table import Table, Value, column_letters
from scheduler_core.tables.zones import find_zone

_CLOCK = re.compile(r"(?:.* )?([01]?\d|2[0-4]):([0-5]\d)(?::[0-5]\d)?")
_DATE_FORMATS = ("%Y-%m-%d", "%m/%d/%Y", "%d/%m/%Y", "%Y/%m/%d")


def as_text(value: Value) -> str:
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    return "" if value is None else str(value)


class Sheet:
    """Rows and columns count from 0. A faulty cell is reported and read as a harmless value."""

    def __init__(self, table: Table, faults: list[Finding]) -> None:
        self.table = table
        self.faults = faults

    def fault(self, row: int, column: int, message: Message) -> None:
        where = Location(self.table.name, row + 1, column_letters(column))
        self.faults.append(Finding("cell", "error", message, location=where))

    def value(self, row: int, column: int) -> Value:
        rows = self.table.rows
        return rows[row][column] if row < len(rows) and column < len(rows[row]) else None

    def text(self, row: int, column: int) -> str:
        return as_text(self.value(row, column))

    def _expected(self, row: int, column: int, kind: Message) -> None:
        found = self.text(row, column)
        if found:
            message = Message("“%(value)s” should be %(kind)s.", value=found, kind=kind)
        else:
            message = Message("This cell is empty, but should be %(kind)s.", kind=kind)
        self.fault(row, column, message)

    def number(self, row: int, column: int, least: int = 0, most: int = LARGEST_WEIGHT) -> int:
        text = self.text(row, column).strip() or "0"
        if text.isdecimal() and len(text) < 20 and least <= int(text) <= most:
            return int(text)
        kind = Message("a whole number from %(least)s to %(most)s", least=least, most=most)
        self._expected(row, column, kind)
        return least

    def minutes(self, row: int, column: int) -> int:
        if match := _CLOCK.fullmatch(self.text(row, column).strip()):
            return 60 * int(match[1]) + int(match[2])
        self._expected(row, column, Message("a time such as 09:30"))
        return 0

    def date(self, row: int, column: int) -> dt.date:
        day = self.text(row, column).strip().partition(" ")[0]
        for layout in _DATE_FORMATS:
            try:
                return dt.datetime.strptime(day, layout).date()
            except ValueError:
                continue
        self._expected(row, column, Message("a date such as 2027-10-21"))
        return dt.date.min

    def zone(self, row: int, column: int) -> str:
        text = self.text(row, column).strip()
        if text and find_zone(text) is None:
            self._expected(row, column, Message("a time zone such as GMT+2"))
        return text

    def named_rows(self) -> dict[str, int]:
        """The rows under the header, by the name in their first cell."""
        rows: dict[str, int] = {}
        for row in range(1, len(self.table.rows)):
            if (name := self.text(row, 0)) and rows.setdefault(name, row) != row:
                message = Message(
                    "“%(name)s” is already in row %(row)s.", name=name, row=rows[name] + 1
                )
                self.fault(row, 0, message)
        return rows

    def penalties(
        self, down: Collection[str], across: Collection[str], first_column: int = 1
    ) -> Iterator[tuple[str, str, int]]:
        """The entries that are not 0, in a table with names down its side and across its top."""
        header = range(first_column, len(self.table.rows[0]) if self.table.rows else 0)
        columns = {self.text(0, column): column for column in reversed(header)}
        rows = self.named_rows()
        for name in (name for name in across if name not in columns):
            self.fault(0, header.stop, Message("There is no column for “%(name)s”.", name=name))
        for name in (name for name in down if name not in rows):
            message = Message("There is no row for “%(name)s”.", name=name)
            self.fault(len(self.table.rows), 0, message)
        wanted = [(name, columns[name]) for name in across if name in columns]
        for name in (name for name in down if name in rows):
            for other, column in wanted:
                if self.value(rows[name], column) and (penalty := self.number(rows[name], column)):
                    yield name, other, penalty
