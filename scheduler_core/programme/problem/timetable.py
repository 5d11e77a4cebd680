"""Clock times for sessions and talks, and board numbers for posters.

Times here are seconds from the midnight that starts the block's date, as a slot need not last
whole minutes. Sessions start and end on a minute.
"""

from __future__ import annotations

import datetime as dt
from dataclasses import dataclass
from typing import NamedTuple

from scheduler_core.programme.problem import Block
from scheduler_core.programme.problem.facts import Facts
from scheduler_core.programme.problem.lengths import load_of, step_of
from scheduler_core.programme.problem.plan import Cell, Plan, Session

DAY = 24 * 60 * 60


def nearest_minute(seconds: int) -> int:
    return (seconds + 30) // 60


def clock(seconds: int) -> str:
    """HH:MM, to the nearest minute."""
    return "{:02}:{:02}".format(*divmod(nearest_minute(seconds) % 1440, 60))


def moment(block: Block, seconds: int) -> dt.datetime:
    """The wall-clock time in the event's zone, to the nearest minute."""
    midnight = dt.datetime.combine(block.date, dt.time())
    return midnight + dt.timedelta(minutes=nearest_minute(seconds))


class Talk(NamedTuple):
    """A placed presentation. `position` counts from 1, and `offset` is the load before it.

    `board` counts from 1 in a poster session, and is 0 elsewhere.
    """

    session: Session
    position: int
    offset: int
    board: int
    start: int
    end: int


@dataclass(frozen=True)
class Sitting:
    """A session in time. `load` is in seconds or boards, pauses included."""

    session: Session
    papers: tuple[str, ...]
    load: int
    start: int
    end: int


class Timetable:
    """The used sessions by cell, in order of block and room, and the placed presentations by id.

    Unknown presentations and cells, and a presentation's second appearance, are passed over.
    """

    def __init__(self, facts: Facts, plan: Plan) -> None:
        self.sittings: dict[Cell, Sitting] = {}
        self.talks: dict[str, Talk] = {}
        known = [s for s in plan.sessions if s.block in facts.blocks and s.room in facts.rooms]
        known.sort(key=lambda s: (facts.block_number[s.block], facts.room_number[s.room]))
        earliest: dict[Cell, int] = {}
        for session in known:
            start = max(60 * facts.blocks[session.block].start, earliest.get(session.cell, 0))
            self._add(facts, plan, session, start)
            gap, sitting = facts.cells.gaps.get(session.cell), self.sittings.get(session.cell)
            if sitting and gap and not gap.lunch:
                earliest[gap.next_block, session.room] = sitting.end + gap.least

    def _add(self, facts: Facts, plan: Plan, session: Session, start: int) -> None:
        block, shown = facts.blocks[session.block], facts.presentations
        whole, step = 60 * (block.end - block.start), step_of(block)
        papers = tuple(
            dict.fromkeys(i for i in session.papers if i in shown and i not in self.talks)
        )
        load = 0
        for position, paper in enumerate(papers, 1):
            offset = load + step * plan.pauses.get(paper, 0)
            load = offset + load_of(shown[paper], block)
            board, begins, ends = (offset + 1, 0, whole) if block.posters else (0, offset, load)
            self.talks[paper] = Talk(session, position, offset, board, start + begins, start + ends)
        if papers:
            lasts = whole if block.posters else 60 * -(-load // 60)
            self.sittings[session.cell] = Sitting(session, papers, load, start, start + lasts)
