"""A list's rows with their dates, times and rooms filled in, and its breaks as fixed items."""

from __future__ import annotations

import datetime as dt
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import groupby

from scheduler_core.messages import Message
from scheduler_core.programme.problem import FixedItem
from scheduler_core.programme.workbook.imports import headings, when
from scheduler_core.programme.workbook.paper_sheets import TRACK_AS_TOPIC
from scheduler_core.tables.book import Book, Record
from scheduler_core.tables.questions import Interview
from scheduler_core.tables.times import DAY

_USUAL_BREAK_MINUTES = 30


def with_times(
    book: Book, records: Sequence[Record], interview: Interview, zone: str
) -> tuple[list[Record], list[FixedItem]]:
    papers: list[Record] = []
    items: list[FixedItem] = []
    for layout, own in groupby(records, lambda record: record.layout):
        rows, breaks = list(own), list[Record]()
        if interview.placing and (free := [row for row in rows if not row["block"]]):
            when.split_moments(book, free)
            when.to_zone(book, free, zone)
        if book.lenient and "block" not in layout.columns:
            rows, breaks = headings.carry_down(book, rows)
        timed = [row for row in (*rows, *breaks) if row["start"] and not row["block"]]
        if timed and interview.placing:
            timed.sort(key=lambda row: row.row)
            if book.lenient and "date" not in layout.columns:
                when.as_one_day(timed)
            when.date_days(book, timed, interview)
            when.mend_small_hours(book, timed)
            if "room" not in layout.columns:
                _find_rooms(book, [row for row in rows if row["start"] and row["date"]])
            items += _fixed_items(book, [row for row in breaks if row["date"]], timed)
        papers += rows
    return papers, items


def _end(row: Record) -> int:
    """Or 0 if it is not given."""
    start, end = row["start"]
    end = end if row["end"] is None else row["end"]
    return 0 if end is None else start + (end - start) % DAY


def _find_rooms(book: Book, rows: Sequence[Record]) -> None:
    """One room, and another for each session that runs meanwhile."""
    sessions: dict[tuple[dt.date, str], list[Record]] = defaultdict(list)
    for row in rows:
        sessions[row["date"], row["session title"] or row[TRACK_AS_TOPIC]].append(row)
    taken: list[set[tuple[dt.date, int]]] = []
    for (date, _), own in sessions.items():
        spans = {(row["start"][0], max(_end(row), row["start"][0] + 1)) for row in own}
        minutes = {(date, minute) for start, end in spans for minute in range(start, end)}
        number = next((n for n, busy in enumerate(taken) if busy.isdisjoint(minutes)), len(taken))
        taken += [set()] * (number == len(taken))
        taken[number] |= minutes
        for row in own:
            row.values["room"] = f"Room {number + 1}"
    if rows:
        message = Message(
            "The sheet names no rooms, so they were numbered: %(count)s.", count=len(taken)
        )
        book.report("note", message, rows[0].layout.at(), "rooms")


def _fixed_items(
    book: Book, rows: Sequence[Record], timed: Sequence[Record]
) -> Iterator[FixedItem]:
    """One with no end lasts until whatever is next."""
    breaks = set(map(id, rows))
    rooms = {row["room"] for row in timed if row["title"] and id(row) not in breaks}
    items = {}
    for row in rows:
        start = row["start"][0]
        title = row["title"] or (
            row["session title"] or headings.people_text(row) or next(iter(row.extra.values()), "")
        )
        if not title:
            continue
        later = (own["start"][0] for own in timed if own["date"] == row["date"])
        end = _end(row) or min(
            (t for t in later if t > start), default=start + _USUAL_BREAK_MINUTES
        )
        kind = (
            "meal" if headings.MEAL.search(title) else "break" * bool(headings.BREAK.search(title))
        )
        room, place = (row["room"], "") if row["room"] in rooms else ("", row["room"])
        items[title, row["date"], start, room] = FixedItem(
            title, row["date"], start, max(end, start + 1), room, place, kind=kind
        )
    if items:
        message = Message(
            "Rows with a time but no paper became fixed items: %(count)s.", count=len(items)
        )
        book.report("note", message, rows[0].layout.at(), "fixed items")
    yield from items.values()
