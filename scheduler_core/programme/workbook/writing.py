"""A problem, with any plan, as a workbook that reads back the same."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from scheduler_core.programme.problem import Paper, Person, Pin, Problem
from scheduler_core.programme.problem.facts import Facts
from scheduler_core.programme.problem.plan import Plan
from scheduler_core.programme.problem.timetable import Timetable, nearest_minute
from scheduler_core.programme.workbook import sheets
from scheduler_core.programme.workbook.grid import add_grid
from scheduler_core.programme.workbook.imports.authors import Authors
from scheduler_core.programme.workbook.paper_sheets import PAPERS
from scheduler_core.programme.workbook.settings import programme_settings_rows
from scheduler_core.rules import Report
from scheduler_core.tables.settings import SETTINGS
from scheduler_core.tables.template import template_of
from scheduler_core.tables.times import from_clock
from scheduler_core.tables.writing import Writer, row_of

Row = dict[str, Any]


def write_template() -> bytes:
    return template_of(sheets.INPUT_SHEETS, programme_settings_rows(Problem().settings))


def write_programme(
    problem: Problem, plan: Plan | None = None, report: Report | None = None
) -> bytes:
    """With a plan it has `sessions` and `grid` too, and with a report `violations`."""
    writer = Writer()
    facts = Facts(problem)
    timetable = Timetable(facts, plan or Plan())
    writer.add(PAPERS, _papers(problem, plan or Plan(), timetable))
    if plan is not None:
        writer.add(sheets.SESSIONS, _sessions(plan, timetable))
        add_grid(writer, facts, timetable, report)
    if report is not None:
        writer.add_violations(report)
    for sheet in sheets.RECORD_SHEETS:
        records = getattr(problem, sheet.name.replace(" ", "_"))
        if records or sheet in (sheets.BLOCKS, sheets.ROOMS, sheets.CHAIRS):
            writer.add(sheet, map(row_of, records))
    writer.add(SETTINGS, programme_settings_rows(problem.settings))
    return writer.close()


def _papers(problem: Problem, plan: Plan, timetable: Timetable) -> Iterator[Row]:
    places = {
        i: Pin(session.block, session.room, position)
        for session in reversed(plan.sessions)
        for position, i in enumerate(session.papers, 1)
    }
    for paper in problem.papers:
        emails = [author.email for author in paper.authors]
        row = row_of(paper) | {
            "authors": Authors(paper.authors),
            "speaker": Authors((Person(paper.speaker),)) if paper.speaker else None,
            "author emails": "; ".join(emails) if any(emails) else None,
            "pause": plan.pauses.get(paper.id),
        }
        if place := places.get(paper.id):
            row |= row_of(place)
        if talk := timetable.talks.get(paper.id):
            row |= {"start": (nearest_minute(talk.start), None), "end": nearest_minute(talk.end)}
        yield row | _pin(paper, place)


def _pin(paper: Paper, place: Pin | None) -> Row:
    if paper.pin is None:
        return {}
    if paper.pin == place:
        return {"pinned": True}
    if place and paper.pin == Pin(place.block, place.room):
        return {"pinned": "session"}
    return {f"pinned {name}": value for name, value in row_of(paper.pin).items()}


def _sessions(plan: Plan, timetable: Timetable) -> Iterator[Row]:
    for session in plan.sessions:
        row = row_of(session)
        if sitting := timetable.sittings.get(session.cell):
            row["start"] = from_clock(nearest_minute(sitting.start))
            row["end"] = from_clock(nearest_minute(sitting.end))
        yield row
