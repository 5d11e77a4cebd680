"""A hand-made programme for papers that are already known, to be scored or compared."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from scheduler_core.messages import Message
from scheduler_core.planner import Document
from scheduler_core.programme.problem import Problem
from scheduler_core.programme.problem.plan import Plan
from scheduler_core.programme.problem.presentations import all_presentations
from scheduler_core.programme.workbook import placement, sheets
from scheduler_core.programme.workbook.further import further_rows
from scheduler_core.programme.workbook.imports import submissions
from scheduler_core.programme.workbook.imports.meetings import read_meetings
from scheduler_core.programme.workbook.imports.timed_rows import with_times
from scheduler_core.programme.workbook.meanings import with_meanings
from scheduler_core.programme.workbook.paper_sheets import PAPERS
from scheduler_core.programme.workbook.references import References
from scheduler_core.tables.book import Book, Record
from scheduler_core.tables.names import name_key
from scheduler_core.tables.questions import Interview
from scheduler_core.tables.table import Table

_PLACES = replace(PAPERS, needs=("id|title", "room"))


def read_placement(problem: Problem, tables: Sequence[Table]) -> Document[Problem, Plan]:
    """Papers are found by id or title, and blocks by id or by date and time.

    Raises InputError where the file places none of the papers, or uses unknown blocks or rooms.
    """
    book = Book(with_meanings(tables), (_PLACES, *sheets.SHEETS[1:]))
    names = References(book, problem.blocks, problem.rooms, problem.formats)
    timed = _known_rows(book, names, problem)
    rows = timed | further_rows(book, names, problem)
    for column, known in (("block", names.block), ("room", names.room)):
        unknown = {
            r[column]: r for r in reversed(rows.values()) if r[column] and r[column] not in known
        }
        for name, row in unknown.items():
            book.error(Message("This event has no “%(name)s”.", name=name), row.at(column))
    if meetings := read_meetings(book, timed, names.room, {c.name for c in problem.chairs}):
        plan: Plan | None = placement.read_mixed_plan(book, names, problem.blocks, meetings, rows)
    else:
        plan = placement.read_plan(book, names, rows)
    book.finish()
    if not plan or not any(session.papers for session in plan.sessions):
        book.error(
            Message(
                "The file places none of this event's papers. Each row needs an id or a title, "
                "a room, and a block or a date and time."
            )
        )
    return Document(problem, plan and placement.completed(plan, problem, rows), book.finish())


def _known_rows(book: Book, names: References, problem: Problem) -> dict[str, Record]:
    """The rows by presentation.

    The title decides where it names one paper, as another sheet may number them otherwise.
    """
    shown = {(own.paper, own.format): i for i, own in all_presentations(problem).items()}
    titles: dict[str, list[str]] = {}
    for paper in problem.papers:
        titles.setdefault(name_key(paper.title), []).append(paper.id)
    ids = {paper.id for paper in problem.papers}
    records, _ = with_times(book, book.records(_PLACES), Interview(), problem.settings.time_zone)
    pairs = [(row["id"], titles.get(name_key(row["title"]), [])) for row in records]
    same_ids = 2 * sum(i not in own for i, own in pairs if own) <= sum(
        bool(own) for _, own in pairs
    )
    rows: dict[str, Record] = {}
    strangers = []
    for row, (i, own) in zip(records, pairs, strict=True):
        found = [i] if i in own or (same_ids and i in ids) else own
        if len(row["format"]) == 1:
            found = [shown.get((paper, names.format(row["format"][0])), paper) for paper in found]
        if free := [paper for paper in found if paper not in rows]:
            rows[free[0]] = row
        elif not found:
            strangers.append(row)
        elif not submissions.adds_author([rows[found[0]]], row):
            message = Message("This paper is also placed in %(place)s.", place=rows[found[0]].at())
            book.error(message, row.at())
    if strangers:
        message = Message(
            "Rows that match no paper of this event are left out: %(count)s. This is the first.",
            count=len(strangers),
        )
        book.report("warning", message, strangers[0].at(), "unknown paper")
    return rows
