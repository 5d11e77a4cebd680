"""What stands in the way of a workshop's choices, and the nearest dates where nothing does."""

from __future__ import annotations

import datetime as dt
from collections import defaultdict
from collections.abc import Iterator, Mapping
from functools import cached_property
from typing import NamedTuple

from scheduler_core.messages import Message
from scheduler_core.workshops.engine.options import Limit, capacity, price, uses_of
from scheduler_core.workshops.problem import Booking, Plan, Workshop
from scheduler_core.workshops.problem.facts import Facts, Group
from scheduler_core.workshops.problem.periods import Dates, dates_of

_YEAR = 365
_FARTHEST_DAYS = 183


class Obstacle(NamedTuple):
    """`ids` are the workshops in the way. One that is not `hard` only has a cost."""

    message: Message
    ids: tuple[str, ...] = ()
    hard: bool = True


class Prospect(NamedTuple):
    """Dates for a workshop, with the bookings of those that run back to back with it.

    `rank` is the choice that they are, or that they lie `shift` days after. `room` is the largest
    that is free, if any.
    """

    rank: int
    dates: str
    room: str
    bookings: Mapping[str, Booking]
    obstacles: tuple[Obstacle, ...]
    shift: int = 0

    @property
    def free(self) -> bool:
        return not any(obstacle.hard for obstacle in self.obstacles)


class Board:
    """A calendar, asked what would happen if one workshop moved and all the others stayed."""

    def __init__(self, facts: Facts, plan: Plan) -> None:
        self.facts, self.plan = facts, plan
        self._users: dict[Limit, list[str]] = defaultdict(list)
        for i in facts.workshops:
            for limit in uses_of(facts, [plan.of(i)]):
                self._users[limit].append(i)

    def choices(self, workshop: Workshop) -> list[Prospect]:
        return [self._prospect(workshop, rank, 0) for rank in workshop.ranks]

    def nearest_free(self, workshop: Workshop, count: int = 4) -> list[Prospect]:
        """Its choices moved by the fewest days: one a week, in the year, and on no new weekend."""
        group, found = self.facts.group_of[workshop.id], []
        ranks = [rank for rank in workshop.ranks if all(own.choice(rank) for own in group)]
        weeks: set[int] = set()
        for distance in range(1, _FARTHEST_DAYS):
            for rank, shift in ((rank, sign * distance) for rank in ranks for sign in (1, -1)):
                dates = dates_of(workshop.choice(rank)).shifted(shift)
                if min(dates.weeks) in weeks or str(dates) in workshop.choices:
                    continue
                fitting = all(self._is_fitting(dates_of(own.choice(rank)), shift) for own in group)
                if fitting and (prospect := self._prospect(workshop, rank, shift)).free:
                    found.append(prospect)
                    weeks.add(min(dates.weeks))
            if len(found) >= count:
                break
        return found[:count]

    @cached_property
    def _season(self) -> range:
        """The days from the first choice of all to the last, widened to a year."""
        choices = (text for own in self.facts.workshops.values() for text in own.choices)
        days = {day for text in choices for day in dates_of(text).days}
        margin = max(0, _YEAR - (max(days) - min(days))) // 2
        return range(min(days) - margin, max(days) + margin + 1)

    def _is_fitting(self, asked: Dates, shift: int) -> bool:
        def weekend_days(shift: int) -> int:
            return sum((day + shift - 1) % 7 >= 5 for day in asked.days)

        inside = all(day + shift in self._season for day in asked.days)
        return inside and weekend_days(shift) <= weekend_days(0)

    def _prospect(self, workshop: Workshop, rank: int, shift: int) -> Prospect:
        group = self.facts.group_of[workshop.id]
        dates = {own.id: str(dates_of(own.choice(rank)).shifted(shift)) for own in group}

        def bookings(room: str) -> dict[str, Booking]:
            return {i: Booking(text, room, 0 if shift else rank) for i, text in dates.items()}

        room = ""
        taken: list[Obstacle] = []
        for candidate in self.facts.rooms_for(group):
            if not (holders := self._holders(bookings(candidate))):
                room, taken = candidate, []
                break
            message = Message("%(room)s is taken by %(ids)s.", room=candidate, ids=holders)
            taken.append(Obstacle(message, holders))
        own = bookings(room)
        found = (*self._within(group, rank), *taken, *self._crowding(own), *self._pairs(own))
        return Prospect(rank, dates[workshop.id], room, own, found, shift)

    def _within(self, group: Group, rank: int) -> Iterator[Obstacle]:
        if lacking := tuple(own.id for own in group if not own.choice(rank)):
            message = Message(
                "It runs back to back with %(ids)s, which has no choice %(rank)s.",
                ids=lacking,
                rank=rank,
            )
            yield Obstacle(message, lacking)
        if rank > 1 and (fixed := tuple(own.id for own in group if own.fixed)):
            yield Obstacle(Message("%(ids)s must have choice 1.", ids=fixed), fixed)
        if not self.facts.rooms_for(group):
            yield Obstacle(Message("There is no room that it may use."))

    def _holders(self, bookings: Mapping[str, Booking]) -> tuple[str, ...]:
        holders: list[str] = []
        for limit, count in sorted(uses_of(self.facts, bookings.values()).items()):
            if limit.kind == "room":
                holders += self._others(limit, bookings) + tuple(bookings) * (count > 1)
        return tuple(dict.fromkeys(holders))

    def _others(self, limit: Limit, bookings: Mapping[str, Booking]) -> tuple[str, ...]:
        return tuple(i for i in self._users.get(limit, ()) if i not in bookings)

    def _crowding(self, bookings: Mapping[str, Booking]) -> Iterator[Obstacle]:
        for limit, count in sorted(uses_of(self.facts, bookings.values()).items()):
            others, most = self._others(limit, bookings), capacity(self.facts, limit)
            if limit.kind == "room" or len(others) + count <= most:
                continue
            if limit.kind == "week":
                where = Message("The week of %(date)s", date=dt.date.fromordinal(limit.number))
            else:
                period = self.facts.problem.blackouts[limit.number].period
                where = Message("The blackout %(period)s", period=period)
            message = Message("%(where)s has a limit of %(most)s.", where=where, most=most)
            if others and most:
                message = Message(
                    "%(where)s has a limit of %(most)s, and already has %(ids)s.",
                    where=where,
                    most=most,
                    ids=others,
                )
            yield Obstacle(message, others if most else (), price(self.facts, limit) is None)

    def _pairs(self, bookings: Mapping[str, Booking]) -> Iterator[Obstacle]:
        for pair in self.facts.pairs:
            for own, other in ((pair.workshop, pair.other), (pair.other, pair.workshop)):
                if own in bookings and other not in bookings:
                    weeks = dates_of(self.plan.of(other).dates).weeks
                    if weeks & dates_of(bookings[own].dates).weeks:
                        message = Message("It should not share a week with %(id)s.", id=other)
                        yield Obstacle(message, (other,), hard=False)
