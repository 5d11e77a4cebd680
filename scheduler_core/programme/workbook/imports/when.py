"""The date and time of each row, where a sheet leaves them to a reader's common sense."""

from __future__ import annotations

import datetime as dt
import re
from collections import defaultdict
from collections.abc import Sequence

from scheduler_core.findings import Finding, listed
from scheduler_core.messages import Message
from scheduler_core.programme.workbook.imports import looks
from scheduler_core.programme.workbook.imports.days import dates_of
from scheduler_core.programme.workbook.imports.headings import DAY_LABEL
from scheduler_core.tables import dates, times
from scheduler_core.tables.book import Book, Record
from scheduler_core.tables.questions import Interview, Question
from scheduler_core.tables.times import DAY
from scheduler_core.tables.values import CellError, plain
from scheduler_core.tables.zones import find_zone

_NOON, _DAWN = 12 * 60, 7 * 60
_LONGEST_PAUSE = 90
_ONLY_DAY = "Day 1"
_OFFSET = re.compile(r"(?:\dT[\d:.]+|:\d\d:\d\d[.\d]* ?)(?:Z|UTC|[+-]\d\d:?\d\d)$")
_SAYS_WHICH_HALF = re.compile(r"\d ?[ap]\.?m|午[前後]", re.IGNORECASE)


def split_moments(book: Book, rows: Sequence[Record]) -> None:
    """Where one column has both the date and the start, fill in both from it."""
    present = [name for name in ("date", "start") if name in rows[0].layout.columns]
    if len(present) != 1:
        return
    column = present[0]
    cells = [(row, row.cell(column)) for row in rows if row[column]]
    if not cells or not all(dates.readings(c) and dates.split_moment(c)[1] for _, c in cells):
        return
    row = cells[0][0]
    try:
        order = dates.settle_order(cell for _, cell in cells) if column == "start" else ""
        for row, cell in cells:
            day = row["date"] or dates.to_date(cell, order)
            row.values |= {"date": day, "start": times.to_span(cell)}
    except CellError as error:
        book.error(error.message, row.at(column))


def to_zone(book: Book, rows: Sequence[Record], name: str) -> None:
    """Times that carry their offset from UTC become those of the event's clocks."""
    zone, moved = find_zone(name) if name else None, False
    for row in rows:
        for column in ("date", "start", "end"):
            text = plain(row.cell(column)) if column in row.layout.columns else ""
            if not (row["start"] and _OFFSET.search(text)):
                continue
            try:
                stated = dt.datetime.fromisoformat(re.sub(" ?UTC$", "Z", text))
            except ValueError:
                continue
            local = stated.astimezone(zone) if zone else stated
            minutes = local.hour * 60 + local.minute
            start = {"date": local.date(), "start": (minutes, None)}
            row.values |= {"end": minutes} if column == "end" else start
            moved |= local.utcoffset() != stated.utcoffset() if zone else not stated.utcoffset()
    if moved:
        message = (
            Message("The times were converted to the event's time zone, %(zone)s.", zone=name)
            if zone
            else Message("The times are in UTC. Set the event's time zone to have them converted.")
        )
        book.report("note", message, rows[0].layout.at(), "time zone")


def as_one_day(rows: Sequence[Record]) -> None:
    """A sheet with planned times and no days at all is the programme of one day."""
    if any(row["date"] or row.values.get(DAY_LABEL) for row in rows):
        return
    cells = [row.cell("start") for row in rows if "start" in row.layout.columns]
    if looks.planned(cells) and not looks.moments(cells):
        for row in rows:
            row.values[DAY_LABEL] = _ONLY_DAY


def date_days(book: Book, rows: Sequence[Record], interview: Interview) -> None:
    """Days such as "Monday" need the first date. Without it, their rows are not placed."""
    waiting = [row for row in rows if row.values.get(DAY_LABEL) and not row["date"]]
    labels = dict.fromkeys(row.values[DAY_LABEL] for row in waiting)
    first = min((row["date"] for row in rows if row["date"]), default=None)
    dated = dates_of(labels, first)
    if labels and not dated and not first:
        question = Question("first date", Message("Days"), Message("Date of the first day"), "date")
        if answer := interview.ask(question):
            dated = dates_of(labels, dt.date.fromisoformat(answer))
        else:
            message = Message(
                "The days have no dates (%(days)s), so only the papers are taken.",
                days=listed(labels),
            )
            if list(labels) == [_ONLY_DAY]:
                message = Message("The times have no date, so only the papers are taken.")
            advice = Message("To place them, give the first date in the preview, or write dates.")
            book.findings.append(Finding("days", "note", message, advice, (), rows[0].layout.at()))
            for row in waiting:
                if row.faults.pop("date", None):
                    row.extra[row.at("date").column] = row.values[DAY_LABEL]
    for row in waiting:
        if day := dated.get(row.values[DAY_LABEL]):
            row.values["date"] = day
            row.faults.pop("date", None)


def _is_bare(row: Record) -> bool:
    """Whether the time says neither which half of the day nor which date it is."""
    if "start" not in row.layout.columns:
        return False
    cell = row.cell("start")
    return not (dates.readings(cell) or _SAYS_WHICH_HALF.search(plain(cell)))


def mend_small_hours(book: Book, rows: Sequence[Record]) -> None:
    """2:00 is in the night after a late session, or in the afternoon on a twelve-hour clock."""
    timed = [row for row in rows if row["start"] and row["date"] and _is_bare(row)]
    reach: dict[dt.date, int] = defaultdict(int)
    for row in timed:
        start, end = row["start"]
        end = end if row["end"] is None else row["end"]
        if start < _DAWN and start + DAY - reach[row["date"]] <= _LONGEST_PAUSE:
            _shift(row, DAY, _DAWN + _NOON)
            message = Message("Times after midnight are taken to follow the evening above them.")
            book.report("note", message, row.layout.at(None, "start"), "small hours")
        start = row["start"][0]
        lasts = (row["duration"] or 0) if end is None else (end - start) % DAY
        until = start + lasts % _NOON
        reach[row["date"]] = max(reach[row["date"]], until)
    starts = [row["start"][0] for row in timed]
    if not starts or max(starts) >= _NOON + 60 or min(starts) < 60:
        return
    for row in timed:
        padded = max(starts) < _DAWN and plain(row.cell("start")).startswith("0")
        if not padded and _shift(row, _NOON, _DAWN):
            message = Message("Times before 7:00 are taken to be in the afternoon.")
            book.report("note", message, row.layout.at(None, "start"), "small hours")


def _shift(row: Record, minutes: int, before: int) -> bool:
    """Moves the row's times that are earlier than `before`, and says whether there were any."""
    (start, until), end = row["start"], row["end"]
    later = minutes * (start < before)
    row.values["start"] = start + later, None if until is None else until + later
    if end is not None and end < start + later < end + minutes:
        row.values["end"] = end + minutes
    return bool(later) or row["end"] != end
