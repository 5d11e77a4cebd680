"""A problem, with any plan, as a workbook that reads back the same."""

from __future__ import annotations

import datetime as dt
from collections.abc import Iterable, Iterator
from typing import Any

from scheduler_core.programme.problem import FixedItem, Paper, Person, Pin, Problem
from scheduler_core.programme.problem.facts import Facts
from scheduler_core.programme.problem.plan import Plan
from scheduler_core.programme.problem.presentations import all_presentations
from scheduler_core.programme.problem.timetable import Timetable, nearest_minute
from scheduler_core.programme.workbook import sheets
from scheduler_core.programme.workbook.grid import add_grid
from scheduler_core.programme.workbook.imports.grammars import Authors
from scheduler_core.programme.workbook.paper_sheets import PAPERS
from scheduler_core.programme.workbook.settings import programme_settings_rows
from scheduler_core.rules import Report
from scheduler_core.tables.settings import SETTINGS
from scheduler_core.tables.template import template_of
from scheduler_core.tables.times import DAY, from_clock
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
    papers = ((paper, _paper_row(paper)) for paper in problem.papers)
    writer.add(PAPERS, _placed(papers, plan or Plan(), timetable))
    further = [
        (own, {"paper": own.paper, "title": own.title, "format": own.format})
        for own in all_presentations(problem).values()
        if own.part
    ]
    if further:
        writer.add(sheets.FURTHER, _placed(further, plan or Plan(), timetable))
    if plan is not None:
        writer.add(sheets.SESSIONS, _sessions(plan, timetable))
        add_grid(writer, facts, timetable, report)
    if report is not None:
        writer.add_violations(report)
    for sheet in sheets.RECORD_SHEETS:
        records = getattr(problem, sheet.name.replace(" ", "_"))
        if records or sheet in (sheets.BLOCKS, sheets.ROOMS, sheets.CHAIRS):
            writer.add(sheet, map(_record_row, records))
    writer.add(SETTINGS, programme_settings_rows(problem.settings))
    return writer.close()


def _record_row(record: object) -> Row:
    row = row_of(record)
    if isinstance(record, FixedItem):
        row["people"] = record.people
        if record.end > DAY:
            days, last = divmod(record.end - 1, DAY)
            row |= {"end date": record.date + dt.timedelta(days), "end": last + 1}
    return row


def _paper_row(paper: Paper) -> Row:
    emails = [author.email for author in paper.authors]
    return row_of(paper) | {
        "authors": Authors(paper.authors),
        "speaker": Authors((Person(paper.speaker),)) if paper.speaker else None,
        "author emails": "; ".join(emails) if any(emails) else None,
        "format": paper.formats,
    }


def _placed(rows: Iterable[tuple[Paper, Row]], plan: Plan, timetable: Timetable) -> Iterator[Row]:
    """Each row with the place and the pin of its paper or presentation."""
    places = {
        i: Pin(session.block, session.room, position)
        for session in reversed(plan.sessions)
        for position, i in enumerate(session.papers, 1)
    }
    for own, row in rows:
        row["pause"] = plan.pauses.get(own.id)
        if place := places.get(own.id):
            row |= row_of(place)
        if talk := timetable.talks.get(own.id):
            row |= {"start": (nearest_minute(talk.start), None), "end": nearest_minute(talk.end)}
            row["board"] = talk.board or None
        yield row | _pin(own, place)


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
