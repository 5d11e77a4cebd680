"""A sheet with dates, times and rooms as a finished programme, with the grid that it implies."""

from __future__ import annotations

import datetime as dt
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import replace
from itertools import accumulate, groupby, pairwise

from scheduler_core.messages import Message
from scheduler_core.programme.problem import Block, Chair, Paper, Pin, Problem, Room
from scheduler_core.programme.problem.plan import Plan, Session
from scheduler_core.programme.workbook.imports.meetings import (
    CHANGEOVER_MINUTES,
    LONGEST_SESSION_MINUTES,
    POSTERS,
    Meeting,
)
from scheduler_core.tables.book import Book, Record
from scheduler_core.tables.names import name_key
from scheduler_core.tables.table import column_letters
from scheduler_core.tables.times import from_clock
from scheduler_core.tables.values import to_text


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
            if not posters:
                papers |= _with_slots(held, papers)
            slots = max(sum(papers[i].slots for i in meeting.papers) for meeting in held)
            end = max(meeting.end for meeting in held)
            blocks.append(
                Block(f"{day}{column_letters(number)}", date, start, end, slots, 0, posters)
            )
            sessions += [session_of(meeting, blocks[-1].id) for meeting in held]
            for meeting in () if posters else held:
                _check_times(book, meeting, blocks[-1], papers)
    shared = {session.block for session in sessions if len(session.papers) > 1}
    talks = {block.id for block in blocks if block.id in shared and not block.posters}
    apart = [s for s in sessions if talks and s.block not in talks]
    for session in apart:
        for i in session.papers:
            papers[i] = replace(papers[i], pin=Pin(session.block, session.room))
    used = {session.cell for session in sessions}
    listed = {room.name: room for room in problem.rooms}
    sizes = Counter(meeting.room for meeting in meetings for _ in meeting.papers)
    rooms = [
        listed.pop(name)
        if name in listed
        else Room(name, closed=tuple(b.id for b in blocks if (b.id, name) not in used))
        for name, _ in sizes.most_common()
    ]
    homes = {name_key(a.name): a.affiliation for p in problem.papers for a in p.authors}
    homes |= {name_key(m.chair.name): m.chair.affiliation for m in meetings if m.chair.affiliation}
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


def _with_slots(held: list[Meeting], papers: Mapping[str, Paper]) -> dict[str, Paper]:
    """A block's timed talks in slots of the shortest, if that fits and they have no lengths yet."""
    lengths: dict[str, int] = {}
    for meeting in held:
        if any(i not in meeting.starts or papers[i].slots > 1 for i in meeting.papers):
            return {}
        # A talk alone is not timed: its row may give the time of a session with room for more.
        if len(meeting.papers) > 1:
            times = pairwise([*(meeting.starts[i] for i in meeting.papers), meeting.end])
            lengths |= {i: b - a for i, (a, b) in zip(meeting.papers, times, strict=True)}
            lengths |= meeting.lengths
    unit = min(lengths.values(), default=0)
    if unit <= 0 or any(length % unit for length in lengths.values()):
        return {}
    return {i: replace(papers[i], slots=length // unit) for i, length in lengths.items()}


def _check_times(book: Book, meeting: Meeting, block: Block, papers: Mapping[str, Paper]) -> None:
    """The slots of a block are equal in all rooms, which a file's times need not be."""
    slot = (block.end - block.start) / block.slots
    starts = accumulate(
        (slot * papers[i].slots for i in meeting.papers), initial=float(block.start)
    )
    pairs = zip(meeting.papers, starts, strict=False)
    if any(abs(meeting.starts.get(i, start) - start) > CHANGEOVER_MINUTES for i, start in pairs):
        message = Message(
            "The talks in “%(room)s” on %(date)s from %(start)s do not fit the equal slots of "
            "their block, so their times differ from the file's. Check them.",
            room=meeting.room,
            date=meeting.date.isoformat(),
            start=from_clock(meeting.start),
        )
        book.report("warning", message, kind="moved times")


def _shows_posters(meeting: Meeting) -> bool:
    """A poster session is told by its title, its number of papers or its length."""
    count, minutes = len(meeting.papers), meeting.end - meeting.start
    all_day = meeting.stated and count > 1 and minutes > LONGEST_SESSION_MINUTES
    return all_day or minutes < count or bool(POSTERS.search(meeting.title))


def session_of(meeting: Meeting, block: str) -> Session:
    papers = tuple(meeting.papers)
    return Session(block, meeting.room, papers, title=meeting.title, chair=meeting.chair.name)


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
        names = (name for name in ("date", "start", "end", "room", "chair") if row[name])
        return {row.at(name).column: to_text(row.cell(name)) for name in names}

    papers = (
        replace(p, extra={**p.extra, **more}) if (more := unused(rows[p.id])) else p
        for p in problem.papers
    )
    return replace(problem, papers=tuple(papers))
