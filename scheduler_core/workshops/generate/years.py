"""Invented years of workshops, of any size, for tests and benchmarks."""

from __future__ import annotations

import datetime as dt
import random
from dataclasses import replace

from scheduler_core.workshops.problem import (
    MUST,
    Apart,
    Blackout,
    Problem,
    Room,
    Settings,
    Workshop,
)
from scheduler_core.workshops.problem.periods import Dates, Period, dates_of

WORKSHOPS_A_ROOM = 80 / 3
# How much each month is asked for: the academic holidays most.
_DEMAND = {1: 4, 2: 5, 3: 4, 4: 2, 5: 3, 6: 4, 7: 5, 8: 6, 9: 7, 10: 6, 11: 5, 12: 4}
_STRENGTHS = ("strong", "medium", "weak")


def institute(
    count: int, seed: int = 1, *, years: int = 1, listed_rooms: int = 3, first_year: int = 2027
) -> Problem:
    """As crowded as 80 workshops in 3 rooms for a year, from April.

    A workshop lists up to `listed_rooms` rooms; with 0, it takes any.
    """
    rng = random.Random(seed)
    room_count = max(1, round(count / years / WORKSHOPS_A_ROOM))
    rooms = tuple(Room(f"Room {n + 1}", 160 - n * 100 // room_count) for n in range(room_count))
    april = dt.date(first_year, 4, 1)
    mondays = [april + dt.timedelta(-april.weekday() % 7 + 7 * n) for n in range(52 * years - 1)]
    blackouts = tuple(_blackouts(rng, mondays, room_count))
    workshops: list[Workshop] = []
    while len(workshops) < count:
        names = [room.name for room in rooms]
        listed = (
            rng.sample(names, rng.randint(1, min(listed_rooms, room_count))) if listed_rooms else []
        )
        own = Workshop(
            f"W{len(workshops) + 1}",
            f"Workshop {len(workshops) + 1}",
            rng.randint(15, 120),
            tuple(name for name in names if name in listed),
        )
        workshops += _with_choices(rng, own, mondays, count - len(workshops))
    _fix_some(rng, workshops, blackouts, [room.name for room in rooms])
    free = [own.id for own in workshops if not own.after]
    apart = tuple(
        Apart(one, other, rng.choice(_STRENGTHS))
        for one, other in (rng.sample(free, 2) for _ in range(count // 25))
    )
    settings = Settings(most_per_week=room_count, share_days=True)
    return Problem(tuple(workshops), rooms, blackouts, apart, settings)


def _blackouts(rng: random.Random, mondays: list[dt.date], rooms: int) -> list[Blackout]:
    """Four fortnights a year that hold few workshops, and rather in their first half."""
    found = []
    for first in range(8, len(mondays) - 4, 12):
        start = mondays[first + rng.randint(0, 3)] + dt.timedelta(2)
        days = [start + dt.timedelta(n) for n in (0, 6, 7, 14)]
        found += [
            Blackout(str(Period.between(days[0], days[3])), max(1, rooms // 3), MUST),
            Blackout(str(Period.between(days[0], days[1])), 0, "weak"),
            Blackout(str(Period.between(days[2], days[3])), 0, "medium"),
        ]
    return found


def _with_choices(
    rng: random.Random, workshop: Workshop, mondays: list[dt.date], wanted: int
) -> list[Workshop]:
    """The workshop, and now and then one that follows it."""
    [week] = rng.choices(range(len(mondays)), [_DEMAND[monday.month] for monday in mondays])
    near = [n for n in range(week - 6, week + 7) if n != week and 0 <= n < len(mondays)]
    shifts = [0, *(7 * (n - week) for n in rng.sample(near, 2))]

    def choices(*periods: Period) -> tuple[str, ...]:
        return tuple(str(Dates(periods).shifted(shift)) for shift in shifts)

    def days(first: int, last: int, from_noon: bool = False, to_noon: bool = False) -> Period:
        start, end = (mondays[week] + dt.timedelta(n) for n in (first, last))
        return Period.between(start, end, from_noon, to_noon)

    shape = rng.random()
    if shape < 0.03 and wanted > 1:
        number = int(workshop.id[1:]) + 1
        follower = replace(workshop, id=f"W{number}", title=f"Workshop {number}", after=workshop.id)
        return [
            replace(workshop, choices=choices(days(0, 1))),
            replace(follower, choices=choices(days(2, 4))),
        ]
    if shape < 0.07:
        return [replace(workshop, choices=choices(days(3, 4), days(7, 8)))]
    first = rng.randint(0, 5 - (length := rng.randint(2, 5)))
    period = days(first, first + length - 1, rng.random() < 0.3, rng.random() < 0.3)
    return [replace(workshop, choices=choices(period), insists=rng.random() < 0.05)]


def _fix_some(
    rng: random.Random,
    workshops: list[Workshop],
    blackouts: tuple[Blackout, ...],
    rooms: list[str],
) -> None:
    """About one in nine, each with a room and week of its own, so that none collide."""
    closed = {week for blackout in blackouts for week in dates_of(blackout.period).weeks}
    paired = {i for own in workshops if own.after for i in (own.id, own.after)}
    taken: set[tuple[str, int]] = set()
    for number, own in enumerate(workshops):
        room, weeks = rng.choice(own.rooms or rooms), dates_of(own.choice(1)).weeks
        cells = {(room, week) for week in weeks}
        if rng.random() < 0.17 and own.id not in paired and not (weeks & closed or cells & taken):
            taken |= cells
            workshops[number] = replace(
                own, rooms=(room,), choices=own.choices[:1], fixed=True, insists=False
            )
