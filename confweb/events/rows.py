"""The core's records as rows. A field keeps its name, and its value as the codec writes it."""

from __future__ import annotations

import datetime as dt
from collections.abc import Collection, Mapping
from dataclasses import fields
from functools import cache
from typing import Any, TypeVar, get_type_hints

from confweb.events.models import Event, Record
from confweb.events.syncing import sync
from scheduler_core import codec

T = TypeVar("T")
# By the field of a problem: its kind of record, and the model that holds them.
Tables = Mapping[str, tuple[type, type[Record]]]


def to_row(record: Any, skip: Collection[str] = ()) -> dict[str, Any]:
    values = ((own.name, getattr(record, own.name)) for own in fields(record))
    return {
        _column(name): value if type(value) is dt.date else codec.encode(value)
        for name, value in values
        if name not in skip
    }


def from_row(kind: type[T], row: Mapping[str, Any], **given: Any) -> T:
    for name, column, read in _readers(kind):  # type: ignore[arg-type]
        if name not in given and column in row:
            given[name] = read(row[column])
    return kind(**given)


def read_rows(kind: type[T], model: type[Record], event: Event, **only: Any) -> tuple[T, ...]:
    rows = model.objects.filter(event=event, **only).order_by("number", "pk").values()
    return tuple(from_row(kind, row) for row in rows)


def read_tables(event: Event, tables: Tables) -> dict[str, Any]:
    return {name: read_rows(kind, model, event) for name, (kind, model) in tables.items()}


def save_tables(event: Event, problem: Any, tables: Tables) -> None:
    for name, (_, model) in tables.items():
        sync(model, event, map(to_row, getattr(problem, name)))


def _column(name: str) -> str:
    return "code" if name == "id" else name


@cache
def _readers(kind: type) -> list[tuple[str, str, codec.Decoder]]:
    """A date has a column of its own type, so it is never text."""
    return [
        (name, _column(name), (lambda date: date) if hint is dt.date else codec.decoder(hint))
        for name, hint in get_type_hints(kind).items()
    ]
