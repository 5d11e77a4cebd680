"""A column of author lists: which grammar it is in, and how we write one ourselves."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from contextlib import suppress

from scheduler_core.markup import plain_text
from scheduler_core.messages import Message
from scheduler_core.programme.problem import Person
from scheduler_core.programme.workbook.imports.brackets import HELD, balanced, hold, restore
from scheduler_core.programme.workbook.imports.grammars import (
    BRACKETS,
    COMMA,
    DASH,
    EMAIL,
    FULL_STOP,
    GRAMMARS,
    JOINING_WORDS,
    LAST_FIRST,
    NUMBERS,
    Authors,
    read_list,
)
from scheduler_core.programme.workbook.imports.plausibility import LONG, NO_NAME, is_nobody
from scheduler_core.tables.kinds import Kind
from scheduler_core.tables.table import Value
from scheduler_core.tables.values import DASHES, CellError, to_list, to_text

EXACT = "exact"
STYLES = {
    BRACKETS: Message("A (Affiliation), B and C"),
    LAST_FIRST: Message("Last, First; …"),
    COMMA: Message("Name, Affiliation; …"),
    DASH: Message("Name - Affiliation; …"),
    EXACT: Message("Name (Affiliation); … exactly as written"),
}
_SAMPLE = 200
_PLAIN_ENTRY = re.compile(r' ?([^(*]+)(?:\(([^()（）；"@&<$\\\n]*)\))?\*?')
_PLAIN_NAME = re.compile(r"[^\W\d_][\w .'’\u3000-]*")
_MEANINGFUL = re.compile(r"\b(?:and|et al)\b|  |[〇¹²³⁴⁵⁶⁷⁸⁹]")
_AMBIGUOUS = re.compile(rf"\s(?:-+|und)\s|{JOINING_WORDS}|{FULL_STOP.pattern}")
_WRITTEN_ENTRY = re.compile("(\x02\\d+\x03|[^\x01\x02]+?)(?: \x01(\\d+)\x03)?")


def parse_authors(value: Value, style: str = "") -> Authors:
    text = to_text(value)
    if text in DASHES or (style != EXACT and is_nobody(text)):
        return Authors()
    if text.startswith("["):
        text = "; ".join(to_list(text))
    if style != COMMA and (plain := _plain_list(text)):
        return plain
    if style == EXACT and (written := as_written(text)):
        return written
    grammar = style if style in GRAMMARS else BRACKETS if style else settle_style([text])
    authors, fault = read_list(text, grammar)
    # A list in another grammar stands out from its column. Only a far better reading tells.
    for other in GRAMMARS if fault >= NO_NAME else ():
        if other != grammar and (reading := read_list(text, other))[1] < fault / 3:
            return reading[0]
    return authors


def settle_style(values: Sequence[Value]) -> str:
    """The grammar that makes the most plausible names of the whole column."""
    faults = dict.fromkeys(GRAMMARS, 0.0)
    texts = list(map(to_text, values[:: 1 + len(values) // _SAMPLE]))
    for text in () if all(map(_plain_list, texts)) else texts:
        with suppress(CellError):
            own = {grammar: read_list(text, grammar)[1] for grammar in GRAMMARS}
            for grammar, fault in own.items():
                # Each cell has one vote, however long or clear it is.
                faults[grammar] += min(fault - min(own.values()), LONG)
    return min(faults, key=lambda grammar: round(faults[grammar], 6))


def _plain_list(text: str) -> Authors | None:
    """Most lists are `Name (Affiliation); …` with nothing to untangle, and are read at once."""
    people = []
    for entry in text.split(";"):
        if not (match := _PLAIN_ENTRY.fullmatch(entry)):
            return None
        name, home = match[1].rstrip(), (match[2] or "").strip()
        if not _is_plain(name) or _AMBIGUOUS.search(name) or NUMBERS.fullmatch(home):
            return None
        people.append(Person(name, home))
    return Authors(tuple(people))


def _is_plain(name: str) -> bool:
    return bool(_PLAIN_NAME.fullmatch(name)) and not _MEANINGFUL.search(name)


def as_written(text: str) -> Authors | None:
    """The list with nothing tidied, if some version of `format_authors` could have written it."""
    held: list[str] = []
    people = []
    try:
        entries = hold(text, held).split("; ")
    except CellError:
        return None
    for entry in entries:
        match = _WRITTEN_ENTRY.fullmatch(entry)
        if not match or not (HELD.fullmatch(match[1]) or _is_plain(match[1])):
            return None
        if EMAIL.fullmatch(home := held[int(match[2])] if match[2] else ""):
            return None
        people.append(Person(restore(match[1], held).strip(), restore(home, held).strip()))
    return Authors(tuple(people)) if all(person.name for person in people) else None


def format_authors(people: Iterable[Person]) -> str:
    """`Name (Affiliation); …`, with quotation marks around what would be read otherwise."""
    return "; ".join(map(_format, people))


def _format(person: Person) -> str:
    name, home = person.name, person.affiliation
    if not _is_plain(name) or _AMBIGUOUS.search(name) or is_nobody(name):
        name = _quote(name)
    marked_up = plain_text(home) != home or NUMBERS.fullmatch(home)
    if marked_up or re.search(r'["@$\\]', home) or not balanced(home):
        home = _quote(home)
    return f"{name} ({home})" if home else name


def _quote(text: str) -> str:
    return '"' + text.replace('"', '""') + '"'


def _parts(authors: Authors) -> list[tuple[str, str]]:
    return [(person.name, person.affiliation) for person in authors.people]


AUTHORS = Kind(
    parse_authors,
    lambda authors: format_authors(authors.people),
    Authors(),
    STYLES,
    settle_style,
    parts=_parts,
)
