"""A sheet with dates, times and rooms as a finished programme."""

from __future__ import annotations

import datetime as dt
from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import replace

from scheduler_core.messages import Message
from scheduler_core.programme.problem import Block, Problem
from scheduler_core.programme.problem.plan import Plan, Session
from scheduler_core.programme.workbook.imports.meetings import (
    Meeting,
)
from scheduler_core.tables.book import Book, Record
from scheduler_core.tables.values import to_text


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
        # A value may have come from another column, or from a row above.
        own = (name for name in names if name in row.layout.columns and row.cell(name) is not None)
        return {row.at(name).column: to_text(row.cell(name)) for name in own}

    papers = (
        replace(p, extra={**p.extra, **more}) if (more := unused(rows[p.id])) else p
        for p in problem.papers
    )
    return replace(problem, papers=tuple(papers))
