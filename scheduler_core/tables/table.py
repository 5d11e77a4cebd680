"""A sheet as a plain grid of values."""

from __future__ import annotations

import datetime as dt
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from scheduler_core.findings import Finding

Value = str | int | float | bool | dt.datetime | dt.date | dt.time | dt.timedelta | None


class File(NamedTuple):
    name: str
    content: bytes


@dataclass(frozen=True)
class Choices:
    """The organiser's corrections to how a table is read. What is left unset is detected.

    `sheet` is a sheet's name in the schema, or "" to leave the table out. Rows count from 1 and
    columns from 0. `columns` gives a column its meaning, or "" for none. `styles` and `keep` (the
    values that pass a filter) are by meaning. A `header_row` of 0 means that there is none.
    """

    sheet: str | None = None
    header_row: int | None = None
    columns: Mapping[int, str] = field(default_factory=dict)
    styles: Mapping[str, str] = field(default_factory=dict)
    keep: Mapping[str, frozenset[str]] = field(default_factory=dict)
    cells: Mapping[tuple[int, int], str] = field(default_factory=dict)
    skipped_rows: frozenset[int] = frozenset()


@dataclass(frozen=True)
class Table:
    """`rows[i][j]` is the cell in row i + 1, column j + 1. An empty cell is None.

    A text file has an `encoding`, and the number of fields in each row as `lengths`. `broken` holds
    the (i, j) of formulas that have no value. `rivals` are encodings that tie, with excerpts.
    """

    name: str
    rows: list[list[Value]]
    file: str = ""
    encoding: str = ""
    lengths: tuple[int, ...] = ()
    broken: frozenset[tuple[int, int]] = frozenset()
    findings: tuple[Finding, ...] = ()
    choices: Choices = field(default_factory=Choices)
    rivals: tuple[tuple[str, str], ...] = ()


def column_letters(index: int) -> str:
    """A spreadsheet's name for the column at `index`, from 0."""
    rest, last = divmod(index, 26)
    return (column_letters(rest - 1) if rest else "") + chr(ord("A") + last)


def is_litter(name: str) -> bool:
    """Whether a system or a spreadsheet program left this file in a folder."""
    return name.startswith((".", "~$")) or name in ("Thumbs.db", "desktop.ini")
