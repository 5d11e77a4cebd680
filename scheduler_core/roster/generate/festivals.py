"""Festivals, generated around a roster that breaks no rule."""

from __future__ import annotations

import datetime as dt
from dataclasses import replace
from random import Random

from scheduler_core.roster.problem import (
    MUST,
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

_KINDS = ("Reception", "Stage", "Traffic", "Waste", "Power", "Patrol", "Mascot", "Set-up")
_NIGHT = "Night watch"
_SKILLS = ("driver", "first aid", "senior", "electrician")
_HALF_HOUR = dt.timedelta(minutes=30)
_TEAM_SIZE = 12


def festival(
    people: int = 100, days: int = 2, seed: int = 1, contradictions: float = 0.0
) -> tuple[Problem, Plan]:
    """The paper's proportions: for each 100 people, 110 jobs and about 250 places a day.

    `contradictions` adds wishes, absences and limits that take no notice of the roster, as a share
    of those that do. At 0 the roster costs nothing.
    """
    random = Random(seed)
    first = dt.datetime(2027, 11, 6, 8)
    mornings = [first + dt.timedelta(days=day) for day in range(days)]
    jobs = [_job(random, morning) for morning in mornings for _ in range(people * 11 // 10)]
    jobs = [
        replace(job, id=f"J{n}") for n, job in enumerate(sorted(jobs, key=lambda j: j.start), 1)
    ]
    staff = [
        Person(
            f"S{n + 1}",
            tags=(f"team {n % max(1, people // _TEAM_SIZE) + 1}",),
            variety=random.random() < 0.4,
        )
        for n in range(people)
    ]
    return plant(random, staff, jobs, mornings, contradictions)


def _job(random: Random, morning: dt.datetime) -> Job:
    needed = random.choice((1, 1, 2, 2, 2, 2, 3, 3, 4))
    if random.random() < 0.04:
        start = morning + _HALF_HOUR * random.randrange(26, 30)
        return Job("", _NIGHT, start, start + _HALF_HOUR * 6, needed, rest_day=True)
    start = morning + _HALF_HOUR * random.randrange(25)
    requires = (random.choice(_SKILLS),) if random.random() < 0.25 else ()
    end = start + _HALF_HOUR * random.randint(2, 6)
    return Job("", random.choice(_KINDS), start, end, needed, requires=requires)


def plant(
    random: Random,
    staff: list[Person],
    jobs: list[Job],
    mornings: list[dt.datetime],
    contradictions: float = 0.0,
) -> tuple[Problem, Plan]:
    """Deal out the jobs, which come in order of time; then invent what that roster satisfies.

    Each person's first tag is their team. A job's `needed` falls where nobody is left for it.
    """
    loads: dict[str, list[Job]] = {person.id: [] for person in staff}
    dealt, pairs = [], []
    for job in jobs:
        asked = random.sample(staff, min(len(staff), 30 + job.needed))
        able = [person for person in asked if _can_take(person, loads[person.id], job)]
        able.sort(key=lambda person: len(loads[person.id]) + 2 * random.random())
        dealt.append(replace(job, needed=len(crew := able[: job.needed])))
        for person in crew:
            loads[person.id].append(job)
            pairs.append(Assignment(job.id, person.id))
    staff = [_fitted(random, p, loads[p.id], mornings, contradictions) for p in staff]
    chosen = random.sample(pairs, len(pairs) // 5)
    kinds = {job.id: job.kind for job in jobs}
    musts = len(chosen) // 6
    wishes = [Wish(pair.job, pair.person, MUST) for pair in chosen[:musts]]
    wishes += [
        Wish(kinds[pair.job] if random.random() < 0.2 else pair.job, pair.person)
        for pair in chosen[musts:]
    ]
    wishes += [
        Wish(random.choice(jobs).id, random.choice(staff).id)
        for _ in range(round(contradictions * len(chosen)))
    ]
    problem = Problem(
        tuple(staff),
        tuple(dealt),
        tuple(dict.fromkeys(wishes)),
        tuple(_cover(random, staff, loads, mornings)),
        settings=Settings(time_zone="Asia/Tokyo"),
    )
    return problem, Plan(tuple(pairs))


def _can_take(person: Person, load: list[Job], job: Job) -> bool:
    if load and load[-1].end > job.start:
        return False
    return not (person.variety or job.rest_day) or all(own.kind != job.kind for own in load)


def _fitted(
    random: Random, person: Person, load: list[Job], mornings: list[dt.datetime], clash: float
) -> Person:
    gaps = []
    for morning in mornings * 3:
        start = morning + _HALF_HOUR * random.randrange(26)
        gap = Period(start, start + _HALF_HOUR * random.randint(2, 10))
        if random.random() < clash or not any(gap.meets(job.period) for job in load):
            gaps.append(gap)
    skills = [tag for job in load for tag in job.requires if random.random() >= clash]
    spare = (random.random() < 0.15) - (random.random() < clash)
    return replace(
        person,
        tags=tuple(dict.fromkeys([*person.tags, *skills])),
        unavailable=tuple(sorted(set(gaps))),
        max_jobs=max(1, len(load) + spare),
    )


def _cover(
    random: Random, staff: list[Person], loads: dict[str, list[Job]], mornings: list[dt.datetime]
) -> list[Cover]:
    teams: dict[str, list[Person]] = {}
    for person in staff:
        teams.setdefault(person.tags[0], []).append(person)
    rows = []
    for tag, team in teams.items():
        for morning in mornings:
            for hour in sorted(random.sample(range(2, 11), 3)):
                start = morning + dt.timedelta(hours=hour)
                period = Period(start, start + dt.timedelta(hours=1))
                free = sum(
                    not (p.is_away(period) or any(period.meets(j.period) for j in loads[p.id]))
                    for p in team
                )
                rows += [Cover(tag, *period, min(3, free))] if free else []
    return rows
