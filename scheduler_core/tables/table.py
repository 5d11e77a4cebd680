"""A sheet as a plain grid of values."""

from __future__ import annotations

import datetime as dt
from dataclasses import dataclass
from typing import NamedTuple

Value = str | int | float | bool | dt.datetime | dt.date | dt.time | dt.timedelta | None


class File(NamedTuple):
    name: str
    content: bytes


@dataclass(frozen=True)
class Table:
    """`rows[i][j]` is the cell in row i + 1, column j + 1. An empty cell is None."""

    name: str
    rows: list[list[Value]]
