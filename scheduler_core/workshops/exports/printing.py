"""The calendar on paper: the year by room, then the workshops by date, then the rules."""

from __future__ import annotations

from scheduler_core.documents.printout import Cell, Grid, Page, write_printout
from scheduler_core.messages import Message
from scheduler_core.workshops.problem.date_wording import show_dates, show_month
from scheduler_core.workshops.rules.overview import Overview
from scheduler_core.workshops.rules.wording import STRENGTHS, calendar_name, outcome_of
from scheduler_core.workshops.workbook.year import LONGEST_MONTH, Month, Span, fill_of, months_of

_HALVES = 2 * LONGEST_MONTH
_ROOM_WIDTH = 7
_ROWS_A_SHEET, _HEADING_ROWS = 20, 2


def write_pdf(overview: Overview) -> bytes:
    name = calendar_name(overview.facts.problem)
    lead = " · ".join(f"{own.title}: {own.count}" for own in overview.counts)
    legend = Message(
        "The number below a workshop is the choice that it got. Blackouts are shaded grey."
    )
    pages = [Page(name, grids, f"{lead}\n{legend}") for grids in _sheets(months_of(overview))]
    pages.append(Page(Message("Workshops by date"), [_workshops(overview)]))
    if grids := [grid for grid in (_blackouts(overview), _pairs(overview)) if grid.rows]:
        pages.append(Page(Message("Blackouts and pairs"), grids))
    return write_printout(name, pages, landscape=True, size=7.5)


def _sheets(months: list[Month]) -> list[list[Grid]]:
    """As many whole months on each sheet as fit."""
    sheets: list[list[Grid]] = []
    left = 0
    for month in months:
        if (rows := len(month.lanes) + _HEADING_ROWS) > left:
            sheets.append([])
            left = _ROWS_A_SHEET
        sheets[-1].append(_month(month))
        left -= rows
    return sheets


def _month(month: Month) -> Grid:
    rest = _HALVES - 2 * len(month.days)
    filler = [Cell(columns=rest)] if rest else []
    days = (Cell(str(day.date.day), centred=True, columns=2) for day in month.days)
    rows = [[Cell(lane.room), *map(_cell, lane.spans), *filler] for lane in month.lanes]
    return Grid([_ROOM_WIDTH] + [1] * _HALVES, ["", *days, *filler], rows, show_month(month.first))


def _cell(span: Span) -> Cell:
    text, note = (span.entry.workshop.id, span.entry.rank or "–") if span.entry else ("", "")
    return Cell(text, str(note), fill_of(span), bold=True, centred=True, columns=span.length)


def _workshops(overview: Overview) -> Grid:
    header = [Message("Dates"), Message("Room"), Message("Id"), Message("Title")]
    header += [Message("Organiser"), Message("Result")]
    rows: list[list[str | Message]] = [
        [
            show_dates(entry.booking.dates),
            entry.room,
            entry.workshop.id,
            entry.workshop.title,
            entry.workshop.organiser,
            outcome_of(entry),
        ]
        for entry in (*overview.in_order, *overview.undated)
    ]
    return Grid([4, 2, 1, 6, 2.5, 1.5], header, rows)


def _met(met: bool) -> Cell:
    return Cell(Message("Met")) if met else Cell(Message("Not met"), bold=True, fill="#fbe3b0")


def _blackouts(overview: Overview) -> Grid:
    header = [Message("Period"), Message("Most workshops"), Message("Strength")]
    rows: list[list[Cell | str | Message]] = [
        [
            Cell(
                show_dates(own.blackout.period),
                f"{own.blackout.room} {own.blackout.reason}".strip(),
            ),
            str(own.blackout.most),
            STRENGTHS[own.blackout.strength],
            ", ".join(own.inside),
            _met(own.met),
        ]
        for own in overview.blackouts
    ]
    header += [Message("Workshops"), Message("Result")]
    return Grid([4, 2, 2, 4, 2], header, rows, Message("Blackouts"))


def _pairs(overview: Overview) -> Grid:
    rows: list[list[Cell | str | Message]] = [
        [f"{own.pair.workshop}, {own.pair.other}", STRENGTHS[own.pair.strength], _met(own.met)]
        for own in overview.pairs
    ]
    header = [Message("Workshops"), Message("Strength"), Message("Result")]
    return Grid([10, 2, 2], header, rows, Message("Not in the same week"))
