"""Rows to a CSV file that Excel opens ungarbled, and in which text stays text."""

from __future__ import annotations

import csv
import io
import unicodedata
from collections.abc import Iterable

from scheduler_core.tables.cells import clean_text
from scheduler_core.tables.table import Value
from scheduler_core.tables.values import to_text

_FORMULA_STARTS = ("=", "+", "-", "@")


def write_csv(rows: Iterable[Iterable[Value]]) -> bytes:
    """UTF-8 with a byte order mark. Text that could run as a formula gets an apostrophe."""
    buffer = io.StringIO()
    csv.writer(buffer).writerows(map(_cell, row) for row in rows)
    return buffer.getvalue().encode("utf-8-sig", errors="replace")


def _cell(value: Value) -> str:
    text = clean_text(to_text(value))
    risky = isinstance(value, str) and unicodedata.normalize("NFKC", text[:1]) in _FORMULA_STARTS
    return f"'{text}" if risky else text
