"""Rules on a session's room, length and clock times."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from math import ceil
from statistics import fmean

from scheduler_core.messages import Message
from scheduler_core.programme.problem.facts import Facts
from scheduler_core.programme.problem.timetable import clock, deadlines
from scheduler_core.programme.rules import catalogue as rules
from scheduler_core.programme.rules.layout import Layout, checks, session_name
from scheduler_core.rules import Violation


@checks(rules.CLOSED_ROOM)
def closed_room(layout: Layout) -> Iterator[Violation]:
    for cell in layout.sittings:
        if cell not in layout.facts.open_cells:
            message = Message("%(session)s is closed.", session=session_name(cell))
            yield layout.breach(rules.CLOSED_ROOM, 1, message, cells=[cell])


@checks(rules.OVER_CAPACITY)
def over_capacity(layout: Layout) -> Iterator[Violation]:
    for cell, sitting in layout.sittings.items():
        most = layout.facts.blocks[cell[0]].capacity
        if sitting.load > most:
            message = Message(
                "%(session)s needs %(load)s slots, but has at most %(most)s.",
                session=session_name(cell),
                load=sitting.load,
                most=most,
            )
            yield layout.breach(rules.OVER_CAPACITY, sitting.load - most, message, cells=[cell])


@checks(rules.OVERFULL)
def overfull(layout: Layout) -> Iterator[Violation]:
    for cell, sitting in layout.sittings.items():
        usual = layout.facts.blocks[cell[0]].slots
        if sitting.load > usual:
            message = Message(
                "%(session)s takes %(load)s slots instead of the usual %(usual)s.",
                session=session_name(cell),
                load=sitting.load,
                usual=usual,
            )
            yield layout.breach(rules.OVERFULL, sitting.load - usual, message, cells=[cell])


@checks(rules.THIN)
def thin(layout: Layout) -> Iterator[Violation]:
    for cell, sitting in layout.sittings.items():
        usual = layout.facts.blocks[cell[0]].slots
        filled = sum(layout.facts.papers[paper].slots for paper in sitting.papers)
        if 2 * filled < usual:
            message = Message(
                "%(session)s fills only %(filled)s of its %(usual)s slots.",
                session=session_name(cell),
                filled=filled,
                usual=usual,
            )
            yield layout.breach(rules.THIN, 1, message, cells=[cell])


@checks(rules.SHORT_BREAK)
def short_break(layout: Layout) -> Iterator[Violation]:
    latest = deadlines(layout.facts)
    for cell, sitting in layout.sittings.items():
        if sitting.end > latest.get(cell, sitting.end):
            message = Message(
                "%(session)s ends at %(end)s, but must be over by %(latest)s.",
                session=session_name(cell),
                end=clock(sitting.end),
                latest=clock(latest[cell]),
            )
            yield layout.breach(rules.SHORT_BREAK, 1, message, cells=[cell])


@checks(rules.LATE_START)
def late_start(layout: Layout) -> Iterator[Violation]:
    for cell, sitting in layout.sittings.items():
        if sitting.start > 60 * layout.facts.blocks[cell[0]].start:
            message = Message(
                "%(session)s starts late, at %(start)s, because the one before it runs long.",
                session=session_name(cell),
                start=clock(sitting.start),
            )
            yield layout.breach(rules.LATE_START, 1, message, cells=[cell])


@checks(rules.EMPTY_SESSION)
def empty_session(layout: Layout) -> Iterator[Violation]:
    for block, distance in distance_from_spare_blocks(layout.facts).items():
        cells = ((block, room) for room in layout.facts.rooms)
        empty = [c for c in cells if c in layout.facts.open_cells and c not in layout.sittings]
        if distance and empty:
            message = Message(
                "Block %(block)s leaves empty: %(rooms)s.",
                block=block,
                rooms=tuple(room for _, room in empty),
            )
            yield layout.breach(rules.EMPTY_SESSION, distance * len(empty), message, cells=empty)


def distance_from_spare_blocks(facts: Facts) -> dict[str, int]:
    """How far each block is from those that would hold all the sessions to spare."""
    rooms_open = Counter(block for block, _ in facts.open_cells)
    if not rooms_open:
        return dict.fromkeys(facts.blocks, 0)
    usual = fmean(facts.blocks[block].slots for block in rooms_open.elements())
    load: Counter[tuple[str, ...]] = Counter()
    for paper in facts.papers.values():
        load[paper.topics[:1]] += paper.slots
    spare = len(facts.open_cells) - sum(ceil(slots / usual) for slots in load.values())
    distances, distance = {}, 0
    for block in reversed(facts.blocks) if facts.settings.empty_sessions_last else facts.blocks:
        distances[block] = distance
        spare -= rooms_open[block]
        distance += spare <= 0
    return {block: distances[block] for block in facts.blocks}
