"""Tables to a problem and any plan that they hold, whoever wrote them."""

from __future__ import annotations

import datetime as dt
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import TypeVar

from scheduler_core.messages import Message
from scheduler_core.planner import Document
from scheduler_core.programme import problem as model
from scheduler_core.programme.problem import Problem
from scheduler_core.programme.problem.pins import closed_up
from scheduler_core.programme.problem.plan import Plan
from scheduler_core.programme.problem.presentations import only_posters
from scheduler_core.programme.workbook import further, placement, sheets
from scheduler_core.programme.workbook.hours import MOST_DAYS
from scheduler_core.programme.workbook.imports import (
    durations,
    finished,
    groupings,
    raw_names,
    submissions,
)
from scheduler_core.programme.workbook.imports.doubts import check_reading
from scheduler_core.programme.workbook.imports.formats import (
    find_formats,
    named_formats,
    settle_formats,
)
from scheduler_core.programme.workbook.imports.implied_grid import with_grid
from scheduler_core.programme.workbook.imports.lengths import with_minutes
from scheduler_core.programme.workbook.imports.listed import listed_meetings, without_placement_text
from scheduler_core.programme.workbook.imports.meetings import read_meetings
from scheduler_core.programme.workbook.imports.timed_rows import with_times
from scheduler_core.programme.workbook.imports.topics import unify_topics
from scheduler_core.programme.workbook.meanings import is_export, is_format_1, with_meanings
from scheduler_core.programme.workbook.paper_sheets import AUTHOR_ROWS, PAPERS, TOPIC_ROWS
from scheduler_core.programme.workbook.references import References
from scheduler_core.programme.workbook.settings import read_programme_settings
from scheduler_core.tables.book import Book, Record
from scheduler_core.tables.dates import readings
from scheduler_core.tables.questions import Interview
from scheduler_core.tables.records import record_of
from scheduler_core.tables.schema import Sheet
from scheduler_core.tables.settings import SETTINGS
from scheduler_core.tables.table import Table
from scheduler_core.tables.times import DAY, end_after
from scheduler_core.tables.values import CellError

T = TypeVar("T")


def read_programme(
    tables: Sequence[Table], interview: Interview | None = None, known: Problem | None = None
) -> Document[Problem, Plan]:
    """`known` is the event that the file is for. Raises InputError with every fault at once."""
    alone = known is None
    interview, known = interview or Interview(), known or Problem()
    book = Book(with_meanings(tables), sheets.SHEETS)
    # In our own workbook, a fault is a slip to be corrected; an export is taken as it comes.
    book.lenient = is_export(book.layouts)
    settings = read_programme_settings(book)
    every = raw_names.tidied(book, book.records(PAPERS))
    every, breaks = with_times(
        book, every, interview, settings.time_zone or known.settings.time_zone
    )
    named = named_formats(every)
    records, repeats = further.split_repeats(every)
    groups = submissions.group_rows(book, records, known)
    firsts = {i: rows[0] for i, rows in groups.items()}
    if book.lenient:
        groupings.split_lists(book, list(firsts.values()))
        groupings.offer_sessions(book, list(firsts.values()), interview)
        groupings.drop_clashing_orders(list(firsts.values()))
    formats = _formats(book, list(firsts.values()), named, interview, known)
    blocks = sorted(_blocks(book), key=lambda block: (block.date, block.start))
    daily = not is_format_1(book.layouts)
    rooms = _records(References(book, blocks, daily_hours=daily), model.Room, sheets.ROOMS)
    names = References(book, blocks, rooms, formats, daily_hours=daily)
    problem = Problem(
        papers=tuple(_papers(book, names, groups)),
        topics=_records(names, model.Topic, sheets.TOPICS),
        blocks=tuple(_resolved(block, names, formats) for block in blocks),
        rooms=rooms,
        fixed_items=(*_fixed_items(book, names), *breaks),
        chairs=_records(names, model.Chair, sheets.CHAIRS),
        similar_topics=tuple(_similar_topics(book)),
        wishes=tuple(_wishes(book, names)),
        closeness=_records(names, model.Closeness, sheets.CLOSENESS),
        settings=settings,
        formats=formats,
        people=_records(names, model.PersonRecord, sheets.PEOPLE),
        pairs=_records(names, model.Pair, sheets.PAIRS),
    )
    others = further.further_rows(book, names, problem, repeats)
    problem = further.with_further_pins(book, names, problem, others)
    problem, plan = _placed(book, names, problem, firsts | others, known)
    durations.note_slot(book, problem, firsts)
    raw = book.lenient and not (plan or problem.chairs or book.has(SETTINGS))
    if alone and raw:
        settings = replace(problem.settings, chair_sessions=model.USUAL_CHAIR_SESSIONS)
        problem = replace(problem, settings=settings)
    if book.lenient:
        check_reading(book, problem, list(firsts.values()))
    return Document(problem, plan, book.finish())


def _records(names: References, record_type: type[T], sheet: Sheet) -> tuple[T, ...]:
    return tuple(names.record(record_type, row) for row in names.book.records(sheet))


def _placed(
    book: Book, names: References, problem: Problem, rows: dict[str, Record], known: Problem
) -> tuple[Problem, Plan | None]:
    plan: Plan | None
    timed = {paper.id: rows[paper.id] for paper in problem.papers}
    meetings = read_meetings(book, timed, names.room, {chair.name for chair in problem.chairs})
    named = [row for row in rows.values() if row["block"]]
    gridless = not problem.blocks and not {r["block"] for r in named} & {b.id for b in known.blocks}
    if gridless and (listed := listed_meetings(rows)):
        problem, plan = with_grid(book, without_placement_text(problem), listed)
    elif meetings and problem.blocks:
        plan = placement.read_mixed_plan(book, names, problem.blocks, meetings, rows)
    # With no blocks to tie ids to times, only one way of placing can be used: the commoner.
    elif len(named) >= sum(len(meeting.papers) for meeting in meetings):
        plan, meetings = placement.read_plan(book, names, rows), []
    else:
        for row in named:
            message = Message(
                "This paper is not placed, as the file has no sheet of blocks. Empty this cell to "
                "place it by date and time, like the others."
            )
            book.report("warning", message, row.at("block"), "unplaced")
        problem, plan = with_grid(book, problem, meetings)
    problem, plan = unify_topics(book, problem, plan)
    if plan is None:
        if not problem.blocks:
            problem = with_minutes(problem, durations.stated_minutes(problem, rows))
        return finished.with_unused_columns(problem, rows), None
    plan, problem = placement.completed(plan, problem, rows), closed_up(problem, plan)
    if meetings and not book.has(PAPERS, "topics"):
        problem = finished.with_shared_tracks(book, problem, plan)
    return problem, plan


def _papers(book: Book, names: References, groups: dict[str, list[Record]]) -> list[model.Paper]:
    authors = submissions.by_paper(book, raw_names.tidied(book, book.records(AUTHOR_ROWS)), groups)
    topics = submissions.by_paper(book, book.records(TOPIC_ROWS), groups)
    submissions.rank_starred_topics(rows[0] for rows in groups.values())
    if book.lenient:
        submissions.tracks_as_topics(rows[0] for rows in groups.values())
    papers = []
    for i, rows in groups.items():
        own_topics = [row["topic"] for row in topics.get(i, ()) if row["topic"]]
        paper = submissions.build_paper(book, rows, authors.get(i, ()), own_topics)
        pin = placement.read_pin(book, names, rows[0])
        periods = names.periods(rows[0])
        if pin or periods or paper.formats:
            paper = replace(paper, pin=pin, formats=names.formats(paper.formats), **periods)
        papers.append(paper)
    raw_names.check_names(book, papers, groups)
    return durations.with_slots(papers, {i: rows[0] for i, rows in groups.items()})


def _end(book: Book, row: Record) -> int:
    try:
        return end_after(row["start"], row["end"])
    except CellError as error:
        book.error(error.message, row.at("end"))
        return row["start"] + 1


def _formats(
    book: Book,
    rows: list[Record],
    named: list[model.Format],
    interview: Interview,
    known: Problem,
) -> tuple[model.Format, ...]:
    """Those of the sheet of formats, or else those that the papers' rows name or imply."""
    listed = [record_of(model.Format, row) for row in book.records(sheets.FORMATS)]
    # Blocks that were made without formats in mind may have no place for posters.
    if book.lenient and not named and (listed or not book.has(sheets.BLOCKS)):
        usual = _mixed(book, listed) or known.formats
        found = find_formats(book, rows, interview, usual)
        return settle_formats(found, rows, interview, usual) or _mixed(book, listed)
    if listed or not named:
        return _mixed(book, listed)
    return settle_formats(named, [row for row in rows if row["format"]], interview, known.formats)


def _mixed(book: Book, formats: list[model.Format]) -> tuple[model.Format, ...]:
    names = References(book, (), (), formats)
    return tuple(replace(own, mixes_with=names.formats(own.mixes_with)) for own in formats)


def _resolved(
    block: model.Block, names: References, formats: Sequence[model.Format]
) -> model.Block:
    own = names.formats(block.formats)
    posters = block.posters or only_posters(own, formats)
    return replace(block, rooms=names.rooms(block.rooms), formats=own, posters=posters)


def _blocks(book: Book) -> Iterator[model.Block]:
    for row in book.records(sheets.BLOCKS):
        yield record_of(model.Block, row, end=_end(book, row))


def _fixed_items(book: Book, names: References) -> Iterator[model.FixedItem]:
    for row in book.records(sheets.FIXED_ITEMS):
        first = row["date"] or _date_in(names, row, "start")
        last = row["end date"] or _date_in(names, row, "end")
        if not first:
            book.error(Message("This cell must be filled."), row.at("date"))
            continue
        days = (last - first).days if last else 0
        if not 0 <= days <= MOST_DAYS:
            message = Message("The last day must be within a year after the first.")
            book.error(message, row.at("end date" if row["end date"] else "end"))
        end = row["end"] + DAY * days if days else 0
        yield names.record(
            model.FixedItem,
            row,
            date=first,
            end=end if end > row["start"] or days < 0 else _end(book, row),
            room=names.room(row["room"]),
            people=row["people"],
        )


def _date_in(names: References, row: Record, column: str) -> dt.date | None:
    """The date of a cell that holds both a date and a time."""
    try:
        return names.day(row.cell(column)) if readings(row.cell(column)) else None
    except CellError as error:
        names.book.error(error.message, row.at(column))
        return None


def _similar_topics(book: Book) -> Iterator[model.SimilarTopics]:
    for row in book.records(sheets.SIMILAR_TOPICS):
        strength = model.SIMILARITY.get(row["strength"], row["strength"])
        yield record_of(model.SimilarTopics, row, strength=strength)


def _wishes(book: Book, names: References) -> Iterator[model.Wish]:
    for row in book.records(sheets.WISHES):
        block, room = names.block(row["block"]), names.room(row["room"])
        wish = names.record(model.Wish, row, block=block, room=room)
        named = wish.paper, wish.topic, block, room
        if sum(map(bool, named)) != 2 or (wish.paper and wish.topic):
            message = Message(
                "Fill in a paper or a topic with a block or a room, or a block with a room."
            )
            book.error(message, row.at())
        yield wish
