"""Rules on how the audience and the presentations are spread."""

from __future__ import annotations

import datetime as dt
from collections import Counter
from collections.abc import Iterator

from scheduler_core.messages import Message
from scheduler_core.programme.problem.facts import Facts
from scheduler_core.programme.problem.plan import Cell
from scheduler_core.programme.problem.timetable import Timetable
from scheduler_core.programme.rules import catalogue as rules
from scheduler_core.programme.rules.layout import Layout, checks, session_name
from scheduler_core.rules import Violation

# People without a seat are counted in groups of this many.
STANDING_UNIT = 10
# A day may hold this many per cent over its share before it counts as too full.
SPREAD_TOLERANCE = 5


def appeal(facts: Facts) -> dict[str, int]:
    """How strongly each presentation draws an audience, in no particular unit.

    By its marks, with a little for those that nobody marked. Without marks it is by length; the
    largest topic doubles that, and so does an award.
    """
    shown = facts.presentations
    if any(own.attendees for own in shown.values()):
        return {i: 1 + 10 * len(own.attendees) for i, own in shown.items()}
    sizes = Counter(own.topics[0] for own in shown.values() if own.topics)
    largest = max(sizes.values(), default=1)
    return {
        i: facts.lengths.rough([i])
        * (10 + (10 * sizes[own.topics[0]] // largest if own.topics else 0))
        * (2 if own.award else 1)
        for i, own in shown.items()
    }


def expected_audiences(facts: Facts, timetable: Timetable) -> dict[Cell, int]:
    """The attendance, shared among the sessions of each time. Empty where it is unknown."""
    if not facts.settings.attendance:
        return {}
    of_paper, in_block = appeal(facts), Counter[str]()
    drawn = {cell: sum(of_paper[i] for i in s.papers) for cell, s in timetable.sittings.items()}
    for (block, _), own in drawn.items():
        in_block.update(dict.fromkeys([block, *facts.cells.overlapping[block]], own))
    return {c: facts.settings.attendance * own // in_block[c[0]] for c, own in drawn.items()}


@checks(rules.AUDIENCE)
def audience(layout: Layout) -> Iterator[Violation]:
    """Nobody sits at a poster."""
    facts = layout.facts
    for cell, expected in expected_audiences(facts, layout).items():
        seats = facts.rooms[cell[1]].seats
        if seats and expected > seats and not facts.blocks[cell[0]].posters:
            message = Message(
                "About %(people)s people are expected at %(session)s, which has %(seats)s seats.",
                people=expected,
                session=session_name(cell),
                seats=seats,
            )
            count = -(-(expected - seats) // STANDING_UNIT)
            yield layout.breach(rules.AUDIENCE, count, message, cells=[cell])


def day_limits(facts: Facts) -> dict[dt.date, int]:
    """The rough size of the talks at which each day is as full as the others, and a little more."""
    room: Counter[dt.date] = Counter()
    for cell in facts.talk_cells if facts.settings.spread else ():
        room[facts.blocks[cell[0]].date] += facts.lengths.rough_size(cell).usual
    talks = facts.lengths.rough(facts.talks) * (100 + SPREAD_TOLERANCE)
    return {day: -(-talks * own // max(1, 100 * room.total())) for day, own in room.items()}


@checks(rules.SPREAD)
def spread(layout: Layout) -> Iterator[Violation]:
    facts = layout.facts
    for day, limit in day_limits(facts).items():
        cells = [c for c in layout.sittings if facts.blocks[c[0]].date == day]
        held = [i for c in cells if c in facts.talk_cells for i in layout.sittings[c].papers]
        if (excess := facts.lengths.rough(held) - limit) > 0:
            count = -(-excess // facts.lengths.rough_slot)
            message = Message(
                "%(date)s is fuller than the other days, by about this many talks: %(count)s.",
                date=day.isoformat(),
                count=count,
            )
            yield layout.breach(rules.SPREAD, count, message)
