"""People whose names, affiliations and addresses stand in separate columns."""

from __future__ import annotations

import re
import unicodedata
from dataclasses import replace

from scheduler_core.messages import Message
from scheduler_core.programme.imports.authors import EMAIL, INSTITUTION, join_name
from scheduler_core.programme.problem import Person
from scheduler_core.tables.book import Book, Record
from scheduler_core.tables.values import DASHES

_NUMBERED = re.compile(r"(?:^|[,;、\n] *)(\d)[.:) ]*([^\d,;、\n][^,;、\n]*)")
_MARKED = re.compile(r"(.*[^\d ]) ?(\d)")
_PART_OF = re.compile(r"\b(?:dep(?:t|artment)|school|faculty|division)\b", re.IGNORECASE)


def is_by_author(row: Record) -> bool:
    return bool(row["given name"] or row["family name"]) and not row["authors"].people


def people_in(book: Book, row: Record, by_author: bool) -> list[Person]:
    if is_by_author(row):
        name = join_name(row["given name"], row["family name"])
        return [Person(name, row["affiliation"], row["email"])]
    for person in row["authors"].people[1:]:
        if INSTITUTION.search(person.name):
            message = Message(
                "“%(name)s” is read as a person. Is it an affiliation?", name=person.name
            )
            book.report("warning", message, row.at("authors"), "authors")
    return with_details(book, row, list(row["authors"].people), by_author)


def with_details(book: Book, row: Record, people: list[Person], by_author: bool) -> list[Person]:
    """Add the affiliations and addresses that stand in columns of their own."""
    if not people:
        return people
    if row["affiliation"] and row["affiliation"] not in DASHES:
        people = _with_affiliations(book, row, people)
    several = by_author or len(EMAIL.findall(row["email"])) > 1
    column = "author emails" if row["author emails"] or not several else "email"
    if text := row[column]:
        parts = _spread(text, len(people), "[;；\n]", r"[,，、\s]+")
        if parts is None:
            _mismatch(book, row, column)
        for i, email in enumerate(parts or ()):
            if email.rstrip("*"):
                people[i] = replace(people[i], email=email.rstrip("* "))
    return people


def _with_affiliations(book: Book, row: Record, people: list[Person]) -> list[Person]:
    """The cell has one for each author, one for all, or numbered ones that the names refer to."""
    text = row["affiliation"]
    numbered = dict(_NUMBERED.findall(unicodedata.normalize("NFKC", text)))
    marks = [_MARKED.fullmatch(person.name) for person in people]
    if all(mark and mark[2] in numbered for mark in marks):
        return [Person(mark[1], numbered[mark[2]].strip()) for mark in marks if mark]
    homes = _spread(text, len(people), "[;；\n]")
    if homes is None and re.search("[;；\n]", text):
        _mismatch(book, row, "affiliation")
        return people
    if homes is None:
        # "MIT, Kyoto University" names two; "Goldsmiths, University of London" names one.
        parts = _spread(text, len(people), "[,，、/／]") or []
        whole = all(p.isupper() or not p.isascii() or INSTITUTION.search(p) for p in parts)
        homes = parts if parts and whole and not _PART_OF.search(text) else [text] * len(people)
    return [
        replace(p, affiliation=p.affiliation or home) for p, home in zip(people, homes, strict=True)
    ]


def _spread(text: str, count: int, *separators: str) -> list[str] | None:
    """One part for each author, if some separator gives exactly that."""
    if count == 1:
        return [" ".join(text.rstrip(";").split())]
    for separator in separators:
        parts = [part.strip() for part in re.split(separator, text)]
        if len(parts) == count or (len(parts) == count + 1 and not parts[-1]):
            return parts[:count]
    return None


def _mismatch(book: Book, row: Record, column: str) -> None:
    message = Message(
        "This cell does not have one entry for each author, so it is only kept as text."
    )
    book.report("warning", message, row.at(column), "authors")
    row.extra[row.at(column).column] = row[column]
