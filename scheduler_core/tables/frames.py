"""pandas DataFrames as tables, and back. pandas is slow to import, so this module is too."""

from __future__ import annotations

import datetime as dt
import re
from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from scheduler_core.tables import limits
from scheduler_core.tables.cells import tidy_rows
from scheduler_core.tables.table import Table, Value
from scheduler_core.tables.values import from_list, to_line

# What pandas calls a column that had no header.
_UNNAMED = re.compile(r"Unnamed: \d+")


def tables_of(frames: Mapping[str, Any] | pd.DataFrame) -> list[Table]:
    """A named index counts as a column. Row 2 is a frame's first, as in a spreadsheet."""
    named = {"table": frames} if isinstance(frames, pd.DataFrame) else frames
    if not isinstance(named, Mapping) or not all(
        isinstance(f, pd.DataFrame) for f in named.values()
    ):
        raise TypeError("expected a path, a DataFrame, or DataFrames by sheet name")
    allowance, tables = limits.Allowance(), []
    for name, frame in named.items():
        if levels := [own for own in frame.index.names if own and own not in frame.columns]:
            frame = frame.reset_index(levels)
        headers = [None if _UNNAMED.fullmatch(str(own)) else _cell(own) for own in frame.columns]
        rows = (list(map(_cell, row)) for row in frame.itertuples(index=False, name=None))
        tables.append(Table(str(name), tidy_rows(str(name), [headers, *rows], allowance)))
    return tables


def _cell(value: Any) -> Value:
    if isinstance(value, str):
        return str(value)
    if isinstance(value, list | tuple | set | np.ndarray):
        items = sorted(value, key=str) if isinstance(value, set) else value
        return from_list(filter(None, (to_line(_cell(item)) for item in items)))
    if pd.isna(value):
        return None
    if isinstance(value, dt.datetime | np.datetime64):
        moment = pd.Timestamp(value).to_pydatetime(warn=False)
        return moment.isoformat() if moment.tzinfo else moment
    if isinstance(value, dt.timedelta | np.timedelta64):
        return pd.Timedelta(value).to_pytimedelta()
    value = value.item() if isinstance(value, np.generic) else value
    return value if isinstance(value, int | float | dt.date | dt.time) else str(value)


def frame_of(table: Table) -> pd.DataFrame:
    """Whole numbers stay whole beside empty cells, and ids stay text."""
    headers, *rows = table.rows
    return pd.DataFrame(rows, columns=list(map(to_line, headers))).convert_dtypes()
