"""A sheet with dates, times and rooms as a finished programme, with the grid that it implies."""

from __future__ import annotations

import datetime as dt
import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from itertools import groupby

from scheduler_core.messages import Message
from scheduler_core.programme.plan import Plan, Session
from scheduler_core.programme.problem import Block, Chair, Pin, Problem, Room
from scheduler_core.tables.book import Book, Record
from scheduler_core.tables.names import name_key
from scheduler_core.tables.table import column_letters
from scheduler_core.tables.times import end_after
from scheduler_core.tables.values import DASHES, CellError, to_text

USUAL_TALK_MINUTES = 20
# A longer pause between two timed talks starts a new session.
CHANGEOVER_MINUTES = 5
_POSTERS = re.compile("poster|ポスター", re.IGNORECASE)


@dataclass
class Meeting:
    """Papers that follow each other in one room. An `end` of 0 is unknown.

    It is `stated` where the file gives the whole session's end, and not each talk's.
    """

    date: dt.date
    room: str
    start: int
    end: int
    title: str
    chair: str
    papers: list[str] = field(default_factory=list)
    stated: bool = True


def has_times(record: Record) -> bool:
    columns = record.layout.columns
    return {"start", "room"} <= columns.keys() and "block" not in columns and "date" in columns


def read_meetings(book: Book, rows: Mapping[str, Record]) -> list[Meeting]:
    """Sessions, whether each row has its session's time or its own."""
    spellings: dict[str, str] = {}
    meetings: dict[tuple[dt.date, str, int], Meeting] = {}
    for paper, row in sorted(rows.items(), key=lambda item: item[1]["position"] or 0):
        if (timed := _timed(book, row)) is None:
            continue
        date, start, end = timed
        room = spellings.setdefault(name_key(row["room"]), row["room"])
        title, chair = ("" if row[c] in DASHES else row[c] for c in ("session title", "chair"))
        meeting = meetings.setdefault(
            (date, room, start), Meeting(date, room, start, end, title, chair)
        )
        meeting.end = max(meeting.end, end)
        meeting.papers.append(paper)
    found = [meetings[key] for key in sorted(meetings)]
    singles = sum(len(meeting.papers) == 1 for meeting in found)
    if 2 * singles > len(found):
        found = [m for _, own in groupby(found, lambda m: (m.date, m.room)) for m in _chain(own)]
    for meeting, following in zip(found, [*found[1:], None], strict=False):
        if not meeting.end:
            meeting.stated = False
            meeting.end = meeting.start + USUAL_TALK_MINUTES * len(meeting.papers)
            if following and (following.date, following.room) == (meeting.date, meeting.room):
                meeting.end = min(meeting.end, following.start)
            message = Message("The file gives no end times, so they were estimated. Check them.")
            book.report("warning", message, kind="end times")
    return found


def _timed(book: Book, row: Record) -> tuple[dt.date, int, int] | None:
    cells = {name: row[name] for name in ("date", "start", "room")}
    if not all(cells.values()):
        if any(cells.values()):
            message = Message("This paper is not placed, as it lacks a date, a time or a room.")
            empty = next(name for name, value in cells.items() if not value)
            book.report("warning", message, row.at(empty), "unplaced")
        return None
    date, (start, end) = row["date"], row["start"]
    try:
        if row["end"] is not None:
            end = end_after(start, row["end"])
    except CellError as error:
        book.error(error.message, row.at("end"))
    end = end or (start + row["duration"] if row["duration"] else 0)
    return date, start, end


def _chain(talks: Iterable[Meeting]) -> list[Meeting]:
    """Join one room's timed talks into sessions."""
    chained: list[Meeting] = []
    previous = step = 0
    for talk in talks:
        last = chained[-1] if chained else None
        reach = last.end or previous + (step or 2 * USUAL_TALK_MINUTES) if last else 0
        if last and last.title == talk.title and talk.start <= reach + CHANGEOVER_MINUTES:
            step = talk.start - previous
            last.end = talk.end or talk.start + step
            last.papers += talk.papers
        else:
            chained.append(replace(talk, stated=False))
            step = 0
        previous = talk.start
    return chained


def with_grid(book: Book, problem: Problem, meetings: list[Meeting]) -> tuple[Problem, Plan]:
    """Blocks, rooms and chairs as the meetings use them. A room is closed where it is unused."""
    papers = {paper.id: paper for paper in problem.papers}
    periods: dict[tuple[dt.date, int, int, bool], list[Meeting]] = defaultdict(list)
    for meeting in meetings:
        end = meeting.end if meeting.stated else 0
        periods[meeting.date, meeting.start, end, _shows_posters(meeting)].append(meeting)
    blocks, sessions = [], []
    days = groupby(sorted(periods), lambda period: period[0])
    for day, (_, own) in enumerate(days, 1):
        for number, period in enumerate(own):
            (date, start, _, posters), held = period, periods[period]
            slots = max(sum(papers[i].slots for i in meeting.papers) for meeting in held)
            end = max(meeting.end for meeting in held)
            blocks.append(
                Block(f"{day}{column_letters(number)}", date, start, end, slots, 0, posters)
            )
            sessions += [session_of(meeting, blocks[-1].id) for meeting in held]
    talks = {block.id for block in blocks if block.slots > 1 and not block.posters}
    apart = [s for s in sessions if talks and s.block not in talks]
    for session in apart:
        for i in session.papers:
            papers[i] = replace(papers[i], pin=Pin(session.block, session.room))
    used = {session.cell for session in sessions}
    listed = {room.name: room for room in problem.rooms}
    sizes = Counter(meeting.room for meeting in meetings for _ in meeting.papers)
    rooms = [
        listed.pop(name, None)
        or Room(name, closed=tuple(b.id for b in blocks if (b.id, name) not in used))
        for name, _ in sizes.most_common()
    ]
    homes = {name_key(a.name): a.affiliation for p in problem.papers for a in p.authors}
    names = {name_key(s.chair): s.chair for s in sessions if s.chair}
    chairs = problem.chairs or tuple(Chair(name, homes.get(key, "")) for key, name in names.items())
    message = Message(
        "The dates, times and rooms were read as a finished programme. Sessions: %(sessions)s; "
        "rooms: %(rooms)s.",
        sessions=len(sessions),
        rooms=len(rooms),
    )
    book.report("note", message, kind="finished")
    if apart:
        message = Message("Posters, and talks that fill a session alone, were pinned in place.")
        book.report("note", message, kind="pinned")
    grid = replace(
        problem,
        papers=tuple(papers.values()),
        blocks=tuple(blocks),
        rooms=(*rooms, *listed.values()),
        chairs=chairs,
    )
    return grid, Plan(tuple(sessions))


def _shows_posters(meeting: Meeting) -> bool:
    """By its title, or because no session of talks is so crowded or so long."""
    count, minutes = len(meeting.papers), meeting.end - meeting.start
    all_day = meeting.stated and count > 1 and minutes > 4 * 60
    return all_day or minutes < count or bool(_POSTERS.search(meeting.title))


def session_of(meeting: Meeting, block: str) -> Session:
    papers = tuple(meeting.papers)
    return Session(block, meeting.room, papers, title=meeting.title, chair=meeting.chair)


def on_grid(
    book: Book, blocks: Iterable[Block], meetings: list[Meeting], rows: Mapping[str, Record]
) -> Plan:
    """The meetings in blocks that exist already: each goes to the one that starts nearest."""
    by_date: dict[dt.date, list[Block]] = defaultdict(list)
    for block in blocks:
        by_date[block.date].append(block)
    sessions: dict[tuple[str, str], Session] = {}
    for meeting in meetings:
        fitting = [
            b for b in by_date[meeting.date] if b.start < meeting.end and meeting.start < b.end
        ]
        if not fitting:
            book.error(Message("No block runs at this time."), rows[meeting.papers[0]].at("start"))
            continue
        block = min(fitting, key=lambda b: (abs(b.start - meeting.start), abs(b.end - meeting.end)))
        session = session_of(meeting, block.id)
        if earlier := sessions.get(session.cell):
            session = replace(earlier, papers=earlier.papers + session.papers)
        sessions[session.cell] = session
    return Plan(tuple(sessions.values()))


def with_shared_tracks(book: Book, problem: Problem, plan: Plan) -> Problem:
    """Tracks stand in for topics, but a committee may mix them in a session on purpose."""
    held = {i: session.topic for session in plan.sessions for i in session.papers}
    mixed = {
        p.id for p in problem.papers if p.topics and held.get(p.id, p.topics[0]) not in p.topics
    }
    if mixed:
        message = Message(
            "Papers that run in a session of another track got it as a second topic: %(count)s.",
            count=len(mixed),
        )
        book.report("note", message, kind="mixed tracks")
    papers = (
        replace(p, topics=(*p.topics, held[p.id])) if p.id in mixed else p for p in problem.papers
    )
    return replace(problem, papers=tuple(papers))


def with_unused_columns(problem: Problem, rows: Mapping[str, Record]) -> Problem:
    """A date, a time or a room that places nothing is kept like an unknown column."""

    def unused(row: Record) -> dict[str, str]:
        cells, columns = row.layout.table.rows[row.row - 1], row.layout.columns
        names = (name for name in ("date", "start", "end", "room", "chair") if row[name])
        return {row.at(name).column: to_text(cells[columns[name]]) for name in names}

    papers = (
        replace(p, extra={**p.extra, **more}) if (more := unused(rows[p.id])) else p
        for p in problem.papers
    )
    return replace(problem, papers=tuple(papers))
