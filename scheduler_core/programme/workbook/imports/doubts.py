"""Signs that an export was misread, or that it says more than was used."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from itertools import groupby

from scheduler_core.findings import listed
from scheduler_core.messages import Message
from scheduler_core.programme.problem import Problem
from scheduler_core.programme.workbook.imports import looks, vocabulary
from scheduler_core.tables.book import Book, Record
from scheduler_core.tables.names import name_key
from scheduler_core.tables.values import DASHES, to_line

_ENOUGH = 12
_SAMPLE = 100


def check_reading(book: Book, problem: Problem, rows: Sequence[Record]) -> None:
    topics = [paper.topics for paper in problem.papers if paper.topics]
    if len(topics) >= _ENOUGH and _share_alone(topics) > 0.8:
        message = Message(
            "Hardly any two papers share a topic. Is the column one of keywords, or a list with "
            "another separator?"
        )
        book.report("warning", message, rows[0].layout.at(None, "topics"), "topics")
    titles = [paper.title for paper in problem.papers]
    if len(titles) >= _ENOUGH and (
        looks.variety(titles) < 0.5 or looks.people(titles[:_SAMPLE]) > 0.8
    ):
        message = Message("These do not look like the titles of papers. Is it the right column?")
        book.report("warning", message, rows[0].layout.at(None, "title"), "titles")
    papers = {paper.id: paper for paper in problem.papers}
    for layout, own in groupby(rows, lambda row: row.layout):
        kept: dict[str, list[str]] = {}
        known = set()
        for row in list(own)[:_SAMPLE]:
            paper = papers[row["id"]]
            known |= {name_key(word) for a in paper.authors for word in a.name.split()}
            for header, text in paper.extra.items():
                kept.setdefault(header, []).extend([to_line(text)] * (text not in DASHES))
        used = {
            layout.label(i) for name, i in layout.columns.items() if layout.sheet.by_name[name].kept
        }
        if any(finding.kind == "days" for finding in book.findings):
            used.update(map(layout.label, layout.columns.values()))
        if unused := [
            h for h, cells in kept.items() if h not in used and _matters(h, cells, known)
        ]:
            message = Message(
                "These columns look like times, rooms or people, but are only kept as text: "
                "%(columns)s.",
                columns=listed(f"“{header}”" for header in unused),
            )
            book.report("note", message, layout.at(), "unused column")


def _share_alone(topics: Sequence[tuple[str, ...]]) -> float:
    """Of the papers whose topics no other paper has."""
    uses = Counter(topic for own in topics for topic in own)
    return sum(all(uses[topic] == 1 for topic in own) for own in topics) / len(topics)


def _matters(header: str, cells: Sequence[str], known: set[str]) -> bool:
    """Not a time of submission, nor the authors once more."""
    if not cells or vocabulary.is_about_else(header):
        return False
    if max(looks.clocks(cells), looks.days(cells), looks.rooms(cells)) >= 0.7:
        return True
    if vocabulary.closeness(header, "room") == 2:
        return True
    again = looks.share(
        cells, lambda cell: name_key(to_line(cell).partition(" ")[0].strip(",*")) in known
    )
    hinted = any(vocabulary.closeness(header, own) for own in ("authors", "speaker", "chair"))
    return again < 0.5 and looks.people(cells) * (hinted or looks.variety(cells) > 0.5) >= 0.7
