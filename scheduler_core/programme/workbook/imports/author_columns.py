"""People whose names, affiliations and addresses stand in separate columns."""

from __future__ import annotations

import re
import unicodedata
from dataclasses import replace

from scheduler_core.messages import Message
from scheduler_core.programme.problem import Person
from scheduler_core.programme.workbook.imports.grammars import (
    EMAIL,
    SUPERSCRIPTS,
    Authors,
    join_name,
)
from scheduler_core.programme.workbook.imports.plausibility import CJK, INSTITUTION
from scheduler_core.tables.book import Book, Record
from scheduler_core.tables.values import DASHES, to_text

_NUMBER = re.compile(r"(?:^|[,;、\n]) ?(\d\d?)(?!\d)[.:) ]*")
_MARKED = re.compile(r"(.*[^\d ,]) ?(\d\d?(?:, ?\d\d?)*)")
# Countries and states that would pass for an institution's initials or its Japanese name.
_PLACE = re.compile(r"[A-Z]{2}|USA|UAE|PRC|ROC|日本|中国|韓国|台湾|米国|英国")
_PART_OF = re.compile(r"\b(?:dep(?:t|artment)|school|faculty|division)\b", re.IGNORECASE)


def is_by_author(row: Record) -> bool:
    return bool(row["given name"] or row["family name"]) and not row["authors"].people


def people_in(book: Book, row: Record, by_author: bool) -> list[Person]:
    if is_by_author(row):
        name = join_name(row["given name"], row["family name"])
        return [Person(name, row["affiliation"], row["email"])]
    if nameless := row["authors"].nameless:
        message = Message("“%(value)s” stands with no name, so it is left out.", value=nameless)
        book.report("warning", message, row.at("authors"), "authors")
        row.extra[row.at("authors").column] = to_text(row.cell("authors"))
    return with_details(book, row, row["authors"], by_author)


def with_details(book: Book, row: Record, authors: Authors, by_author: bool) -> list[Person]:
    """Add the affiliations and addresses that stand in columns of their own."""
    if not (people := list(authors.people)):
        return people
    if row["affiliation"] and row["affiliation"] not in DASHES:
        people = _with_affiliations(book, row, authors)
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


def _with_affiliations(book: Book, row: Record, authors: Authors) -> list[Person]:
    """The cell has one for each author, one for all, or numbered ones that the names refer to."""
    text, people = row["affiliation"], list(authors.people)
    numbered, marked = _numbered(text), _marked(authors)
    if all(numbers and numbered.keys() >= set(numbers) for _, numbers in marked):
        return [
            replace(person, affiliation=", ".join(numbered[number] for number in numbers))
            for person, numbers in marked
        ]
    if len(numbered) > 1 and any(numbers for _, numbers in marked):
        _mismatch(book, row, "affiliation")
        return people
    homes = _spread(text, len(people), "[;；\n]")
    if homes is None and re.search("[;；\n]", text):
        _mismatch(book, row, "affiliation")
        return people
    if homes is None:
        # "MIT, Kyoto University" names two; "Goldsmiths, University of London" names one.
        parts = _spread(text, len(people), "[,，、/／]") or []
        whole = all(p.isupper() or CJK.search(p) or INSTITUTION.search(p) for p in parts)
        one = _PART_OF.search(text) or any(_PLACE.fullmatch(p.replace(".", "")) for p in parts[1:])
        homes = parts if parts and whole and not one else [text] * len(people)
    return [
        replace(p, affiliation=p.affiliation or home) for p, home in zip(people, homes, strict=True)
    ]


def _numbered(text: str) -> dict[str, str]:
    """The affiliations in "1 MIT, 2 ETH" or "¹MIT ²ETH", by number."""
    plain = unicodedata.normalize("NFKC", SUPERSCRIPTS.sub("\n\\g<0>", text))
    parts = _NUMBER.split(plain)
    homes = (" ".join(part.strip(",;、 \n").split()) for part in parts[2::2])
    return dict(zip(parts[1::2], homes, strict=True))


def _marked(authors: Authors) -> list[tuple[Person, list[str]]]:
    """Each person without the numbers after the name, and those numbers."""
    found = []
    footnotes = authors.footnotes or ("",) * len(authors.people)
    for person, raised in zip(authors.people, footnotes, strict=True):
        mark = _MARKED.fullmatch(person.name)
        numbers = unicodedata.normalize("NFKC", mark[2] if mark else raised)
        found.append(
            (replace(person, name=mark[1]) if mark else person, re.findall(r"\d+", numbers))
        )
    return found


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
    keep_as_text(row, column)


def keep_as_text(row: Record, *columns: str) -> None:
    """Keep the cells as those of an unknown column are kept."""
    row.extra.update({row.at(column).column: row[column] for column in columns if row[column]})
