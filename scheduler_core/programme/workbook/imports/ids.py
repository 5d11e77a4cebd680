"""A distinct id for each paper."""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import count

from scheduler_core.findings import Finding, Subject, listed
from scheduler_core.messages import Message
from scheduler_core.programme.problem import Problem
from scheduler_core.programme.workbook.imports.author_columns import keep_as_text
from scheduler_core.tables.book import Book, Record
from scheduler_core.tables.names import name_key

# The kind of the note that says that ids were made up, so that they mean nothing in a later file.
NUMBERED = "numbered"


def settle_ids(book: Book, rows: Sequence[Record], known: Problem) -> None:
    if book.lenient:
        _forget_new_ids(rows, known)
        _make_distinct(book, rows)
    book.distinct((row for row in rows if row["id"]), "id")
    if unnamed := [row for row in rows if not row["id"]]:
        taken = {row["id"] for row in rows}
        fresh = (i for n in count(1) if (i := f"P{n:03}") not in taken)
        for row in unnamed:
            row.values["id"] = next(fresh)
        message = Message("Papers with no id were numbered: %(count)s.", count=len(unnamed))
        subjects = tuple(Subject("paper", row["id"]) for row in unnamed)
        book.findings.append(Finding(NUMBERED, "note", message, subjects=subjects))


def _forget_new_ids(rows: Sequence[Record], known: Problem) -> None:
    """An event that numbered these papers itself finds them again by title, not by new ids."""
    numbered = {name_key(p.title) for p in known.papers if re.fullmatch(r"P\d{3,}", p.id)}
    ids = {paper.id for paper in known.papers}
    again = sum(name_key(row["title"]) in numbered for row in rows) if numbered else 0
    if 2 * again > len(rows) and ids.isdisjoint(row["id"] for row in rows):
        for row in rows:
            keep_as_text(row, "id")
            row.values["id"] = ""


def _make_distinct(book: Book, rows: Sequence[Record]) -> None:
    """Tracks may each count from 1. The first paper keeps the id."""
    taken = {row["id"] for row in rows}
    last: dict[str, int] = {}
    changed = []
    for row in rows:
        if (own := row["id"]) in last and own:
            last[own] = next(n for n in count(last[own] + 1) if f"{own}-{n}" not in taken)
            row.values["id"] = f"{own}-{last[own]}"
            changed.append(row)
        last.setdefault(own, 1)
    if changed:
        message = Message(
            "Ids that were used twice were made distinct: %(ids)s.",
            ids=listed(row["id"] for row in changed),
        )
        book.report("note", message, changed[0].at("id"), "ids")
