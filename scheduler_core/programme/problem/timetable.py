"""Clock times for sessions and talks.

Times here are seconds from the midnight that starts the block's date, as a slot need not last
whole minutes. Sessions start and end on a minute.
"""

from __future__ import annotations

import datetime as dt
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from scheduler_core.programme.problem import Block
from scheduler_core.programme.problem.facts import Facts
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


def slot_seconds(block: Block) -> int:
    return max(1, (block.end - block.start) * 60 // block.slots)


class Gap(NamedTuple):
    """The least time, in seconds, between a block's sessions and the next ones that day."""

    block: str
    next_block: str
    least: int
    lunch: bool


def gaps(facts: Facts) -> list[Gap]:
    """The organiser's grid wins where it leaves less than the shortest break."""
    found = []
    for one, other in pairwise(facts.blocks.values()):
        planned = other.start - one.end
        if one.date == other.date and planned >= 0:
            lunch = planned >= facts.settings.shortest_lunch
            least = facts.settings.shortest_lunch if lunch else facts.settings.shortest_break
            found.append(Gap(one.id, other.id, 60 * min(least, planned), lunch))
    return found


def deadlines(facts: Facts) -> dict[Cell, int]:
    """When a session must be over, where lunch or a fixed item follows it."""
    latest: dict[Cell, int] = {}
    limits = [
        (gap.block, "", 60 * facts.blocks[gap.next_block].start - gap.least)
        for gap in gaps(facts)
        if gap.lunch
    ]
    limits += [
        (block.id, item.room, 60 * item.start)
        for item in facts.problem.fixed_items
        for block in facts.blocks.values()
        if item.date == block.date and item.start >= block.end
    ]
    for block, only_room, end in limits:
        for room in [only_room] if only_room else facts.rooms:
            latest[block, room] = min(end, latest.get((block, room), end))
    return latest


class Talk(NamedTuple):
    """`position` counts papers from 1; `slot` counts slots from 0."""

    session: Session
    position: int
    slot: int
    start: int
    end: int


@dataclass(frozen=True)
class Sitting:
    """A session in time. `load` counts its slots, pauses included."""

    session: Session
    papers: tuple[str, ...]
    load: int
    start: int
    end: int


class Timetable:
    """The used sessions by cell, in order of block and room, and the placed papers by id.

    Withdrawn or unknown papers, unknown cells and a paper's second appearance are passed over.
    """

    def __init__(self, facts: Facts, plan: Plan) -> None:
        self.sittings: dict[Cell, Sitting] = {}
        self.talks: dict[str, Talk] = {}
        before = {gap.next_block: gap for gap in gaps(facts) if not gap.lunch}
        known = [s for s in plan.sessions if s.block in facts.blocks and s.room in facts.rooms]
        known.sort(key=lambda s: (facts.block_number[s.block], facts.room_number[s.room]))
        for session in known:
            start = 60 * facts.blocks[session.block].start
            gap = before.get(session.block)
            if gap and (previous := self.sittings.get((gap.block, session.room))):
                start = max(start, previous.end + gap.least)
            self._add(facts, plan, session, start)

    def _add(self, facts: Facts, plan: Plan, session: Session, start: int) -> None:
        block = facts.blocks[session.block]
        length, whole = slot_seconds(block), 60 * (block.end - block.start)
        fresh = (i for i in session.papers if i in facts.papers and i not in self.talks)
        papers = tuple(dict.fromkeys(fresh))
        load = 0
        for position, paper in enumerate(papers, 1):
            slot = load + plan.pauses.get(paper, 0)
            load = slot + facts.papers[paper].slots
            begins, ends = (0, whole) if block.posters else (slot * length, load * length)
            self.talks[paper] = Talk(session, position, slot, start + begins, start + ends)
        if papers:
            lasts = whole if block.posters else 60 * -(-load * (whole // 60) // block.slots)
            self.sittings[session.cell] = Sitting(session, papers, load, start, start + lasts)
