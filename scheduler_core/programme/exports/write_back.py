"""A plan written into the organiser's own xlsx, beside each paper's row."""

from __future__ import annotations

import datetime as dt
import io
from collections import defaultdict
from collections.abc import Iterator, Sequence
from copy import copy
from typing import Any

from scheduler_core.findings import InputError
from scheduler_core.markup import plain_text
from scheduler_core.messages import Message
from scheduler_core.programme.problem.facts import Facts
from scheduler_core.programme.problem.plan import Plan
from scheduler_core.programme.problem.timetable import Timetable, clock, moment
from scheduler_core.tables import dates
from scheduler_core.tables.cells import clean_text
from scheduler_core.tables.layout import Layout
from scheduler_core.tables.names import name_key
from scheduler_core.tables.table import File, Value, column_letters
from scheduler_core.tables.values import to_id, to_line

Place = dict[str, Value]

_ALWAYS = ("date", "start", "end", "room")
_IF_USED = ("board", "also presented")
# These would contradict the new places if they stayed as they are.
_IF_PRESENT = ("block", "position", "pause", "session title", "chair")
_FORMATS = {dt.date: "yyyy-mm-dd", dt.time: "hh:mm", dt.datetime: "yyyy-mm-dd hh:mm"}
_WIDTHS = {"date": 12, "room": 20, "also presented": 50}


def write_back(file: File, layouts: Sequence[Layout], facts: Facts, plan: Plan) -> bytes:
    """`layouts` are the file's sheets of papers. Papers that they lack go on a new sheet."""
    from openpyxl import load_workbook

    try:
        book = load_workbook(io.BytesIO(file.content), rich_text=True)
    except Exception as error:  # openpyxl is stricter than our reader, and fails in many ways.
        message = Message(
            "“%(name)s” cannot be written into. Save it again in Excel, and upload that.",
            name=file.name,
        )
        raise InputError(message) from error
    places, missing = _places(facts, plan), dict(facts.papers)
    for layout in layouts:
        name = layout.table.name
        rows = dict(_papers_by_row(layout, facts))
        page = book[name if name in book else name.removeprefix(f"{file.name} - ")]
        _fill(page, layout, {number: places.get(i, {}) for number, i in rows.items()})
        for i in rows.values():
            missing.pop(i, None)
    if missing:
        page = book.create_sheet(str(Message("Other papers")))
        headers = ("id", "title", *_ALWAYS, *_IF_USED)
        page.append(headers)
        for number, paper in enumerate(missing.values(), 2):
            place = {"id": paper.id, "title": paper.title, **places.get(paper.id, {})}
            for column, header in enumerate(headers, 1):
                _put(page.cell(number, column), place.get(header))
        page.column_dimensions["B"].width, page.column_dimensions["C"].width = 50, _WIDTHS["date"]
    book.save(buffer := io.BytesIO())
    return buffer.getvalue()


def _places(facts: Facts, plan: Plan) -> dict[str, Place]:
    """By paper: its first presentation in columns, and any others in words."""
    places: dict[str, Place] = defaultdict(dict)
    for i, talk in Timetable(facts, plan).talks.items():
        own, session = facts.presentations[i], talk.session
        start, end = (moment(facts.blocks[session.block], at) for at in (talk.start, talk.end))
        place = places[own.paper]
        if own.part:
            board = Message("Board %(number)s", number=talk.board) if talk.board else ""
            text = f"{own.format}: {start:%Y-%m-%d %H:%M}-{clock(talk.end)} {session.room} {board}"
            place["also presented"] = f"{place.get('also presented', '')}; {text}".strip("; ")
            continue
        place |= {"date": start.date(), "start": start.time(), "end": end.time(), "moment": start}
        place |= {"room": session.room, "board": talk.board or None, "block": session.block}
        place |= {"position": talk.position, "pause": plan.pauses.get(i), "chair": session.chair}
        place["session title"] = session.title or session.topic
    return places


def _papers_by_row(layout: Layout, facts: Facts) -> Iterator[tuple[int, str]]:
    """By id, unless the title is another paper's; else by title, in order if it recurs."""
    papers = {paper.id: paper for paper in facts.problem.papers}
    by_title = defaultdict(list)
    for paper in papers.values():
        by_title[name_key(paper.title)].append(paper.id)
    kept = {number for number, _ in layout.kept()}
    for number, row in layout.body:
        cells = {name: row[index] for name, index in layout.columns.items()}
        i = to_id(cells.get("id"))
        titled = by_title.get(name_key(plain_text(to_line(cells.get("title")))), [])
        if i in papers and (i in titled or not titled):
            yield number, i
        elif titled and number in kept:
            yield number, titled.pop(0) if len(titled) > 1 else titled[0]


def _fill(page: Any, layout: Layout, places: dict[int, Place]) -> None:
    headers = {header: index for index, header in enumerate(layout.headers)}
    names = *_ALWAYS, *_IF_USED, *_IF_PRESENT
    present = {name: headers[name] for name in _IF_USED if name in headers} | layout.columns
    columns = {name: present[name] + 1 for name in names if name in present}
    if "date" not in columns and _holds_dates(layout, "start"):
        columns["moment"] = columns.pop("start")
    used = [name for name in _IF_USED if any(place.get(name) for place in places.values())]
    last = len(layout.headers)
    added = [name for name in (*_ALWAYS, *used) if name not in columns]
    if "moment" in columns:
        added = [name for name in added if name not in ("date", "start")]
    columns |= {name: column for column, name in enumerate(added, last + 1)}
    # Rows that shared a merged room or time may share it no longer.
    for merged in list(page.merged_cells.ranges):
        crosses = any(merged.min_col <= own <= merged.max_col for own in columns.values())
        rows = range(merged.min_row, merged.max_row + 1)
        if crosses and any(row in places or (added and row == layout.header_row) for row in rows):
            page.unmerge_cells(merged.coord)
    for name in added:
        page.column_dimensions[column_letters(columns[name] - 1)].width = _WIDTHS.get(name, 9)
        for number in filter(None, (layout.header_row, *places)):
            cell, model = page.cell(number, columns[name]), page.cell(number, last)
            cell._style, cell.number_format = copy(model._style), "General"
        if layout.header_row:
            _put(page.cell(layout.header_row, columns[name]), name)
    for number, place in places.items():
        for name, column in columns.items():
            _put(page.cell(number, column), place.get(name))


def _holds_dates(layout: Layout, name: str) -> bool:
    index = layout.columns.get(name)
    cells = () if index is None else (row[index] for _, row in layout.body)
    return any(cell is not None and dates.readings(cell) for cell in cells)


def _put(cell: Any, value: Value) -> None:
    """Text is always text, never a formula. A date or a time keeps the cell's own format for it."""
    from openpyxl.styles.numbers import is_date_format

    if type(value) in _FORMATS and not is_date_format(cell.number_format):
        cell.number_format = _FORMATS[type(value)]
    cell.value = (clean_text(value) or None) if isinstance(value, str) else value
    if isinstance(cell.value, str):
        cell.data_type = "s"
