"""CoSPLib's `sol` sheet: rooms across, a row of tracks per session, a gap, a row per slot."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import groupby

from scheduler_core.findings import Finding, InputError, Location
from scheduler_core.messages import Message
from scheduler_core.programme.problem import Paper, Problem
from scheduler_core.programme.problem.facts import Facts
from scheduler_core.programme.problem.lengths import steps
from scheduler_core.programme.problem.plan import Plan, Session
from scheduler_core.programme.problem.timetable import Timetable
from scheduler_core.programme.workbook.cosplib.sheet import Sheet
from scheduler_core.tables.table import Table, Value

SOLUTION_SHEET = "sol"


def find_solution(tables: Sequence[Table], problem: Problem | None = None) -> Table | None:
    """The sheet named `sol`, or else a first sheet that has the rooms of `problem` across it."""
    for table in tables:
        if table.name.strip().casefold() == SOLUTION_SHEET:
            return table
    if problem and problem.rooms and tables:
        sheet = Sheet(tables[0], [])
        if all(sheet.text(0, n) == room.name for n, room in enumerate(problem.rooms, 1)):
            return tables[0]
    return None


def read_solution(problem: Problem, table: Table) -> Plan:
    """Cells count by their place, as in CoSPLib's checker. Raises InputError."""
    faults: list[Finding] = []
    sheet = Sheet(table, faults)
    papers = {paper.id: paper for paper in problem.papers}
    sessions: list[Session] = []
    pauses: dict[str, int] = {}
    top = len(problem.blocks) + 2
    for block in problem.blocks:
        rows = range(top, top + block.slots)
        for column, room in enumerate(problem.rooms, 1):
            if held := _read_session(sheet, rows, column, papers, pauses):
                topic = next(iter(papers[held[0]].topics), "")
                sessions.append(Session(block.id, room.name, held, topic))
        top = rows.stop
    if papers and not sessions:
        message = Message("This sheet holds no schedule for this CoSPLib instance.")
        faults = [Finding("solution", "error", message, location=Location(table.name))]
    if faults:
        raise InputError(*faults)
    return Plan(tuple(sessions), pauses)


def _read_session(
    sheet: Sheet, rows: range, column: int, papers: dict[str, Paper], pauses: dict[str, int]
) -> tuple[str, ...]:
    held, pause = [], 0
    for name, group in groupby(rows, lambda row: sheet.text(row, column)):
        run = list(group)
        if not name:
            pause = len(run)
        elif name not in papers:
            message = Message("There is no submission “%(name)s”.", name=name)
            sheet.fault(run[0], column, message)
        elif len(run) != papers[name].slots:
            message = Message(
                "Adjacent slots for “%(name)s”: %(found)s here, but it needs %(needed)s.",
                name=name,
                found=len(run),
                needed=papers[name].slots,
            )
            sheet.fault(run[0], column, message)
        else:
            held.append(name)
            if pause:
                pauses[name], pause = pause, 0
    return tuple(held)


def solution_table(facts: Facts, plan: Plan) -> Table:
    """The layout has no place for a talk that overruns its block, so such a talk is left out."""
    timetable = Timetable(facts, plan)
    empty: list[Value] = [None] * len(facts.rooms)
    tracks = {block: [block, *empty] for block in facts.blocks}
    slots = {b.id: [[b.id, *empty] for _ in range(b.slots)] for b in facts.blocks.values()}
    for paper, talk in timetable.talks.items():
        block, column = talk.session.block, facts.room_number[talk.session.room] + 1
        tracks[block][column] = talk.session.topic or next(iter(facts.papers[paper].topics), None)
        first = steps(facts.blocks[block], talk.offset)
        if (end := first + facts.papers[paper].slots) <= len(slots[block]):
            for row in slots[block][first:end]:
                row[column] = paper
    rows: list[list[Value]] = [[None, *facts.rooms], *tracks.values(), [None, *empty]]
    return Table(SOLUTION_SHEET, rows + [row for own in slots.values() for row in own])
