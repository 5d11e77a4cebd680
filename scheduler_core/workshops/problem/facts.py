"""A problem with the look-ups that rules, search and pages share."""

from __future__ import annotations

from functools import cached_property

from scheduler_core.workshops.problem import Apart, Problem, Workshop
from scheduler_core.workshops.problem.costs import choice_cost, cost
from scheduler_core.workshops.problem.periods import Dates, dates_of

# Workshops that `after` ties together. They take one choice and one room.
Group = tuple[Workshop, ...]


class Facts:
    """References to workshops and rooms that do not exist are passed over; the check names them."""

    def __init__(self, problem: Problem) -> None:
        self.problem, self.settings = problem, problem.settings
        self.workshops = {workshop.id: workshop for workshop in problem.workshops}
        by_size = sorted(problem.rooms, key=lambda room: -room.seats)
        # Largest first.
        self.rooms = {room.name: room for room in by_size}
        self.room_ranks = {name: rank for rank, name in enumerate(self.rooms)}
        self.pairs: list[Apart] = [
            pair
            for pair in problem.apart
            if pair.workshop in self.workshops and pair.other in self.workshops
        ]
        self._touched: dict[tuple[Dates, str], tuple[int, ...]] = {}

    @cached_property
    def group_of(self) -> dict[str, Group]:
        members = {i: [workshop] for i, workshop in self.workshops.items()}
        for workshop in self.workshops.values():
            own, other = members[workshop.id], members.get(workshop.after)
            if other is not None and other is not own:
                other += own
                members.update((member.id, other) for member in own)
        groups = {own[0].id: tuple(own) for own in members.values()}
        return {i: groups[own[0].id] for i, own in members.items()}

    @cached_property
    def groups(self) -> list[Group]:
        return [group for i, group in self.group_of.items() if group[0].id == i]

    def allows(self, workshop: Workshop, room: str) -> bool:
        return room in self.rooms and (not workshop.rooms or room in workshop.rooms)

    def rooms_for(self, group: Group) -> list[str]:
        return [room for room in self.rooms if all(self.allows(own, room) for own in group)]

    def blackouts_touched(self, dates: Dates, room: str = "") -> tuple[int, ...]:
        """By their places in the problem: those for all rooms, and those for this one."""
        if (dates, room) not in self._touched:
            self._touched[dates, room] = tuple(
                number
                for number, blackout in enumerate(self.problem.blackouts)
                if blackout.room in ("", room)
                and not dates.halves.isdisjoint(dates_of(blackout.period).halves)
            )
        return self._touched[dates, room]

    def cost(self, name: str) -> int:
        return cost(self.settings, name)

    def choice_cost(self, workshop: Workshop, rank: int) -> int:
        return choice_cost(self.settings, workshop, rank)

    def room_cost(self, workshop: Workshop, room: str) -> int:
        return self.cost("room") * workshop.attendees * self.room_ranks.get(room, 0)
