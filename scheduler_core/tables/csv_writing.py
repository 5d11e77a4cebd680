"""Rows to a CSV file that Excel opens ungarbled, and in which text stays text."""

from __future__ import annotations

import csv
import io
import unicodedata
from collections.abc import Iterable, Mapping
from typing import Any

from scheduler_core.tables.cells import clean_text
from scheduler_core.tables.schema import Sheet
from scheduler_core.tables.table import Value
from scheduler_core.tables.values import to_text

_FORMULA_STARTS = ("=", "+", "-", "@")


def write_csv(rows: Iterable[Iterable[Value]]) -> bytes:
    """UTF-8 with a byte order mark. Text that could run as a formula gets an apostrophe."""
    buffer = io.StringIO()
    csv.writer(buffer).writerows(map(_cell, row) for row in rows)
    return buffer.getvalue().encode("utf-8-sig", errors="replace")


def write_sheet(sheet: Sheet, rows: Iterable[Mapping[str, Any]]) -> bytes:
    """The rows that `Writer.add` takes, with the same columns."""
    rows = list(rows)
    used = [c for c in sheet.columns if c.written == "always" or any(r.get(c.name) for r in rows)]
    extras = list(dict.fromkeys(name for row in rows for name in row.get("extra", ())))
    lines = (
        [
            *(
                column.kind.write(row[column.name]) if column.name in row else None
                for column in used
            ),
            *map(row.get("extra", {}).get, extras),
        ]
        for row in rows
    )
    return write_csv([[*(column.name for column in used), *map(sheet.escape, extras)], *lines])


def unguarded(text: str) -> str:
    """A cell's text without the apostrophe that `write_csv` gave it."""
    return text[1:] if text[:1] == "'" and _risky(text[1:]) else text


def _risky(text: str) -> bool:
    return unicodedata.normalize("NFKC", text[:1]) in _FORMULA_STARTS


def _cell(value: Value) -> str:
    text = clean_text(to_text(value))
    return f"'{text}" if isinstance(value, str) and _risky(text) else text
