"""The ways to hold each group of workshops, and the limits that they compete for."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Literal, NamedTuple

from scheduler_core.workshops import rules
from scheduler_core.workshops.problem import MUST, NO_DATE, Booking, Plan, Workshop
from scheduler_core.workshops.problem.facts import Facts, Group
from scheduler_core.workshops.problem.periods import dates_of


class Limit(NamedTuple):
    """A room's half day, a week (by its Monday), or a blackout (by its place in the problem)."""

    kind: Literal["room", "week", "blackout"]
    number: int
    room: str = ""


@dataclass(frozen=True, slots=True, eq=False)
class Option:
    """`cost` includes any change. `breach` weighs the hard rules that the group itself breaks."""

    bookings: Mapping[str, Booking]
    cost: int
    breach: int
    uses: Mapping[Limit, int]


# A group's domain (all the options that it may take), or one chosen option for each group.
Options = Sequence[Option]
# Options number hundreds of thousands, and their limits far fewer: each is made once.
_limit = lru_cache(maxsize=1 << 17)(Limit)


def uses_of(facts: Facts, bookings: Iterable[Booking]) -> Counter[Limit]:
    uses: list[Limit] = []
    for booking in bookings:
        dates = dates_of(booking.dates)
        halves = dates.room_time(facts.settings.share_days) if booking.room else ()
        uses += [_limit("room", half, booking.room) for half in halves]
        uses += [_limit("week", week) for week in dates.weeks]
        uses += [
            _limit("blackout", number) for number in facts.blackouts_touched(dates, booking.room)
        ]
    return Counter(uses)


def capacity(facts: Facts, limit: Limit) -> int:
    if limit.kind == "blackout":
        return facts.problem.blackouts[limit.number].most
    return facts.settings.most_per_week if limit.kind == "week" else 1


def price(facts: Facts, limit: Limit) -> int | None:
    """The cost of each use beyond the capacity, or None where that is forbidden."""
    strength = facts.problem.blackouts[limit.number].strength if limit.kind == "blackout" else MUST
    return None if strength == MUST else facts.cost(f"blackout {strength}")


def options_of(facts: Facts, group: Group, previous: Plan | None = None) -> list[Option]:
    """Best first. No date is always among them, so that every problem has a calendar."""
    seen, options = set(), []
    for bookings in _candidates(facts, group, previous):
        if (key := tuple(bookings.values())) not in seen:
            seen.add(key)
            uses = uses_of(facts, key)
            if all(n <= capacity(facts, u) or price(facts, u) is not None for u, n in uses.items()):
                options.append(_option(facts, bookings, uses, previous))
    return sorted(options, key=lambda option: (option.breach, option.cost))


def _candidates(facts: Facts, group: Group, previous: Plan | None) -> Iterator[dict[str, Booking]]:
    rooms = facts.rooms_for(group)
    for rank in group[0].ranks:
        if all(workshop.choice(rank) for workshop in group):
            for room in rooms:
                yield {workshop.id: workshop.booking(rank, room) for workshop in group}
    yield {workshop.id: NO_DATE for workshop in group}
    held = {workshop.id: _held(workshop, previous) for workshop in group}
    if any(booking.dates for booking in held.values()):
        pinned = [own.pin.room for own in group if own.pin and own.pin.room in facts.rooms]
        for room in dict.fromkeys([*pinned, *rooms]):
            yield {i: replace(own, room=room) if own.dates else own for i, own in held.items()}


def _held(workshop: Workshop, previous: Plan | None) -> Booking:
    """Dates that a person gave: by a pin, or by hand in the calendar that is planned again."""
    if workshop.pin:
        return workshop.pin
    before = previous.of(workshop.id) if previous else NO_DATE
    return NO_DATE if before.choice else before


def _option(
    facts: Facts, bookings: dict[str, Booking], uses: Mapping[Limit, int], previous: Plan | None
) -> Option:
    entries = {i: rules.entry_of(facts.workshops[i], own) for i, own in bookings.items()}
    cost = 0
    for i, (workshop, booking, rank, _) in entries.items():
        cost += facts.choice_cost(workshop, rank)
        cost += facts.room_cost(workshop, booking.room) if rank else 0
        cost += rules.change_cost(facts, previous.of(i), booking) if previous else 0
    breaches = (v for rule in rules.OWN_HARD_RULES for v in rule(facts, entries))
    # Where a pin and another rule cannot both hold, the pin is the later word.
    return Option(bookings, cost, sum(3 if v.rule is rules.PIN else 2 for v in breaches), uses)


def plan_of(chosen: Iterable[Option]) -> Plan:
    return Plan().changed({i: own for option in chosen for i, own in option.bookings.items()})
