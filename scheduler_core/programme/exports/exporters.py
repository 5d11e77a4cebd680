"""The kinds of file that a programme can be written as, by suffix."""

from __future__ import annotations

from scheduler_core.documents.ical import scope_of
from scheduler_core.planner import Document, Exporter
from scheduler_core.programme.exports.agenda import Edition
from scheduler_core.programme.exports.agenda_builder import agenda_of
from scheduler_core.programme.exports.files import WRITERS, write_agenda
from scheduler_core.programme.exports.listing import write_listing
from scheduler_core.programme.problem import Problem
from scheduler_core.programme.problem.facts import Facts
from scheduler_core.programme.problem.plan import Plan
from scheduler_core.programme.rules.reports import report_of
from scheduler_core.programme.workbook import cosplib, write_programme
from scheduler_core.programme.workbook.cosplib.result import write_result
from scheduler_core.tables.reading import read_tables

Programme = Document[Problem, Plan]


def workbook(document: Programme) -> bytes:
    """Our usual workbook, or CoSPLib's layout for a plan whose files are a CoSPLib instance."""
    if document.plan is None:
        return write_programme(document.problem, None, None)
    report = report_of(document.problem, document.plan)
    if document.files and cosplib.recognises(tables := read_tables(document.files)):
        return write_result(Facts(document.problem), document.plan, report, tables)
    return write_programme(document.problem, document.plan, report)


def listing(document: Programme) -> bytes:
    return write_listing(document.problem, document.plan)


def _of_agenda(ending: str) -> Exporter:
    def export(document: Programme) -> bytes:
        agenda = agenda_of(Facts(document.problem), document.plan or Plan())
        return write_agenda(agenda, Edition(scope_of(agenda.name, agenda.days)), ending)

    return export


EXPORTERS: dict[str, Exporter] = {
    ".xlsx": workbook,
    ".csv": listing,
    **{ending: _of_agenda(ending) for ending in WRITERS},
}
