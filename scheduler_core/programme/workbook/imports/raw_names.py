"""Titles and names as other systems export them: tidied, then checked for signs of a misread."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace

from scheduler_core.findings import listed
from scheduler_core.markup import plain_text
from scheduler_core.messages import Message
from scheduler_core.programme.problem import Paper, Person
from scheduler_core.programme.workbook.imports.authors import EXACT, as_written
from scheduler_core.programme.workbook.imports.numbered_columns import (
    CO_AUTHORS,
    join_numbered_columns,
)
from scheduler_core.programme.workbook.imports.plausibility import LONE_WORD, NO_NAME, name_fault
from scheduler_core.tables.book import Book, Record
from scheduler_core.tables.layout import Layout
from scheduler_core.tables.names import name_key
from scheduler_core.tables.table import Table
from scheduler_core.tables.values import to_text

_TEXTS = ("title", "session title", "given name", "family name", "affiliation")
# Among this many names of co-authors, real conferences always have one twice.
_SURE_TO_RECUR = 300
_SAMPLE = 200


def with_exact_names(table: Table, layout: Layout) -> Table:
    """For a download of ours, unless its authors have been replaced by another system's."""
    index = layout.columns.get("authors")
    cells = [] if index is None else [to_text(row[index]) for _, row in layout.body[:_SAMPLE]]
    if 2 * sum(bool(cell) and not as_written(cell) for cell in cells) > len(cells):
        return table
    styles = {"authors": EXACT, "speaker": EXACT, **table.choices.styles}
    return replace(table, choices=replace(table.choices, styles=styles))


def is_raw(layout: Layout) -> bool:
    """Not so the papers of our own downloads, whose text is already as the organiser wants it."""
    return layout.table.choices.styles.get("authors") != EXACT


def tidied(book: Book, records: list[Record]) -> list[Record]:
    by_layout: dict[Layout, list[Record]] = defaultdict(list)
    for record in records:
        by_layout[record.layout].append(record)
    for layout, rows in by_layout.items():
        if is_raw(layout):
            for row in rows:
                row.values |= {c: plain_text(row.values[c]) for c in _TEXTS if c in row.values}
            if "keywords" in layout.sheet.by_name:
                join_numbered_columns(book, layout, rows)
    return records


def once_each(book: Book, row: Record, people: Sequence[Person]) -> list[Person]:
    """Two authors of one name are namesakes only if an affiliation or an address says so."""
    if not is_raw(row.layout) or len({name_key(own.name) for own in people}) == len(people):
        return list(people)
    kept: dict[tuple[str, int], Person] = {}
    # EDAS and ConfTool give the whole list, and then each author again in columns of their own.
    listed_once = len(people) - len(row.values.get(CO_AUTHORS, ()))
    for number, person in enumerate(people):
        again = number >= listed_once
        key = name_key(person.name), 0
        if again and key not in kept:
            key = next((k for k, own in kept.items() if _shortens(person.name, own.name)), key)
        while (first := kept.get(key)) and _differ(first, person) and not again:
            key = key[0], key[1] + 1
        if first and not again:
            message = Message("%(name)s is listed twice here, and is kept once.", name=person.name)
            book.report("note", message, row.at("authors"), "repeated author")
        if first:
            home, email = first.affiliation or person.affiliation, first.email or person.email
            person = replace(first, affiliation=home, email=email)
        kept[key] = person
    return list(kept.values())


def _shortens(name: str, whole: str) -> bool:
    """Columns for a given and a family name have no place for a middle one."""
    words, every = name.casefold().split(), whole.casefold().split()
    return len(words) < len(every) and words == [every[0], every[-1]]


def _differ(one: Person, other: Person) -> bool:
    pairs = (one.affiliation, other.affiliation), (one.email, other.email)
    return any(a and b and name_key(a) != name_key(b) for a, b in pairs)


def check_names(book: Book, papers: Sequence[Paper], rows: Mapping[str, list[Record]]) -> None:
    """One warning for each sheet and cause."""
    if papers and not any(paper.authors or paper.speaker for paper in papers):
        message = Message("The file names no authors, so clashes between people cannot be found.")
        book.report("warning", message, kind="no authors")
        return
    by_layout: dict[Layout, list[tuple[Record, Paper]]] = defaultdict(list)
    for paper in papers:
        by_layout[rows[paper.id][0].layout].append((rows[paper.id][0], paper))
    for layout, own in by_layout.items():
        if not any(paper.authors or paper.speaker for _, paper in own):
            message = Message("This sheet names no authors, so its clashes cannot be found.")
            book.report("warning", message, layout.at(), "no authors")
        elif is_raw(layout) and (columns := layout.columns.keys() & {"authors", "speaker"}):
            _check_column(book, layout, min(columns), own)


def _check_column(
    book: Book, layout: Layout, column: str, papers: Sequence[tuple[Record, Paper]]
) -> None:
    names = [(row, author.name) for row, paper in papers for author in paper.authors]
    lone = sum(name_fault(name) == LONE_WORD for _, name in names)
    # Where most have one word, the file gives only family names.
    faults = (NO_NAME, LONE_WORD) if 4 * lone < len(names) else (NO_NAME,)
    odd = {name: row for row, name in reversed(names) if name_fault(name) in faults}
    if odd:
        message = Message(
            "These are read as people, but do not look like names: %(names)s. Correct them, or "
            "choose another way to read the column in the preview.",
            names=listed(f"“{name[:60]}”" for name in reversed(odd)),
        )
        first = min(row.row for row in odd.values())
        # Some people do have one name.
        grave = any(name_fault(name) == NO_NAME for name in odd)
        book.report("warning" if grave else "note", message, layout.at(first, column), "authors")
    uses = Counter(name_key(name) for _, name in names)
    if len(uses) == len(names) >= max(_SURE_TO_RECUR, 2 * len(papers)):
        message = Message(
            "None of these %(count)s authors is on two papers, which is unusual. Check that the "
            "names hold nothing else, such as a number or an affiliation.",
            count=len(names),
        )
        book.report("warning", message, layout.at(None, column), "authors")
