"""Square tables, whose headers are names rather than columns of the schema."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from scheduler_core.findings import Location
from scheduler_core.messages import Message
from scheduler_core.rooms.workbook.sheets import DISTANCES, RELATEDNESS
from scheduler_core.tables.book import Book
from scheduler_core.tables.kinds import Kind
from scheduler_core.tables.layout import HEADER_SEARCH_ROWS, fit
from scheduler_core.tables.names import name_key
from scheduler_core.tables.schema import Sheet
from scheduler_core.tables.table import Table, Value
from scheduler_core.tables.values import DASHES, CellError, to_id


class Matrix(NamedTuple):
    """`header` is the index of the row of names. Its first cell may say anything."""

    sheet: Sheet
    table: Table
    header: int


def split_off_matrices(tables: Sequence[Table]) -> tuple[list[Table], list[Matrix]]:
    """The tables with the square ones left out, and those."""
    found = [_as_matrix(table) for table in tables]
    rest = [
        replace(table, choices=replace(table.choices, sheet="")) if matrix else table
        for table, matrix in zip(tables, found, strict=True)
    ]
    return rest, [matrix for matrix in found if matrix]


def _as_matrix(table: Table) -> Matrix | None:
    chosen = table.choices.sheet
    for sheet in (DISTANCES, RELATEDNESS):
        if table.rows and (sheet.is_named(table.name) if chosen is None else chosen == sheet.name):
            if sheet is RELATEDNESS and not fit(table, sheet).missing:
                return None
            header = _header(table)
            if header is not None or sheet is DISTANCES:
                return Matrix(sheet, table, header or 0)
    return None


def _header(table: Table) -> int | None:
    """The early row that names the most of what the first column names below it."""
    if table.choices.header_row and table.choices.header_row <= len(table.rows):
        return table.choices.header_row - 1
    rows = table.rows
    names = {name_key(to_id(row[0])) for row in rows if row[0] is not None}
    counts = [
        len(names & {name_key(to_id(cell)) for cell in row[1:] if cell is not None})
        for row in rows[:HEADER_SEARCH_ROWS]
    ]
    # Where names are numbers, a row of values can name as many; the header is above it.
    return next((n for n, count in enumerate(counts) if count and 2 * count > max(counts)), None)


def cells(book: Book, matrix: Matrix, kind: Kind) -> Iterator[tuple[str, str, Any]]:
    """The row's name, the column's name and the value, for each filled cell."""
    table, choices = matrix.table, matrix.table.choices
    names = [to_id(cell) for cell in table.rows[matrix.header]]
    for i, j in sorted(table.broken):
        if i > matrix.header and (i + 1, j) not in choices.cells:
            message = Message(
                "This formula has no value. Correct it, or open and save the file in Excel."
            )
            book.error(message, Location(table.name, i + 1, names[j]))
    for number, given in enumerate(table.rows[matrix.header + 1 :], matrix.header + 2):
        row: list[Value] = [choices.cells.get((number, j), own) for j, own in enumerate(given)]
        if number in choices.skipped_rows or row.count(None) == len(row):
            continue
        own = to_id(row[0])
        for name, cell in zip(names[1:], row[1:], strict=True):
            if cell is None or cell == "" or cell in DASHES:
                continue
            try:
                if not (own and name):
                    raise CellError(Message("This value has no name for its row or its column."))
                yield own, name, kind.parse(cell, "")
            except CellError as error:
                book.error(error.message, Location(table.name, number, name))
