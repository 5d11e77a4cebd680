"""Small problems: by hand, and at random in three crowded weeks."""

import datetime as dt
import itertools
import random
from dataclasses import replace

from scheduler_core.workshops.problem import (
    NO_DATE,
    Apart,
    Blackout,
    Plan,
    Problem,
    Room,
    Settings,
    Workshop,
)
from scheduler_core.workshops.problem.facts import Facts
from scheduler_core.workshops.problem.periods import Period, joined
from scheduler_core.workshops.rules import score

ROOMS = (Room("Small", 40), Room("Large", 100))
MONDAY = dt.date(2027, 4, 5)


def april(first, last=None):
    return f"2027-04-{first:02}" + (f"..2027-04-{last:02}" if last else "")


def workshop(i, *choices, **more):
    return Workshop(i, f"About {i}", more.pop("attendees", 10), choices=choices, **more)


def problem(*workshops, rooms=ROOMS, blackouts=(), apart=(), **settings):
    return Problem(workshops, rooms, blackouts, apart, Settings(**settings))


def plan(own, **given):
    """Each workshop's (choice, room)."""
    return Plan({w.id: w.booking(*given[w.id]) for w in own.workshops if w.id in given})


def random_problem(seed, count=4, fixed=0.1):
    rng = random.Random(seed)

    def period(after=None):
        first = after.last + 1 if after else 2 * MONDAY.toordinal() + rng.randrange(36)
        return Period(first, first + rng.randrange(7))

    workshops, periods = [], []
    for number in range(count):
        follows = bool(workshops) and rng.random() < 0.25
        periods = [period(p) for p in periods] if follows else [period() for _ in range(4)]
        both = [[p, period()] if rng.random() < 0.2 else [p] for p in periods]
        workshops.append(
            workshop(
                f"W{number}",
                *(str(joined(own)) for own in both[: rng.choice((1, 2, 2, 3, 4))]),
                attendees=rng.randrange(700),
                rooms=rng.choice(((), (), ("Small",), ("Large",))),
                insists=rng.random() < 0.2,
                fixed=rng.random() < fixed,
                after=workshops[-1].id if follows else "",
            )
        )
    if rng.random() < 0.2:
        own = workshops[0]
        workshops[0] = replace(own, pin=own.booking(rng.choice(own.ranks), "Large"))
    strengths = ("strong", "medium", "weak")
    return problem(
        *workshops,
        blackouts=tuple(
            Blackout(str(period()), rng.randrange(2), rng.choice(("must", *strengths)))
            for _ in range(2)
        ),
        apart=tuple(
            Apart(*rng.sample([w.id for w in workshops], 2), rng.choice(strengths))
            for _ in range(2)
        ),
        most_per_week=rng.randint(2, 3),
        share_days=rng.random() < 0.5,
    )


def feasible_plans(own):
    """Every calendar that the plain rules accept, with its cost."""
    facts = Facts(own)
    ways = [
        [NO_DATE, *(w.booking(k, r) for k in w.ranks for r in w.rooms or facts.rooms)]
        for w in own.workshops
    ]
    for bookings in itertools.product(*ways):
        candidate = Plan().changed(dict(zip(facts.workshops, bookings, strict=True)))
        if (report := score(facts, candidate)).feasible:
            yield candidate, report.total
