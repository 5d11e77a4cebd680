"""A problem, with any calendar, as a workbook that reads back the same, or as one CSV table."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from scheduler_core.tables.csv_writing import write_sheet
from scheduler_core.tables.kinds import RAW
from scheduler_core.tables.schema import Column, Sheet
from scheduler_core.tables.settings import SETTINGS, option_rows
from scheduler_core.tables.writing import HEADER, Writer
from scheduler_core.workshops.problem import NO_DATE, Plan, Problem, Settings, Workshop
from scheduler_core.workshops.problem.facts import Facts
from scheduler_core.workshops.rules import GRADED_RULES, score
from scheduler_core.workshops.rules.overview import Overview
from scheduler_core.workshops.workbook import sheets
from scheduler_core.workshops.workbook.year import LONGEST_MONTH, fill_of, months_of

Row = dict[str, Any]


def write_template() -> bytes:
    """Every input sheet with its headers, and a sheet that explains them."""
    writer = Writer(template=True)
    unusual = (*sheets.CHOICES[sheets.USUAL_CHOICES :], *sheets.RESULT, *sheets.BROKEN_PIN)
    for sheet in sheets.INPUT_SHEETS:
        columns = tuple(c for c in sheet.columns if c not in unusual and c.name != "met")
        writer.add(replace(sheet, columns=columns), _settings(Settings()) * (sheet is SETTINGS))
    writer.add_help(sheets.INPUT_SHEETS)
    return writer.close()


def write_workbook(problem: Problem, plan: Plan | None = None) -> bytes:
    """With a plan it has `calendar`, `summary` and `violations` too."""
    writer = Writer()
    writer.add(_main_sheet(plan), [_row(workshop, plan) for workshop in problem.workshops])
    blackouts: list[Row] = [vars(own) | {"only in room": own.room} for own in problem.blackouts]
    apart: list[Row] = [vars(own).copy() for own in problem.apart]
    if plan is not None:
        overview = Overview(Facts(problem), plan)
        _add_calendar(writer, overview)
        columns = (Column("result", width=28), Column("workshops", RAW))
        counts = ({"result": str(own.title), "workshops": own.count} for own in overview.counts)
        writer.add(Sheet(sheets.SUMMARY.name, columns), counts)
        report = score(overview.facts, plan)
        faults = tuple(v for v in report.violations if v.rule not in GRADED_RULES)
        writer.add_violations(replace(report, violations=faults))
        for row, blackout in zip(blackouts, overview.blackouts, strict=True):
            row["met"] = "yes" if blackout.met else "no"
        for row, pair in zip(apart, overview.pairs, strict=True):
            row["met"] = "yes" if pair.met else "no"
    writer.add(sheets.ROOMS, map(vars, problem.rooms))
    writer.add(sheets.BLACKOUTS, blackouts)
    writer.add(sheets.APART, apart)
    writer.add(SETTINGS, _settings(problem.settings))
    return writer.close()


def write_listing(problem: Problem, plan: Plan | None = None) -> bytes:
    """The `workshops` sheet."""
    return write_sheet(_main_sheet(plan), [_row(workshop, plan) for workshop in problem.workshops])


def _main_sheet(plan: Plan | None) -> Sheet:
    """A result has all its columns, also those that are there to be filled in by hand."""
    if plan is None:
        return sheets.WORKSHOPS
    columns = sheets.WORKSHOPS.columns
    shown = (replace(c, written="always") if c in sheets.RESULT else c for c in columns)
    return replace(sheets.WORKSHOPS, columns=tuple(shown))


def _row(workshop: Workshop, plan: Plan | None) -> Row:
    booking = plan.of(workshop.id) if plan else workshop.pin or NO_DATE
    rank = workshop.rank_of(booking)
    broken = NO_DATE if workshop.keeps_pin(booking) else workshop.pin or NO_DATE
    return {
        **vars(workshop),
        **{f"choice {rank}": dates for rank, dates in enumerate(workshop.choices, 1)},
        "choice": rank,
        "room": booking.room,
        "dates": booking.dates,
        "other dates": "" if rank else booking.dates,
        "pinned": workshop.pin is not None and workshop.keeps_pin(booking),
        "pinned dates": broken.dates,
        "pinned room": broken.room,
    }


def _settings(settings: Settings) -> list[Row]:
    return option_rows(sheets.SETTING_COLUMNS, sheets.OPTIONS, settings)


def _add_calendar(writer: Writer, overview: Overview) -> None:
    page, line = writer.page(sheets.CALENDAR.name), 0
    page.set_column(0, 0, 18)
    page.set_column(1, 2 * LONGEST_MONTH, 1.7)

    def put(first: int, length: int, text: str | int, **look: Any) -> None:
        style = writer.style(align="center", border=1, border_color="#C9CFD8", shrink=True, **look)
        if length > 1:
            page.merge_range(line, first + 1, line, first + length, "", style)
        writer.put(page, line, first + 1, text, style)

    for month in months_of(overview):
        writer.put(page, line, 0, f"{month.first:%Y-%m}", writer.style(**HEADER))
        for day in month.days:
            put(day.offset, day.length, day.date.day, bold=True, bg_color=fill_of(day))
        for lane in month.lanes:
            writer.put(page, line := line + 1, 0, lane.room)
            for span in lane.spans:
                text = span.entry.workshop.id if span.entry else ""
                put(span.offset, span.length, text, bg_color=fill_of(span))
        line += 2
