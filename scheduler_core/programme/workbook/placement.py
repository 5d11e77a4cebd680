"""The plan and the pins in a workbook's placement columns."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import replace

from scheduler_core.messages import Message
from scheduler_core.programme.problem import Block, Paper, Pin, Problem
from scheduler_core.programme.problem.plan import Cell, Plan, Session
from scheduler_core.programme.problem.presentations import all_presentations
from scheduler_core.programme.workbook.imports.finished import on_grid
from scheduler_core.programme.workbook.imports.meetings import Meeting
from scheduler_core.programme.workbook.references import References
from scheduler_core.programme.workbook.sheets import SESSIONS
from scheduler_core.tables.book import Book, Record


def read_pin(book: Book, names: References, row: Record) -> Pin | None:
    if row["pinned block"] and row["pinned room"]:
        block, room = names.block(row["pinned block"]), names.room(row["pinned room"])
        return Pin(block, room, row["pinned position"])
    if not row["pinned"]:
        return None
    if not (row["block"] and row["room"]):
        book.error(Message("A pinned paper needs a block and a room."), row.at("pinned"))
        return None
    position = None if row["pinned"] == "session" else row["position"]
    return Pin(names.block(row["block"]), names.room(row["room"]), position)


def _rank(row: Record) -> float:
    return row["position"] or row["board"] or float("inf")


def read_plan(book: Book, names: References, rows: Mapping[str, Record]) -> Plan | None:
    """`rows` are by presentation. They run in order of position, else of board, else of row."""
    members: dict[Cell, list[str]] = defaultdict(list)
    for paper, row in sorted(rows.items(), key=lambda item: _rank(item[1])):
        if row["block"] and row["room"]:
            members[names.block(row["block"]), names.room(row["room"])].append(paper)
        elif row["block"] or (row["room"] and "block" in row.layout.columns):
            message = Message("This paper is not placed, as it needs both a block and a room.")
            book.report("warning", message, row.at("room" if row["block"] else "block"), "unplaced")
    sessions: dict[Cell, Session] = {}
    for head in book.records(SESSIONS):
        cell = names.block(head["block"]), names.room(head["room"])
        if cell in sessions:
            book.error(Message("This session is listed twice."), head.at())
        sessions[cell] = Session(
            *cell,
            tuple(members.get(cell, ())),
            topic=head["topic"],
            title=head["title"],
            chair=head["chair"],
            title_pinned=head["title pinned"],
            chair_pinned=head["chair pinned"],
        )
    for cell in sorted(members.keys() - sessions.keys()):
        first = rows[members[cell][0]].values
        title, chair = first.get("session title", ""), first.get("chair", "")
        sessions[cell] = Session(*cell, tuple(members[cell]), title=title, chair=chair)
    pauses = {paper: row["pause"] for paper, row in rows.items() if row["pause"]}
    return Plan(tuple(sessions.values()), pauses) if sessions else None


def read_mixed_plan(
    book: Book,
    names: References,
    blocks: Iterable[Block],
    meetings: list[Meeting],
    rows: Mapping[str, Record],
) -> Plan:
    """The rows that are placed by the clock, together with those that name a block."""
    timed = on_grid(book, blocks, meetings, rows)
    named = {paper: row for paper, row in rows.items() if row["block"]}
    if not named or not (plan := read_plan(book, names, named)):
        return timed
    sessions = {session.cell: session for session in plan.sessions}
    for session in timed.sessions:
        if (own := sessions.setdefault(session.cell, session)) is not session:
            papers = [*own.papers, *session.papers]
            if all(rows[paper]["start"] for paper in papers):
                papers.sort(key=lambda paper: rows[paper]["start"][0])
            title, chair = own.title or session.title, own.chair or session.chair
            sessions[own.cell] = replace(own, papers=tuple(papers), title=title, chair=chair)
    return replace(plan, sessions=tuple(sessions.values()))


def completed(plan: Plan, problem: Problem, rows: Mapping[str, Record]) -> Plan:
    """The plan with its sessions' topics, and with the boards that the rows skip left empty."""
    shown, pauses = all_presentations(problem), dict(plan.pauses)
    for session in plan.sessions:
        own = [i for i in session.papers if i in rows and rows[i]["board"]]
        boards = [rows[i]["board"] for i in own]
        free = [1, *(rows[i]["board"] + shown[i].slots for i in own)]
        gaps = {i: board - first for i, board, first in zip(own, boards, free, strict=False)}
        whole = len(own) == len(session.papers) and pauses.keys().isdisjoint(own)
        if whole and all(gap >= 0 for gap in gaps.values()):
            pauses |= {i: gap for i, gap in gaps.items() if gap}
    return with_topics(replace(plan, pauses=pauses), shown.values())


def with_topics(plan: Plan, papers: Iterable[Paper]) -> Plan:
    """Give each session that has no topic the one that most of its papers list."""
    topics = {paper.id: paper.topics for paper in papers}

    def likeliest(session: Session) -> str:
        votes: Counter[str] = Counter()
        for i in session.papers:
            for rank, topic in enumerate(topics.get(i, ())):
                votes[topic] += 1000 - min(rank, 9)
        return max(votes, key=lambda topic: votes[topic], default="")

    sessions = (s if s.topic else replace(s, topic=likeliest(s)) for s in plan.sessions)
    return replace(plan, sessions=tuple(sessions))
