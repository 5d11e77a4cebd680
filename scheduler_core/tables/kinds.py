"""The types of column: how each is read from a cell and written back."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from scheduler_core.messages import Message
from scheduler_core.rules import LARGEST_WEIGHT
from scheduler_core.tables import dates, times, values
from scheduler_core.tables.limits import ID_CHARACTERS
from scheduler_core.tables.names import name_key
from scheduler_core.tables.table import Value
from scheduler_core.tables.values import CellError
from scheduler_core.tables.zones import find_zone


@dataclass(frozen=True, eq=False)
class Kind:
    """`parse(cell, style)` never sees an empty cell, which stands for `empty`.

    Some kinds are written in several `styles`. `settle` tells the style from the whole column, or
    raises CellError where the organiser must choose. `options` are offered in a template.
    `parts` lists what a cell was split into, each with a detail, for a person to check.
    `bounds` are the least and the greatest value of a number.
    """

    parse: Callable[[Value, str], Any]
    write: Callable[[Any], Value] = lambda value: value
    empty: Any = None
    styles: Mapping[str, Message] = field(default_factory=dict)
    settle: Callable[[Sequence[Value]], str] | None = None
    options: tuple[str, ...] = ()
    parts: Callable[[Any], list[tuple[str, str]]] | None = None
    bounds: tuple[float, float] | None = None


def whole(least: int = 0, most: int = 1_000_000, empty: int | None = None) -> Kind:
    def parse(value: Value, _: str) -> int | None:
        if value in values.DASHES:
            return empty
        values.within(number := values.to_number(value, whole=True), least, most)
        return int(number)

    return Kind(
        parse, lambda number: None if number == empty else number, empty, bounds=(least, most)
    )


def decimal(least: float = -1e9, most: float = 1e9, empty: float | None = None) -> Kind:
    def parse(value: Value, _: str) -> float:
        values.within(number := values.to_number(value), least, most)
        return number

    return Kind(parse, empty=empty, bounds=(least, most))


def one_of(words: Mapping[str, str], empty: Any = "", otherwise: Kind | None = None) -> Kind:
    """One of `words`, each given with its synonyms (`a|b`), or else a value of another kind."""
    known = {name_key(s): word for word, more in words.items() for s in (word, *more.split("|"))}

    def parse(value: Value, style: str) -> Any:
        if word := known.get(name_key(values.to_text(value))):
            return word
        if otherwise and any(character.isdigit() for character in values.to_text(value)):
            return otherwise.parse(value, style)
        raise CellError(
            Message(
                "“%(value)s” is not one of: %(words)s.",
                value=values.shorten(value),
                words=(*words, Message("a number")) if otherwise else tuple(words),
            )
        )

    return Kind(parse, empty=empty, options=tuple(words))


def listing(commas: bool = False, item: Callable[[Value], str] = values.to_line) -> Kind:
    """A list. `commas` says whether they separate where the cell has no semicolon."""

    def parse(value: Value, style: str) -> tuple[str, ...]:
        return tuple(map(item, values.to_list(value, style == "commas" if style else commas)))

    styles = {"semicolons": Message("A; B; C"), "commas": Message("A, B, C")}
    return Kind(parse, values.from_list, (), styles)


def _zone(value: Value, _: str) -> str:
    if not find_zone(text := values.to_line(value)):
        raise CellError(
            Message(
                "“%(value)s” is not a time zone such as Asia/Tokyo or UTC+9.",
                value=values.shorten(value),
            )
        )
    return text


def _span(span: tuple[int, int | None]) -> str:
    return "-".join(times.from_clock(time) for time in span if time is not None)


def _id(value: Value, _: str) -> str:
    if len(text := values.to_id(value)) > ID_CHARACTERS:
        raise values.CellError(Message("Use at most %(most)s characters.", most=ID_CHARACTERS))
    return text


TEXT = Kind(lambda value, _: values.to_text(value), empty="")
LINE = Kind(lambda value, _: values.to_line(value), empty="")
ID = Kind(_id, empty="")
FLAG = Kind(
    lambda value, _: values.to_flag(value),
    lambda flag: "yes" if flag else None,
    empty=False,
    options=("yes", "no"),
)
LIST = listing()
IDS = listing(commas=True, item=values.to_id)
DATE = Kind(dates.to_date, str, styles=dates.ORDERS, settle=dates.settle_order)
MOMENT = Kind(
    times.to_moment,
    lambda moment: moment.isoformat(" ", "minutes"),
    styles=dates.ORDERS,
    settle=dates.settle_order,
)
CLOCK = Kind(lambda value, _: times.to_clock(value), times.from_clock)
SPAN = Kind(lambda value, _: times.to_span(value), _span)
ZONE = Kind(_zone, empty="")
# The cell as it is, for a reader that learns its type from the row.
RAW = Kind(lambda value, _: value)
STRENGTH_WORDS = {"weak": "low|弱|弱い", "medium": "normal|中|普通", "strong": "high|強|強い"}
WEIGHT = one_of({"off": "no|なし|無効|オフ", **STRENGTH_WORDS}, "medium", whole(0, LARGEST_WEIGHT))
