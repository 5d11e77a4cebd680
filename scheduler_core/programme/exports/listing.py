"""The presentations as one CSV table, in running order, with those that are not placed last."""

from __future__ import annotations

from collections.abc import Mapping

from scheduler_core.programme.problem import Paper, Problem
from scheduler_core.programme.problem.facts import Facts
from scheduler_core.programme.problem.plan import Plan
from scheduler_core.programme.problem.presentations import Presentation
from scheduler_core.programme.problem.timetable import Talk, Timetable, clock
from scheduler_core.programme.workbook.imports.authors import format_authors
from scheduler_core.programme.workbook.meanings import LISTED_LAST, listed_header
from scheduler_core.programme.workbook.paper_sheets import PAPERS
from scheduler_core.tables.csv_writing import write_csv
from scheduler_core.tables.records import field_columns
from scheduler_core.tables.schema import EXTRA_MARK
from scheduler_core.tables.table import Value


def write_listing(problem: Problem, plan: Plan | None) -> bytes:
    """The columns are named as on the `papers` sheet. Withdrawn papers are left out."""
    facts = Facts(problem)
    talks = Timetable(facts, plan or Plan()).talks
    papers = [facts.presentations[i] for i in talks]
    papers += [paper for i, paper in facts.presentations.items() if i not in talks]
    rows = [
        _cells(facts.papers[p.paper]) | (_placement(facts, talks[p.id]) if p.id in talks else {})
        for p in papers
    ]
    columns = list(rows[0] if rows else _cells(Paper("", "")))
    extras = list(dict.fromkeys(name for p in papers for name in p.extra))
    headers = list(map(listed_header, extras))
    # The newer columns come last, so that every released one stays in its place. An event with no
    # formats does without them where its own columns have their names.
    newer = LISTED_LAST if problem.formats or set(LISTED_LAST).isdisjoint(headers) else ()
    headers = [EXTRA_MARK * (header in newer) + header for header in headers]
    lines = (
        [*map(row.get, columns), *map(own.extra.get, extras), *_newer(own, talks)[: len(newer)]]
        for own, row in zip(papers, rows, strict=True)
    )
    return write_csv([[*columns, *headers, *newer], *lines])


def _newer(own: Presentation, talks: Mapping[str, Talk]) -> list[Value]:
    return [own.format, talks[own.id].board or None if own.id in talks else None]


def _cells(paper: Paper) -> dict[str, Value]:
    """The paper's columns that every workbook has. Numbers are given even at their default."""
    cells: dict[str, Value] = {}
    for name, column in field_columns(Paper, PAPERS).items():
        if column.written != "always":
            continue
        value = getattr(paper, name)
        if name == "authors":
            cells[column.name] = format_authors(value)
        elif value is None or type(value) in (str, int):
            cells[column.name] = value
        else:
            cells[column.name] = column.kind.write(value)
    return cells


def _placement(facts: Facts, talk: Talk) -> dict[str, Value]:
    return {
        "date": facts.blocks[talk.session.block].date.isoformat(),
        "block": talk.session.block,
        "room": talk.session.room,
        "position": talk.position,
        "start": clock(talk.start),
        "end": clock(talk.end),
        "session title": talk.session.title or talk.session.topic,
        "chair": talk.session.chair,
    }
