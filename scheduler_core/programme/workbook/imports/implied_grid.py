"""The blocks, rooms and chairs that the sessions of a finished programme imply."""

from __future__ import annotations

import datetime as dt
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import combinations

from scheduler_core.messages import Message
from scheduler_core.programme.problem import POSTER, Block, Chair, Format, Pin, Problem, Room
from scheduler_core.programme.problem.plan import Plan, Session
from scheduler_core.programme.problem.presentations import Presentation, all_presentations, mix
from scheduler_core.programme.workbook.imports import lengths
from scheduler_core.programme.workbook.imports.finished import session_of
from scheduler_core.programme.workbook.imports.meetings import (
    LONGEST_SESSION_MINUTES,
    POSTERS,
    Meeting,
)
from scheduler_core.tables.book import Book
from scheduler_core.tables.names import name_key
from scheduler_core.tables.table import column_letters


def with_grid(book: Book, problem: Problem, meetings: list[Meeting]) -> tuple[Problem, Plan]:
    """Lengths are slots where those keep every time of the file, and otherwise minutes."""
    shown = all_presentations(problem)
    meetings = [replace(m, posters=_shows_posters(m, shown)) for m in meetings]
    slots = {i: own.slots for i, own in shown.items()}
    held: dict[str, list[Meeting]] = {}
    blocks = []
    for name, own in _periods(meetings):
        if not own[0].posters:
            slots |= lengths.in_slots(own, slots)
        size = max(max(m.boards, sum(slots[i] for i in m.papers)) for m in own)
        start, end = min(m.start for m in own), max(m.end for m in own)
        blocks.append(Block(name, own[0].date, start, end, size, 0, own[0].posters))
        held[name] = own
    sessions = [session_of(meeting, name) for name, own in held.items() for meeting in own]
    problem = _with_fitting_formats(book, problem, meetings)
    timed = [b for b in blocks if not b.posters and any(map(lengths.is_timed, held[b.id]))]
    pauses = {}
    if problem.formats or not all(lengths.slots_keep_times(b, held[b.id], slots) for b in timed):
        talks = [talk for b in timed for m in held[b.id] for talk in lengths.in_minutes(b, m)]
        pauses = {i: pause for i, _, pause in talks if pause}
        problem = lengths.with_minutes(problem, {i: minutes for i, minutes, _ in talks})
        slotless = {block.id for block in timed}
        blocks = [replace(b, slots=0) if b.id in slotless else b for b in blocks]
    else:
        papers = tuple(replace(paper, slots=slots[paper.id]) for paper in problem.papers)
        problem = replace(problem, papers=papers)
    problem = replace(
        problem,
        blocks=tuple(blocks),
        rooms=_rooms(problem, blocks, sessions, meetings),
        chairs=problem.chairs or _chairs(problem, meetings),
        settings=replace(problem.settings, pauses=problem.settings.pauses or bool(pauses)),
    )
    message = Message(
        "The dates, times and rooms were read as a finished programme. Sessions: %(sessions)s; "
        "rooms: %(rooms)s.",
        sessions=len(sessions),
        rooms=len(problem.rooms),
    )
    book.report("note", message, kind="finished")
    if not meetings[0].block:
        problem = _with_pins(book, problem, sessions)
    return problem, Plan(tuple(sessions), pauses)


def _periods(meetings: Sequence[Meeting]) -> Iterator[tuple[str, list[Meeting]]]:
    """Each block's id and sessions. They share their start, and any end that the file states."""
    ends: dict[tuple[dt.date, int], int] = defaultdict(int)
    starts: dict[tuple[dt.date, str], list[int]] = defaultdict(list)
    for m in meetings:
        ends[m.date, m.start] = max(ends[m.date, m.start], 0 if m.stated else m.end)
        starts[m.date, m.room].append(m.start)
    periods: dict[Hashable, list[Meeting]] = defaultdict(list)
    seen: Counter[Hashable] = Counter()
    for m in sorted(meetings, key=lambda m: (m.date, m.start, m.end * m.stated, m.posters)):
        # A block that is as long as another room's session must not run into this room's next.
        cramped = any(m.start < other < ends[m.date, m.start] for other in starts[m.date, m.room])
        period = m.date, m.start, m.end if m.stated or cramped else 0, m.posters
        seen[period, m.room] += 1
        periods[m.block or (period, seen[period, m.room])].append(m)
    days: Counter[dt.date] = Counter()
    for own in periods.values():
        days[own[0].date] += 1
        yield own[0].block or f"{len(days)}{column_letters(days[own[0].date] - 1)}", own


def _shows_posters(meeting: Meeting, shown: Mapping[str, Presentation]) -> bool:
    """A poster session is told by its formats, its title, its number of papers or its length."""
    if meeting.block:
        return meeting.posters
    count, minutes = len(meeting.papers), meeting.end - meeting.start
    all_day = meeting.stated and count > 1 and minutes > LONGEST_SESSION_MINUTES
    in_turn = count > 1 and lengths.is_timed(meeting)
    if not in_turn and 2 * sum(shown[i].kind == POSTER for i in meeting.papers) > count:
        return True
    return all_day or minutes < count or (bool(POSTERS.search(meeting.title)) and not in_turn)


def _with_fitting_formats(book: Book, problem: Problem, meetings: Sequence[Meeting]) -> Problem:
    """Where a paper runs says more than its type does, and formats that share a session mix."""
    if not problem.formats:
        return problem
    shown, formats = all_presentations(problem), {own.name: own for own in problem.formats}
    poster = next((f for f in problem.formats if f.kind == POSTER), Format("Poster", POSTER))
    changed: dict[str, tuple[str, ...]] = {}
    for meeting in meetings:
        names: dict[str, str | None] = {}
        for own in map(shown.__getitem__, meeting.papers):
            if (own.kind == POSTER) != meeting.posters and not own.part:
                changed[own.id] = (poster.name,) if meeting.posters else ()
                formats |= {name: formats.get(name, poster) for name in changed[own.id]}
            names |= dict.fromkeys(changed.get(own.id, [own.format]))
        for one, other in combinations(filter(None, names), 2):
            if not mix(formats[one], formats[other]):
                formats[one] = replace(formats[one], mixes_with=(*formats[one].mixes_with, other))
    if count := sum(bool(shown[i].format) for i in changed):
        message = Message(
            "Papers whose format does not suit their session follow the session: %(count)s.",
            count=count,
        )
        book.report("note", message, kind="formats")
    papers = (replace(p, formats=changed[p.id]) if p.id in changed else p for p in problem.papers)
    return replace(problem, papers=tuple(papers), formats=tuple(formats.values()))


def _rooms(
    problem: Problem, blocks: list[Block], sessions: list[Session], meetings: list[Meeting]
) -> tuple[Room, ...]:
    """In the file's order. A room is closed where it is unused."""
    used = {session.cell for session in sessions}
    listed = {room.name: room for room in problem.rooms}
    number = {paper.id: n for n, paper in enumerate(problem.papers)}
    ordered = sorted(meetings, key=lambda m: min(number.get(i, len(number)) for i in m.papers))
    others = (
        Room(name, closed=tuple(b.id for b in blocks if (b.id, name) not in used))
        for name in dict.fromkeys(meeting.room for meeting in ordered)
        if name not in listed
    )
    return (*problem.rooms, *others)


def _chairs(problem: Problem, meetings: list[Meeting]) -> tuple[Chair, ...]:
    # Our own download was planned with the chairs' true affiliations, which it does not list.
    papers = () if meetings[0].block else problem.papers
    homes = {name_key(a.name): a.affiliation for p in papers for a in p.authors}
    homes |= {name_key(m.chair.name): m.chair.affiliation for m in meetings if m.chair.affiliation}
    ordered = sorted(meetings, key=lambda m: (m.date, m.start))
    names = {name_key(m.chair.name): m.chair.name for m in ordered if m.chair.name}
    return tuple(Chair(name, homes.get(key, "")) for key, name in names.items())


def _with_pins(book: Book, problem: Problem, sessions: list[Session]) -> Problem:
    shared = {session.block for session in sessions if len(session.papers) > 1}
    talks = {block.id for block in problem.blocks if block.id in shared and not block.posters}
    apart = [session for session in sessions if talks and session.block not in talks]
    if not (pins := {i: Pin(s.block, s.room) for s in apart for i in s.papers}):
        return problem
    message = Message("Posters, and talks that fill a session alone, were pinned in place.")
    book.report("note", message, kind="pinned")
    papers = (replace(p, pin=pins[p.id]) if p.id in pins else p for p in problem.papers)
    return replace(problem, papers=tuple(papers))
