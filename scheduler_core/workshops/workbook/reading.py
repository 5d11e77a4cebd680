"""Tables to a problem, with the calendar that they hold."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace

from scheduler_core.messages import Message
from scheduler_core.planner import Document
from scheduler_core.tables.book import Book, Record
from scheduler_core.tables.layout import Layout, fit
from scheduler_core.tables.names import Names, name_key
from scheduler_core.tables.settings import read_options
from scheduler_core.tables.table import Table
from scheduler_core.tables.values import CellError, to_list
from scheduler_core.workshops.problem import (
    NO_DATE,
    Apart,
    Blackout,
    Booking,
    Plan,
    Problem,
    Room,
    Settings,
    Workshop,
)
from scheduler_core.workshops.problem.periods import read_dates
from scheduler_core.workshops.workbook import sheets
from scheduler_core.workshops.workbook.period_columns import fold_periods

_HALVES = {"am", "pm", "午前", "午後"}
_CHOICE_HEADER = re.compile(r"choice\d+|第\d+希望")


def recognises(tables: Sequence[Table]) -> bool:
    """Papers also have first choices, of topic; so under another name the choices must be dates."""
    for table in fold_periods([table for table in tables if table.rows]):
        layout = fit(table, sheets.WORKSHOPS)
        telling = layout.columns.keys() & {"choice 1", "choice 2", "insists"}
        if telling and (sheets.WORKSHOPS.is_named(table.name) or _has_dates(layout)):
            return True
    return False


def _has_dates(layout: Layout) -> bool:
    index = layout.columns.get("choice 1")
    for _, row in layout.body[:20] if index is not None else ():
        for order in ("dmy", "mdy"):
            try:
                if read_dates(row[index or 0], order).periods:
                    return True
            except CellError:
                continue
    return False


def read_workshops(tables: Sequence[Table]) -> Document[Problem, Plan]:
    book = Book(fold_periods(tables), sheets.SHEETS)
    rooms = tuple(Room(r["name"], r["seats"], r.extra) for r in book.records(sheets.ROOMS))
    spellings = Names(room.name for room in rooms)
    records = book.records(sheets.WORKSHOPS)
    _check_unknown_columns(book, records)
    workshops, bookings = [], {}
    for record in records:
        workshop = _workshop(record, spellings)
        booking = bookings[workshop.id] = _booking(book, record, workshop, spellings)
        workshops.append(replace(workshop, pin=_pin(book, record, workshop, booking, spellings)))
    blackouts = tuple(
        Blackout(
            r["period"],
            r["most"] or 0,
            r["strength"],
            r["reason"],
            r.extra,
            spellings(r["only in room"]),
        )
        for r in book.records(sheets.BLACKOUTS)
        if r["period"]
    )
    apart = tuple(
        Apart(r["workshop"], r["other"], r["strength"], r.extra) for r in book.records(sheets.APART)
    )
    settings = Settings(**read_options(book, sheets.SETTING_COLUMNS, sheets.OPTIONS))
    problem = Problem(tuple(workshops), rooms, blackouts, apart, settings)
    plan = Plan().changed(bookings)
    # A result in which nothing has a date is still a result.
    is_result = plan.bookings or any(layout.sheet is sheets.SUMMARY for layout in book.layouts)
    placed = is_result and any(_places(record) for record in records)
    return Document(problem, plan if placed else None, book.finish())


def read_placement(problem: Problem, tables: Sequence[Table]) -> Plan:
    """The calendar for `problem` in a file that needs only the ids and the result's columns."""
    book = Book(fold_periods(tables), (sheets.PLACEMENT,))
    workshops = {workshop.id: workshop for workshop in problem.workshops}
    spellings = Names(room.name for room in problem.rooms)
    bookings = {}
    for record in book.records(sheets.PLACEMENT):
        if workshop := workshops.get(record["id"]):
            bookings[workshop.id] = _booking(book, record, workshop, spellings)
        else:
            book.error(Message("There is no workshop “%(id)s”.", id=record["id"]), record.at("id"))
    book.finish()
    return Plan().changed(bookings)


def _places(record: Record) -> bool:
    return bool(record.layout.columns.keys() & {"choice", "other dates"})


def _workshop(record: Record, spellings: Names) -> Workshop:
    choices = [record[column.name] for column in sheets.CHOICES]
    while choices and not choices[-1]:
        choices.pop()
    rooms = record["rooms"]
    if "rooms" not in record.layout.columns and not _places(record):
        # Where there is no result, "room" can only mean the rooms that are allowed.
        rooms = to_list(record["room"], commas=True)
    if len(rooms) > 1 and ",".join(rooms) in spellings:
        rooms = (",".join(rooms),)
    return Workshop(
        record["id"],
        record["title"],
        record["attendees"],
        tuple(dict.fromkeys(map(spellings, rooms))),
        tuple(choices),
        record["insists"],
        record["fixed"],
        record["after"],
        record["organiser"],
        record["email"],
        extra=record.extra,
    )


def _booking(book: Book, record: Record, workshop: Workshop, spellings: Names) -> Booking:
    rank, own = record["choice"], record["other dates"]
    room = spellings(record["room"])
    booking = workshop.booking(rank, room) if rank else Booking(own, room) if own else NO_DATE
    if rank and own:
        message = Message("This row has both a choice and other dates. Empty one of them.")
        book.error(message, record.at("other dates"))
    elif rank and not booking.dates:
        message = Message("%(id)s has no choice %(rank)s.", id=workshop.id, rank=rank)
        book.error(message, record.at("choice"))
    elif record["dates"] not in ("", booking.dates):
        message = Message(
            "These dates are not used, as they are not those of “choice” or “other dates”."
        )
        book.report("warning", message, record.at("dates"), "unused dates")
    return booking


def _pin(
    book: Book, record: Record, workshop: Workshop, booking: Booking, spellings: Names
) -> Booking | None:
    if dates := record["pinned dates"]:
        rank = next((rank for rank in workshop.ranks if workshop.choice(rank) == dates), 0)
        return Booking(dates, spellings(record["pinned room"]), rank)
    if record["pinned"] and record["room"] and not booking.dates:
        message = Message("A pin needs dates. To fix only the room, name it under “rooms”.")
        book.error(message, record.at("pinned"))
    return booking if record["pinned"] else None


def _check_unknown_columns(book: Book, records: Sequence[Record]) -> None:
    """Passing over a column of choices or of half days would change the calendar unnoticed."""
    values: dict[str, set[str]] = {}
    for record in records:
        for name, text in record.extra.items():
            values.setdefault(name, set()).add(name_key(text))
    for name, own in values.items():
        if own <= _HALVES:
            message = Message(
                "This column of AM and PM is not used. Head it “AM/PM”, and put it directly after "
                "its date."
            )
        elif _CHOICE_HEADER.match(name_key(name)):
            message = Message(
                "This column is not used. A workshop has up to %(most)s choices, each in one "
                "column or in columns for its first and last day.",
                most=sheets.MOST_CHOICES,
            )
        else:
            continue
        book.report("warning", message, records[0].at(name), "unused column")
