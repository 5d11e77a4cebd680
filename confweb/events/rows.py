"""How the core's plain records map to model fields. Most have the same names."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from dataclasses import fields
from typing import Any, TypeVar

T = TypeVar("T")


def to_row(record: Any, skip: Collection[str] = ()) -> dict[str, Any]:
    return {
        _column(field.name): _stored(getattr(record, field.name))
        for field in fields(record)
        if field.name not in skip
    }


def from_row(kind: type[T], row: Mapping[str, Any], **given: Any) -> T:
    for name in kind.__dataclass_fields__:  # type: ignore[attr-defined]
        if name not in given and (column := _column(name)) in row:
            value = row[column]
            if isinstance(value, list):
                value = dict(value) if name == "extra" else tuple(value)
            given[name] = value
    return kind(**given)


def _column(name: str) -> str:
    return "code" if name == "id" else name


def _stored(value: Any) -> Any:
    if isinstance(value, tuple):
        return list(value)
    return [list(pair) for pair in value.items()] if isinstance(value, dict) else value
