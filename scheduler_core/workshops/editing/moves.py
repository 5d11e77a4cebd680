"""Moving a workshop by hand. Those that run back to back with it come along."""

from __future__ import annotations

import datetime as dt

from scheduler_core.findings import InputError
from scheduler_core.messages import Message
from scheduler_core.workshops.problem import Booking, Plan, Workshop
from scheduler_core.workshops.problem.facts import Facts
from scheduler_core.workshops.problem.periods import dates_of

Bookings = dict[str, Booking]
# The years that a workbook can name.
DAYS = range(dt.date(1901, 1, 1).toordinal(), dt.date(2200, 1, 1).toordinal())


def booking_on(workshop: Workshop, dates: str, room: str) -> Booking:
    """Dates that happen to be one of its choices count as that choice."""
    return Booking(dates, room, workshop.rank_of(Booking(dates)))


def to_choice(facts: Facts, workshop: Workshop, rank: int, room: str, shift: int = 0) -> Bookings:
    """To a choice, or to `shift` days after it."""
    if not workshop.choice(rank):
        raise InputError(Message("%(id)s has no choice %(rank)s.", id=workshop.id, rank=rank))
    group = [own for own in facts.group_of[workshop.id] if own.choice(rank)]
    if not shift:
        return {own.id: own.booking(rank, room) for own in group}
    return {own.id: _shifted(own, own.choice(rank), shift, room) for own in group}


def to_day(facts: Facts, plan: Plan, workshop: Workshop, day: dt.date, room: str) -> Bookings:
    """A day of its own dates changes only the room, and a day of a choice gives that choice.

    On any other day it starts, and keeps its length.
    """
    now, ordinal = dates_of(plan.of(workshop.id).dates), day.toordinal()
    ranks = [rank for rank in workshop.ranks if ordinal in dates_of(workshop.choice(rank)).days]
    if ranks and ordinal not in now.days:
        return to_choice(facts, workshop, ranks[0], room)
    if now.days:
        shift = 0 if ordinal in now.days else ordinal - min(now.days)
        dated = [own for own in facts.group_of[workshop.id] if plan.of(own.id).dates]
        return {own.id: _shifted(own, plan.of(own.id).dates, shift, room) for own in dated}
    if not workshop.ranks:
        raise InputError(
            Message("%(id)s has no choices to tell its length. Enter its dates.", id=workshop.id)
        )
    rank = workshop.ranks[0]
    return to_choice(
        facts, workshop, rank, room, ordinal - min(dates_of(workshop.choice(rank)).days)
    )


def _shifted(workshop: Workshop, dates: str, days: int, room: str) -> Booking:
    moved = dates_of(dates).shifted(days)
    if not all(day in DAYS for day in moved.days):
        raise InputError(Message("These dates are too far away."))
    return booking_on(workshop, str(moved), room)
