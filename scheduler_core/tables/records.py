"""Rows to dataclasses. The field `max_slots` is read from the column `max slots`."""

from __future__ import annotations

from dataclasses import fields
from functools import cache
from typing import Any, TypeVar

from scheduler_core.tables.book import Record
from scheduler_core.tables.schema import Column, Sheet

T = TypeVar("T")


@cache
def field_columns(record_type: Any, sheet: Sheet) -> dict[str, Column]:
    """The column of each field that has one, by the field's name, in the sheet's order."""
    names = {field.name.replace("_", " "): field.name for field in fields(record_type)}
    named = ((column.field or column.name, column) for column in sheet.columns)
    return {names[name]: column for name, column in named if name in names}


def record_of(record_type: type[T], row: Record, /, **given: Any) -> T:
    """Each field that is not `given` takes its column's value, and `extra` the unknown columns."""
    columns = field_columns(record_type, row.layout.sheet)  # type: ignore[arg-type]
    values = {name: row[column.name] for name, column in columns.items()}
    if "extra" in record_type.__dataclass_fields__:  # type: ignore[attr-defined]
        values["extra"] = row.extra
    return record_type(**values | given)
