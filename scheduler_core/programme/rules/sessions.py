"""Rules on a session's room, length and clock times."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from math import ceil
from statistics import fmean
from weakref import WeakKeyDictionary

from scheduler_core.messages import Message
from scheduler_core.programme.problem.facts import Facts
from scheduler_core.programme.problem.lengths import load_of, step_of, steps
from scheduler_core.programme.problem.timetable import clock
from scheduler_core.programme.rules import catalogue as rules
from scheduler_core.programme.rules.layout import Layout, checks, session_name
from scheduler_core.rules import Violation

# They depend on the data alone, and the editor scores many plans of the same data.
_distances: WeakKeyDictionary[Facts, dict[str, int]] = WeakKeyDictionary()


@checks(rules.CLOSED_ROOM)
def closed_room(layout: Layout) -> Iterator[Violation]:
    for cell in layout.sittings:
        if cell not in layout.facts.open_cells:
            message = Message("%(session)s is closed.", session=session_name(cell))
            yield layout.breach(rules.CLOSED_ROOM, 1, message, cells=[cell])


@checks(rules.ROOM_CLASH)
def room_clash(layout: Layout) -> Iterator[Violation]:
    number = layout.facts.block_number
    for block, room in layout.sittings:
        for other in layout.facts.cells.overlapping[block]:
            if number[other] > number[block] and (other, room) in layout.sittings:
                message = Message(
                    "%(room)s is used in blocks %(one)s and %(other)s, which overlap in time.",
                    room=room,
                    one=block,
                    other=other,
                )
                cells = [(block, room), (other, room)]
                yield layout.breach(rules.ROOM_CLASH, 1, message, cells=cells)


@checks(rules.OVER_CAPACITY)
def over_capacity(layout: Layout) -> Iterator[Violation]:
    for cell, sitting in layout.sittings.items():
        block, size = layout.facts.blocks[cell[0]], layout.facts.lengths.size(cell)
        if sitting.load > size.most:
            count, most = steps(block, sitting.load - size.most), size.most // step_of(block)
            values = {"session": session_name(cell), "load": most + count, "most": most}
            if block.posters:
                message = Message("%(session)s needs %(load)s boards, but has %(most)s.", **values)
            elif block.slots:
                message = Message(
                    "%(session)s needs %(load)s slots, but has at most %(most)s.", **values
                )
            else:
                message = Message("%(session)s needs %(load)s minutes, but has %(most)s.", **values)
            yield layout.breach(rules.OVER_CAPACITY, count, message, cells=[cell])


@checks(rules.OVERFULL)
def overfull(layout: Layout) -> Iterator[Violation]:
    """Only a block with slots has a usual length apart from its limit."""
    for cell, sitting in layout.sittings.items():
        block, size = layout.facts.blocks[cell[0]], layout.facts.lengths.size(cell)
        if block.slots and sitting.load > size.usual:
            count, usual = steps(block, sitting.load - size.usual), size.usual // step_of(block)
            message = Message(
                "%(session)s takes %(load)s slots instead of the usual %(usual)s.",
                session=session_name(cell),
                load=usual + count,
                usual=usual,
            )
            yield layout.breach(rules.OVERFULL, count, message, cells=[cell])


@checks(rules.THIN)
def thin(layout: Layout) -> Iterator[Violation]:
    facts = layout.facts
    for cell, sitting in layout.sittings.items():
        block, full = facts.blocks[cell[0]], facts.lengths.size(cell).full
        load = sum(load_of(facts.presentations[i], block) for i in sitting.papers)
        if 2 * load < full:
            values = {"filled": steps(block, load), "usual": steps(block, full)}
            if block.slots:
                message = Message(
                    "%(session)s fills only %(filled)s of its %(usual)s slots.",
                    session=session_name(cell),
                    **values,
                )
            else:
                message = Message(
                    "%(session)s fills only %(filled)s of its %(usual)s minutes.",
                    session=session_name(cell),
                    **values,
                )
            yield layout.breach(rules.THIN, 1, message, cells=[cell])


@checks(rules.SHORT_BREAK)
def short_break(layout: Layout) -> Iterator[Violation]:
    latest = layout.facts.cells.deadlines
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
    if layout.facts not in _distances:
        _distances[layout.facts] = distance_from_spare_blocks(layout.facts)
    for block, distance in _distances[layout.facts].items():
        cells = ((block, room) for room in layout.facts.rooms)
        empty = [c for c in cells if c in layout.facts.talk_cells and c not in layout.sittings]
        if distance and empty:
            message = Message(
                "Block %(block)s leaves empty: %(rooms)s.",
                block=block,
                rooms=tuple(room for _, room in empty),
            )
            yield layout.breach(rules.EMPTY_SESSION, distance * len(empty), message, cells=empty)


def distance_from_spare_blocks(facts: Facts) -> dict[str, int]:
    """How far each block is from those that would hold all the sessions to spare."""
    rooms_open = Counter(block for block, _ in facts.talk_cells)
    if not rooms_open or facts.settings.spread:
        return dict.fromkeys(facts.blocks, 0)
    usual = max(1, fmean(facts.lengths.rough_size(cell).usual for cell in facts.talk_cells))
    load: Counter[tuple[str, ...]] = Counter()
    for i in facts.talks:
        own = facts.presentations[i]
        load[own.group, own.track, *own.topics[:1]] += facts.lengths.rough([i])
    spare = len(facts.talk_cells) - sum(ceil(size / usual) for size in load.values())
    distances, distance = {}, 0
    for block in reversed(facts.blocks) if facts.settings.empty_sessions_last else facts.blocks:
        distances[block] = distance
        spare -= rooms_open[block]
        distance += spare <= 0
    return {block: distances[block] for block in facts.blocks}
