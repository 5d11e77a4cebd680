"""Co-authors and keywords that have a column each: "co1-last", "Author 2", "Keyword 3"."""

from __future__ import annotations

import re
import unicodedata
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from scheduler_core.markup import plain_text
from scheduler_core.programme.problem import Person
from scheduler_core.programme.workbook.imports.authors import parse_authors
from scheduler_core.programme.workbook.imports.grammars import EMAIL, join_name
from scheduler_core.tables.book import Book, Record
from scheduler_core.tables.layout import Layout
from scheduler_core.tables.schema import EXTRA_MARK
from scheduler_core.tables.values import DASHES, CellError, to_line

# Where a row's further people wait for `build_paper`.
CO_AUTHORS = "co-authors"
_ROLE = (
    r"co(?:author|presenter|speaker)?|author(?:sformatted)?|presenter|speaker"
    r"|共著者|連名者|共同発表者|著者"
)
_PARTS = {
    "family": "last(?:name)?|surname|family(?:name)?|姓",
    "given": "first(?:name)?|given(?:name)?|forename",
    "affiliation": "affiliation|institution|organi[sz]ation|company|所属(?:機関)?",
    "email": "e?mail(?:address)?|メール(?:アドレス)?",
    "name": "(?:full)?name|氏名|名前|名|",
}
_ORDINAL = re.compile(r"(?<=\d)(?:st|nd|rd|th)\b|[\W_第の]")


def join_numbered_columns(book: Book, layout: Layout, rows: Sequence[Record]) -> None:
    """Move their cells out of each row's unknown columns, to where they belong."""
    free = {
        index: layout.headers[index]
        for index in layout.extras
        if index not in layout.table.choices.columns
        and index not in layout.columns.values()
        and not layout.headers[index].startswith(EXTRA_MARK)
    }
    people: dict[tuple[int, str], dict[str, int]] = defaultdict(dict)
    for index, header in free.items():
        if found := person_part(header):
            people[found[0]].setdefault(found[1], index)
        elif (match := layout.sheet.match(re.sub(r"\W*\d+$", "", header))) and (
            match[0][0] == 0 and match[1].name == "keywords"
        ):
            _add_keywords(book, layout, rows, index)
    for _, parts in sorted(people.items()):
        for row in rows if parts.keys() & {"name", "family"} else ():
            cells = {part: to_line(row.cells[index]) for part, index in parts.items()}
            if own := _people(defaultdict(str, cells)):
                row.values.setdefault(CO_AUTHORS, []).extend(own)
                for index in parts.values():
                    row.extra.pop(layout.extras[index], None)


def person_part(header: str) -> tuple[tuple[int, str], str] | None:
    """Whose column it is, by number and role, and which part of them it holds."""
    text = _ORDINAL.sub("", unicodedata.normalize("NFKC", header).casefold())
    if len(numbers := re.findall(r"\d+", text)) != 1 or len(numbers[0]) > 2:
        return None
    text = text.replace(numbers[0], "")
    for part, words in _PARTS.items():
        if match := re.fullmatch(f"({_ROLE})s?(?:{words})|(?:{words})(?:of)?({_ROLE})", text):
            return (int(numbers[0]), match[1] or match[2]), part
    return None


def _people(cells: dict[str, str]) -> list[Person]:
    home, email = plain_text(cells["affiliation"]), cells["email"]
    if cells["family"] or cells["given"]:
        name = plain_text(join_name(cells["given"] or cells["name"], cells["family"]))
        people = [Person(name)] if name.strip("".join(DASHES) + " ") else []
    else:
        try:
            people = list(parse_authors(cells["name"]).people)
        except CellError:
            people = [Person(cells["name"])]
    if len(people) == 1 and EMAIL.fullmatch(email):
        people = [replace(people[0], email=email)]
    return [replace(own, affiliation=own.affiliation or home) for own in people]


def _add_keywords(book: Book, layout: Layout, rows: Sequence[Record], index: int) -> None:
    kind = layout.sheet.by_name["keywords"].kind
    for row in rows:
        if row.cells[index] is not None:
            more = kind.parse(row.cells[index], "")
            row.values["keywords"] = tuple(dict.fromkeys((*row["keywords"], *more)))
            row.extra.pop(layout.extras[index], None)
    # Both columns are used after all.
    place = layout.at(None, "keywords")
    book.findings[:] = [f for f in book.findings if (f.kind, f.location) != ("header", place)]
