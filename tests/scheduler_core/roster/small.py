"""Tiny rosters, by hand and at random."""

import datetime as dt
from dataclasses import replace

from scheduler_core.roster.problem import (
    Assignment,
    Cover,
    Job,
    Period,
    Person,
    Plan,
    Problem,
    Settings,
    Wish,
)
from scheduler_core.roster.rules.catalogue import SOFT_RULES

SATURDAY = dt.datetime(2027, 11, 6)
ADA, BO, CY = Person("a", "Ada"), Person("b", "Bo"), Person("c", "Cy")


def hours(start, end):
    return Period(*(SATURDAY + dt.timedelta(hours=hour) for hour in (start, end)))


def job(key, start, end, kind="Desk", **more):
    return Job(key, kind, *hours(start, end), **more)


def plan(text):
    """As in "1a 2b": a job's id, then a person's."""
    return Plan(tuple(Assignment(*pair) for pair in text.split()))


def text_of(roster):
    return " ".join(sorted(a.job + a.person for a in roster.assignments))


def random_problem(random, people, jobs, most_needed=2, pins=True):
    """Dense in every rule, with ids that are also kinds, and wishes that contradict."""

    def period():
        start = 24 * random.randrange(3) + random.choice((9, 10, 11, 23))
        return hours(start, start + random.randint(1, 3))

    def tags():
        return tuple(random.sample(("x", "y", "z"), random.randrange(3)))

    staff = [
        Person(
            f"p{n}",
            tags=tags(),
            unavailable=tuple(period() for _ in range(random.randrange(3))),
            duties=(period(),) * (random.random() < 0.2),
            max_jobs=random.choice((None, 0, 1, 2)),
            variety=random.random() < 0.5,
            withdrawn=n > 0 and random.random() < 0.1,
        )
        for n in range(people)
    ]
    work = [
        Job(
            f"j{n}",
            random.choice(("Desk", "Night", "j0")),
            *period(),
            needed=random.randint(n == 0, most_needed),
            requires=tags()[: random.randrange(3)],
            rest_day=random.random() < 0.6,
        )
        for n in range(jobs)
    ]
    wishes = [
        Wish(
            random.choice([own.id for own in work] + [own.kind for own in work[:3]]),
            random.choice(staff).id,
            "must" if pins and random.random() < 0.2 else "prefer",
        )
        for _ in range(random.randrange(2 * people))
    ]
    cover = [Cover(random.choice("xy"), *period(), random.randint(1, 2)) for _ in range(4)]
    weights = {r.id: random.choice(("medium", "medium", "off", 1, 37)) for r in SOFT_RULES}
    problem = Problem(*map(tuple, (staff, work, wishes, cover)), settings=Settings(weights=weights))
    pinned = random_plan(random, problem).assignments[: random.randrange(3) * pins]
    return replace(problem, pins=pinned)


def with_limits(random, problem):
    settings = replace(
        problem.settings,
        walking_minutes=random.choice((0, 15, 90)),
        most_hours=random.choice((0, 2.5, 4)),
        rest_hours=random.choice((0, 11, 20)),
        meal_minutes=random.choice((0, 30, 90)),
        meal_after_hours=random.choice((2, 3)),
        strict_tags=random.random() < 0.3,
        strict_availability=random.random() < 0.3,
    )
    jobs = tuple(replace(own, place=random.choice(("", "Hall", "Gate"))) for own in problem.jobs)
    return replace(problem, jobs=jobs, settings=settings)


def random_plan(random, problem):
    pairs = {
        Assignment(own.id, random.choice(problem.staff).id): None
        for own in problem.jobs
        for _ in range(own.needed)
    }
    return Plan(tuple(random.sample(list(pairs), len(pairs))))
