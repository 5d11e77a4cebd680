"""A problem, with any roster, as a workbook that reads back the same."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from scheduler_core.roster.problem import Assignment, Plan, Problem, Settings
from scheduler_core.roster.problem.facts import Facts, Roster
from scheduler_core.roster.rules.reasons import Reasons
from scheduler_core.roster.rules.scoring import score
from scheduler_core.roster.workbook import sheets
from scheduler_core.tables.csv_writing import write_sheet
from scheduler_core.tables.kinds import MOMENT, RAW
from scheduler_core.tables.schema import Column, Sheet
from scheduler_core.tables.settings import SETTINGS, option_rows
from scheduler_core.tables.template import template_of
from scheduler_core.tables.writing import Writer, row_of

Row = dict[str, Any]
_HOURS = Sheet(
    sheets.HOURS.name,
    (Column("person"), Column("name", width=24), Column("jobs", RAW), Column("hours", RAW)),
)


def write_template() -> bytes:
    return template_of(sheets.INPUT_SHEETS, _settings(Settings()))


def write_roster(problem: Problem, plan: Plan | None = None) -> bytes:
    """With a plan it also has `roster`, `hours` and `violations`."""
    writer, facts = Writer(), Facts(problem)
    roster = Roster(facts, plan or Plan())
    if plan is not None:
        writer.add(sheets.ROSTER, _places(roster))
        writer.add(_HOURS, _hours(roster))
        writer.add_violations(score(facts, plan))
    for sheet in (sheets.STAFF, sheets.JOBS, sheets.WISHES, sheets.COVER):
        writer.add(sheet, map(row_of, getattr(problem, sheet.name)))
    if loose := [pin for pin in problem.pins if pin not in roster.assignments]:
        writer.add(sheets.PINS, map(row_of, loose))
    writer.add(SETTINGS, _settings(problem.settings))
    return writer.close()


def write_listing(problem: Problem, plan: Plan) -> bytes:
    """The `roster` sheet as CSV."""
    return write_sheet(sheets.ROSTER, _places(Roster(Facts(problem), plan)))


def _settings(settings: Settings) -> list[Row]:
    return option_rows(sheets.KNOWN_SETTINGS, sheets.OPTIONS, settings)


def _places(roster: Roster) -> Iterator[Row]:
    reasons = Reasons(roster)
    for job in roster.facts.jobs.values():
        row: Row = {"job": job.id, "kind": job.kind, "place": job.place}
        row |= {"start": MOMENT.write(job.start), "end": MOMENT.write(job.end)}
        for person in roster.crews[job.id]:
            pinned = Assignment(job.id, person.id) in roster.facts.pins
            yield row | {"person": person.id, "name": person.name, "pinned": pinned}
        if count := roster.open_places(job):
            yield from [row | {"reason": str(reasons.why_open(job))}] * count


def _hours(roster: Roster) -> Iterator[Row]:
    for person, jobs in roster.by_person():
        hours = round(roster.minutes(person.id) / 60, 2)
        yield {"person": person.id, "name": person.name, "jobs": len(jobs), "hours": hours}
