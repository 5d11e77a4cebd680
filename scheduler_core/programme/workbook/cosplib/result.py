"""A result in CoSPLib's layout: the solution, the input's own sheets, then the violations."""

from __future__ import annotations

import datetime as dt
from collections.abc import Sequence

from scheduler_core.programme.problem.facts import Facts
from scheduler_core.programme.problem.plan import Plan
from scheduler_core.programme.workbook.cosplib.solution import SOLUTION_SHEET, solution_table
from scheduler_core.rules import Report
from scheduler_core.tables.table import Table
from scheduler_core.tables.writing import VIOLATIONS, Writer

_NUMBER_FORMATS = {
    dt.date: "yyyy-mm-dd",
    dt.time: "hh:mm",
    dt.datetime: "yyyy-mm-dd hh:mm",
    dt.timedelta: "[h]:mm",
}
_LONGEST_SHEET_NAME = 31
_BARRED_FROM_SHEET_NAMES = str.maketrans(dict.fromkeys("[]:*?/\\'", " "))


def write_result(facts: Facts, plan: Plan, report: Report, source: Sequence[Table]) -> bytes:
    """Of `source`, the sheets that an earlier result added are replaced."""
    writer = Writer()
    _copy(writer, SOLUTION_SHEET, solution_table(facts, plan))
    taken = {SOLUTION_SHEET, VIOLATIONS.name, ""}
    for table in source:
        name = table.name.translate(_BARRED_FROM_SHEET_NAMES)[:_LONGEST_SHEET_NAME]
        if name.strip().casefold() not in taken:
            taken.add(name.strip().casefold())
            _copy(writer, name, table)
    writer.add_violations(report)
    return writer.close()


def _copy(writer: Writer, name: str, table: Table) -> None:
    page = writer.page(name)
    page.set_column(0, max(map(len, table.rows), default=0), 18)
    for row, values in enumerate(table.rows):
        for column, value in enumerate(values):
            if layout := _NUMBER_FORMATS.get(type(value)):
                page.write_datetime(row, column, value, writer.style(num_format=layout))
            elif value is not None:
                writer.put(page, row, column, value)
