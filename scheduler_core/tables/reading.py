"""Files to tables."""

from __future__ import annotations

import io
from collections.abc import Iterable

from python_calamine import CalamineWorkbook

from scheduler_core.tables.table import File, Table


def read_tables(files: Iterable[File]) -> list[Table]:
    tables = []
    for file in files:
        book = CalamineWorkbook.from_filelike(io.BytesIO(file.content))
        for name in book.sheet_names:
            rows = book.get_sheet_by_name(name).to_python(skip_empty_area=False)
            tables.append(Table(name, [[None if v == "" else v for v in row] for row in rows]))
    return tables
