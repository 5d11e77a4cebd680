"""The rows of a paper that is presented more than once, such as in a talk and on a poster.

A workbook has them on the sheet of further presentations. A CSV download repeats the paper's row.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from scheduler_core.messages import Message
from scheduler_core.programme.problem import Problem
from scheduler_core.programme.problem.presentations import all_presentations, with_pins
from scheduler_core.programme.workbook.placement import read_pin
from scheduler_core.programme.workbook.references import References
from scheduler_core.programme.workbook.sheets import FURTHER
from scheduler_core.tables.book import Book, Record

# A paper's id, the name of one of its formats, and the row that places it so.
Showing = tuple[str, str, Record]


def split_repeats(records: Iterable[Record]) -> tuple[list[Record], list[Showing]]:
    """The rows less their repeats, now with all their formats; and every row of such a paper."""
    kept: list[Record] = []
    firsts: dict[tuple[str, str], Record] = {}
    showings: dict[tuple[str, str], Showing] = {}
    for row in records:
        placing = row["id"] and len(row["format"]) == 1 and "block" in row.layout.columns
        first = firsts.setdefault((row["id"], row["title"]), row) if placing else row
        if first is row or row["format"][0] in first["format"]:
            kept.append(row)
            continue
        for own in (first, row):
            showings.setdefault((own["id"], own["format"][0]), (own["id"], own["format"][0], own))
        first.values["format"] += row["format"]
    # Posters come last, whatever the running order.
    posters = {name for _, name, row in showings.values() if row["board"]}
    for first in firsts.values():
        first.values["format"] = tuple(sorted(first["format"], key=posters.__contains__))
    return kept, list(showings.values())


def further_rows(
    book: Book, names: References, problem: Problem, repeats: Sequence[Showing] = ()
) -> dict[str, Record]:
    """The `repeats` and the rows of the sheet, by the id of the presentation that each places."""
    listed = [(row["paper"], row["format"], row) for row in book.records(FURTHER)]
    shown = all_presentations(problem).values() if listed or repeats else ()
    found = {(own.paper, own.format): own for own in shown}
    rows: dict[str, Record] = {}
    for paper, name, row in (*repeats, *listed):
        own = found.get((paper, names.format(name)))
        if own is None or (row.layout.sheet is FURTHER and not own.part):
            message = Message(
                "The paper “%(id)s” has no further presentation as “%(format)s”, so this row is "
                "left out.",
                id=paper,
                format=name,
            )
            book.report("warning", message, row.at("format"), "unknown paper")
        elif (other := rows.setdefault(own.id, row)) is not row:
            message = Message("This paper is also placed in %(place)s.", place=other.at())
            book.error(message, row.at())
    return rows


def with_further_pins(
    book: Book, names: References, problem: Problem, rows: Mapping[str, Record]
) -> Problem:
    pins = {i: read_pin(book, names, row) for i, row in rows.items()}
    if not any(pins.values()):
        return problem
    shown, papers = all_presentations(problem), {paper.id: paper for paper in problem.papers}
    for i, pin in pins.items():
        papers[shown[i].paper] = with_pins(papers[shown[i].paper], {shown[i].part: pin})
    return replace(problem, papers=tuple(papers.values()))
