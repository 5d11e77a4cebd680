"""Nested entries as the rows of one table."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from scheduler_core.markup import plain_text
from scheduler_core.tables import limits
from scheduler_core.tables.cells import clean_text, tidy_rows
from scheduler_core.tables.table import Table, Value
from scheduler_core.tables.values import from_list, to_line

Entry = Mapping[str, Any]

_LANGUAGE = re.compile(r"[a-z]{2}(?:[-_]\w+)?")
_PLAIN = re.compile(r"(?!.*\s(?:and|und|-)\s)[\w .'’-]*")


def table_of(name: str, file: str, entries: Sequence[Entry], allowance: limits.Allowance) -> Table:
    """A column for each key that holds something."""
    rows = [{key: cell_of(value) for key, value in entry.items()} for entry in entries]
    headers = list(dict.fromkeys(k for row in rows for k, v in row.items() if v not in (None, "")))
    limits.check_extent(name, len(rows) + 1, len(headers))
    cells = ([row.get(header) for header in headers] for row in rows)
    return Table(name, tidy_rows(name, [headers, *cells], allowance), file)


def cell_of(value: Any) -> Value:
    """An object gives its name, a translated text its English, and a set its ticked keys."""
    if isinstance(value, list):
        return from_list(filter(None, (to_line(cell_of(item)) for item in value)))
    if not isinstance(value, dict):
        return value
    if value and all(isinstance(own, bool) for own in value.values()):
        return cell_of([key for key, ticked in value.items() if ticked])
    if all(map(_LANGUAGE.fullmatch, value)) and "id" not in value:
        return cell_of(value.get("en") or next(filter(None, value.values()), None))
    return cell_of(value.get("name") or value.get("tag"))


def authors_of(people: Iterable[Any]) -> dict[str, str]:
    """The columns for a list of names, or of objects with a name, affiliation and address."""
    names, addresses = [], []
    for person in people:
        own = person if isinstance(person, dict) else {"name": person}
        given = _text(own, "given_name", "first", "first_name")
        family = _text(own, "family_name", "last", "last_name")
        whole = f"{given} {family}".strip() or _text(own, "name", "public_name", "email")
        if whole:
            home = _text(own, "affiliation")
            names.append(_quoted(whole) + (f" ({_quoted(home)})" if home else ""))
            addresses.append(_text(own, "email"))
    emails = "; ".join(addresses) if any(addresses) else ""
    return {"authors": "; ".join(names), "author emails": emails}


def with_dated_start(row: dict[str, Any]) -> dict[str, Any]:
    """A bare 01:00 could be taken for the afternoon."""
    if not (row.get("date") and row.get("start")):
        return row
    return row | {"start": f"{row['date']} {row['start']}"}


def _text(entry: Entry, *keys: str) -> str:
    found = next(filter(None, map(entry.get, keys)), None)
    return to_line(clean_text(plain_text(to_line(cell_of(found)))))


def _quoted(text: str) -> str:
    """A comma or a bracket in one person's name must not be taken for the list's."""
    return text if _PLAIN.fullmatch(text) else '"' + text.replace('"', '""') + '"'
