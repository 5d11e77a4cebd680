"""The `settings` sheet that every planner has: one named value a row."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from scheduler_core.messages import Message
from scheduler_core.tables.book import Book
from scheduler_core.tables.kinds import FLAG, RAW
from scheduler_core.tables.schema import EXTRA_MARK, Column, Sheet
from scheduler_core.tables.values import CellError, to_text

SETTINGS = Sheet(
    "settings",
    (
        Column("setting", synonyms="name|key|option|設定|項目|設定項目", required=True, width=28),
        Column("value", RAW, "値|設定値", width=24),
        Column("meaning", synonyms="説明", written="used", width=70),
    ),
    synonyms="options|設定",
    needs=("value",),
)


def read_settings(book: Book, known: Sequence[Column]) -> tuple[dict[str, Any], dict[str, str]]:
    """The values of the `known` settings that are filled in, by name, and the unknown ones."""
    names = Sheet("", tuple(known))
    values: dict[str, Any] = {}
    extra = {}
    for record in book.records(SETTINGS):
        name, cell = record["setting"], record["value"]
        if cell is None:
            continue
        if not (match := names.match(name)):
            extra[name.removeprefix(EXTRA_MARK)] = to_text(cell)
            message = Message("“%(name)s” is not a setting, and has no effect.", name=name)
            book.report("warning", message, record.at("setting"), "unknown setting")
            continue
        try:
            value = match[1].kind.parse(cell, "")
            if values.setdefault(match[1].name, value) != value:
                raise CellError(Message("“%(name)s” is set twice, differently.", name=name))
        except CellError as error:
            book.error(error.message, record.at("value"))
    return values, extra


def read_options(
    book: Book, known: Sequence[Column], options: Mapping[str, Column]
) -> dict[str, Any]:
    """The fields of a planner's settings. `options` are by field, and the rest are weights."""
    values, extra = read_settings(book, known)
    given = {name: value for name, value in values.items() if value is not None}
    fields = {field: given.pop(own.name) for field, own in options.items() if own.name in given}
    return {**fields, "weights": given, "extra": extra}


def option_rows(
    known: Sequence[Column], options: Mapping[str, Column], settings: Any
) -> list[dict[str, Any]]:
    values = {column.name: getattr(settings, field) for field, column in options.items()}
    return settings_rows(known, values | dict(settings.weights), settings.extra)


def settings_rows(
    known: Sequence[Column], values: Mapping[str, Any], extra: Mapping[str, str]
) -> list[dict[str, Any]]:
    """A row for every setting, so that each can be found and filled in."""
    names = Sheet("", tuple(known))
    rows = [
        {
            "setting": column.name,
            "value": _cell(column, values[column.name]) if column.name in values else None,
            "meaning": str(column.help or ""),
        }
        for column in known
        if column.written == "always" or column.name in values
    ]
    return rows + [{"setting": names.escape(name), "value": text} for name, text in extra.items()]


def _cell(column: Column, value: Any) -> Any:
    """False is written as "no": on a new upload, an empty cell would keep an earlier "yes"."""
    return "no" if column.kind is FLAG and not value else column.kind.write(value)
