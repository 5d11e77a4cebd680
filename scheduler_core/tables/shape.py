"""Faults that would shift or drop values without any cell looking wrong."""

from __future__ import annotations

from collections.abc import Iterator

from scheduler_core.findings import Finding, Location, Severity
from scheduler_core.messages import Message
from scheduler_core.tables.layout import Layout
from scheduler_core.tables.schema import header_key


def _width(layout: Layout) -> int:
    lengths = layout.table.lengths
    return lengths[layout.header_row - 1] if lengths and layout.header_row else len(layout.headers)


def shifted_rows(layout: Layout) -> set[int]:
    """The numbers of the rows that have more cells than the header."""
    width = _width(layout)
    return {number for number, row in layout.body if any(c is not None for c in row[width:])}


def shape_findings(layout: Layout, lenient: bool) -> Iterator[Finding]:
    table, name = layout.table, layout.table.name
    for i, j in sorted(table.broken):
        mended = (i + 1, j) in table.choices.cells or i + 1 in table.choices.skipped_rows
        if i >= layout.header_row and j < len(layout.headers) and not mended:
            message = Message(
                "This formula has no value. Correct it, or open and save the file in Excel."
            )
            severity: Severity = (
                "error" if j in layout.columns.values() and not lenient else "warning"
            )
            at = Location(name, i + 1, layout.label(j))
            yield Finding("cell", severity, message, location=at)
    keys = [header_key(header) for header in layout.headers]
    used = [keys[index] for index in layout.columns.values()]
    for index in layout.columns.values():
        if keys[index] and keys.count(keys[index]) > used.count(keys[index]):
            message = Message("Several columns have this header. Only one of them is used.")
            at = Location(name, None, layout.label(index))
            yield Finding("header", "warning", message, location=at)
    lengths = [table.lengths[number - 1] for number, _ in layout.body if table.lengths]
    if len(lengths) > 2 and lengths[-1] < _width(layout) - 1 < min(lengths[:-1]):
        message = Message("The last row is shorter than the others. Is the file complete?")
        yield Finding("short row", "warning", message, location=Location(name, layout.body[-1][0]))
