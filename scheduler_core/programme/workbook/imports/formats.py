"""Formats that no sheet lists: from a column such as Type, decisions or session codes."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import islice

from scheduler_core.findings import listed
from scheduler_core.messages import Message
from scheduler_core.programme.problem import POSTER, TALK, Format
from scheduler_core.programme.workbook.imports import format_words as words
from scheduler_core.tables.book import Book, Record
from scheduler_core.tables.layout import Layout
from scheduler_core.tables.names import Names, name_key
from scheduler_core.tables.questions import Interview, Question
from scheduler_core.tables.schema import header_key
from scheduler_core.tables.times import DAY
from scheduler_core.tables.values import to_line

MOST_FORMATS = 20
_BOTH = "both"
_HEADING = Message("Formats")
_KINDS = {TALK: Message("a talk"), POSTER: Message("a poster")}
_TYPE = re.compile(r"typ|tipo|format|form$|kind|length|modalid|mode$|形式|形態|種別|種類|类型|유형")
_SESSION = re.compile(r"sess|slot|セッション")


def find_formats(
    book: Book, rows: Sequence[Record], interview: Interview, known: Sequence[Format]
) -> list[Format]:
    """Fills in each row's `format`, and returns the formats."""
    columns = _columns(rows)
    question = Question(
        "formats",
        _HEADING,
        Message("The column that gives each paper's format"),
        default=_likeliest(columns, rows, Names(own.name for own in known)),
        options={"": Message("none"), **{header: header for header in columns}},
        pressing=False,
    )
    header = interview.ask(question)
    cells = columns.get(header, [""] * len(rows))
    letters = words.code_letters(set(cells) - {""})
    decision = any(_header(layout, "decision") == header for layout in _layouts(rows))
    spellings: dict[str, str] = {}
    names = {
        cell: tuple(
            spellings.setdefault(name_key(name), name)
            for name in words.names_in(letters.get(cell, cell), decision)
        )
        for cell, _ in Counter(cells).most_common()
    }
    for row, cell in zip(rows, cells, strict=True):
        row.values["format"] = names[cell]
    found = dict.fromkeys(name for cell in cells for name in names[cell])
    if found:
        message = Message(
            "Formats were found in “%(column)s”: %(names)s.",
            column=header,
            names=listed(found),
        )
        book.report("note", message, kind="formats")
    return [Format(name, words.kind_of(name, bool(letters))) for name in found]


def named_formats(rows: Iterable[Record]) -> list[Format]:
    """Those of a column of formats. One that has boards is a poster."""
    kinds: dict[str, Format] = {}
    for row in rows:
        for name in row["format"]:
            if row["board"] and len(row["format"]) == 1:
                kinds[name_key(name)] = Format(name, POSTER)
            kinds.setdefault(name_key(name), Format(name, words.kind_of(name)))
    return list(kinds.values())


def _layouts(rows: Iterable[Record]) -> list[Layout]:
    return list(dict.fromkeys(row.layout for row in rows))


def _header(layout: Layout, column: str) -> str | None:
    return layout.label(layout.columns[column]) if column in layout.columns else None


def _columns(rows: Sequence[Record]) -> dict[str, list[str]]:
    """By header, the cells of each column that has few enough values to be one of formats."""
    places = {
        layout: {layout.label(i): i for i in range(len(layout.headers))}
        for layout in _layouts(rows)
    }
    taken = {_header(own, name) for own in places for name in ("title", "authors", "abstract")}
    found = {}
    for header in dict.fromkeys(h for own in places.values() for h in own if h not in taken):
        indexes = ((row, places[row.layout].get(header)) for row in rows)
        texts = ("" if i is None else to_line(row.cells[i]) for row, i in indexes)
        # Most columns are ruled out by their first rows.
        if (
            _has_few(cells := list(islice(texts, 200)))
            and _has_few(cells := [*cells, *texts])
            and any(cells)
        ):
            found[header] = cells
    return found


def _has_few(cells: Iterable[str]) -> bool:
    values = set(cells) - {""}
    short = all(len(value) <= 100 for value in values)
    return short and len(set(words.code_letters(values).values()) or values) <= MOST_FORMATS


def _likeliest(columns: Mapping[str, list[str]], rows: Sequence[Record], known: Names) -> str:
    """A header such as Type needs some words for formats below it; any other needs little else."""
    layouts = _layouts(rows)
    decisions = {_header(layout, "decision") for layout in layouts}
    used = {own.label(i) for own in layouts for name, i in own.columns.items() if name != "format"}
    used -= {_header(own, name) for own in layouts for name in ("duration", "session title")}
    ranks = {}
    for header, cells in columns.items():
        values, key = Counter(filter(None, cells)), header_key(header)
        names = {cell: words.names_in(cell, header in decisions) for cell in values}
        telling = [
            cell for cell in values if cell in known or any(map(words.is_format, names[cell]))
        ]
        share = sum(values[cell] for cell in telling) / values.total()
        kinds = {words.kind_of(name) for cell in telling for name in names[cell]}
        if header in decisions:
            rank = 2 * bool(telling)
        elif header in used or all(re.fullmatch(r"\d+ ?\w*\.?", cell) for cell in values):
            rank = 0
        elif _SESSION.search(key) and not _TYPE.search(key):
            rank = int(
                words.codes_tell_formats(values) or (share == 1 and len(kinds) == len(values) == 2)
            )
        elif _TYPE.search(key):
            rank = 3 * (share >= 0.3 or POSTER in kinds)
        else:
            rank = int(share >= 0.9 and len(kinds) == 2 and max(map(len, values)) <= 30)
        if rank:
            ranks[header] = (len(kinds) == 2, rank)
    return max(ranks, key=ranks.__getitem__, default="")


def settle_formats(
    found: Sequence[Format], rows: Sequence[Record], interview: Interview, known: Sequence[Format]
) -> tuple[Format, ...]:
    """Asks for each format's kind and minutes. The event's `known` formats are the defaults."""
    members: dict[str, list[Record]] = defaultdict(list)
    for row in rows:
        for name in row["format"] or ("",):
            members[name_key(name)].append(row)
    formats = {name_key(own.name): own for own in known} if found else {}
    usual = {name_key(own.name): own for own in known}
    doubled = []
    for own in (*found, *([Format("")] if "" in members else [])):
        key, held = name_key(own.name), members[name_key(own.name)]
        stated = (row["duration"] for row in held if 0 < (row["duration"] or 0) <= DAY)
        lengths = Counter(stated).most_common(1)
        minutes = words.minutes_in(own.name) or (lengths[0][0] if lengths and own.name else 0)
        kind, minutes = _ask(interview, usual.get(key, replace(own, minutes=minutes)), held, found)
        if not own.name and (kind, minutes) == (TALK, 0):
            continue
        name = own.name or ("Poster" if kind == POSTER else "Talk")
        own = usual.get(name_key(name), replace(own, name=name))
        formats[name_key(name)] = replace(
            own, kind=POSTER if kind == POSTER else TALK, minutes=0 if kind == POSTER else minutes
        )
        for row in held:
            row.values["format"] = row["format"] or (own.name,)
        doubled += held if kind == _BOTH else []
    if doubled:
        posters = (own for own in formats.values() if own.kind == POSTER)
        poster = max(posters, key=lambda own: len(members[name_key(own.name)]), default=None)
        poster = poster or formats.setdefault("poster", Format("Poster", POSTER))
        for row in doubled:
            row.values["format"] = tuple(dict.fromkeys((*row["format"], poster.name)))
    every = list((usual | formats).values()) if formats else []
    return tuple(own if name_key(own.name) in usual else _mixing(own, every) for own in every)


def _ask(
    interview: Interview, own: Format, rows: Sequence[Record], found: Sequence[Format]
) -> tuple[str, int]:
    name = own.name or (Message("Other papers") if found else Message("All papers"))
    kind = Question(
        f"kind:{own.name}",
        _HEADING,
        Message("Presented as"),
        default=own.kind,
        options={**_KINDS, _BOTH: Message("a talk and a poster")},
        subject=Message("%(name)s (%(count)s)", name=name, count=len(rows)),
        pressing=bool(found),
    )
    if (answer := interview.ask(kind)) == POSTER:
        return answer, 0
    minutes = replace(
        kind,
        key=f"minutes:{own.name}",
        label=Message("Minutes, with questions"),
        kind="minutes",
        default=str(own.minutes or ""),
    )
    return answer, int(interview.ask(minutes) or 0)


def _mixing(own: Format, formats: Iterable[Format]) -> Format:
    """A list does not say which formats share sessions, so those of one kind may."""
    others = (f.name for f in formats if f.kind == own.kind and not words.stands_apart(f.name))
    mixes = () if words.stands_apart(own.name) else tuple(n for n in others if n != own.name)
    return replace(own, mixes_with=mixes)
