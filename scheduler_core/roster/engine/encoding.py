"""A problem as the engine's arrays."""

from __future__ import annotations

import datetime as dt
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np

from scheduler_core.roster.engine.model import MUST_PRICE, NOBODY, Model
from scheduler_core.roster.problem import MUST, Job, Plan
from scheduler_core.roster.problem.facts import Facts
from scheduler_core.roster.rules import catalogue as rules
from scheduler_core.search.arrays import Numbers, ints, offsets, ragged
from scheduler_core.tables.names import name_key


def parts_of_a_point(facts: Facts) -> int:
    return max(1, len(facts.prefers))


def encode(facts: Facts, previous: Plan | None = None) -> Model:
    jobs, people = list(facts.jobs.values()), list(facts.people.values())
    index = {person.id: number for number, person in enumerate(people)}
    kinds = {kind: number for number, kind in enumerate(facts.kinds)}
    prices = {rule: parts_of_a_point(facts) * facts.weight(rule) for rule in rules.SOFT_RULES}
    start, end = _clock(job.start for job in jobs), _clock(job.end for job in jobs)

    pins: dict[str, list[int]] = {job.id: [] for job in jobs}
    for pin in facts.pins:
        pins[pin.job].append(index[pin.person])
    place_from, pinned = ragged(
        [pins[job.id] + [NOBODY] * (job.needed - len(pins[job.id])) for job in jobs]
    )
    pools: dict[frozenset[str], int] = {}
    pool_of = [pools.setdefault(frozenset(map(name_key, j.requires)), len(pools)) for j in jobs]
    members = [
        sorted(index[p] for p in set(facts.people).intersection(*map(facts.tagged, tags)))
        for tags in pools
    ]
    lacks = np.full((len(pools), len(people) // 64 + 1), -1, np.int64)
    for row, own in zip(lacks, map(ints, members), strict=True):
        np.bitwise_xor.at(row, own >> 6, np.int64(1) << (own & 63))
    pool_from, pool = ragged(members)
    kind = ints(kinds[job.kind] for job in jobs)
    most_pins = int(np.bincount(pinned[pinned != NOBODY], minlength=1).max())
    levelled = facts.weight(rules.UNEVEN_HOURS) > 0
    return Model(
        start=start,
        end=end,
        minutes=ints(facts.minutes(job) * levelled for job in jobs),
        kind=kind,
        rest_day=ints(job.start.toordinal() if job.rest_day else -1 for job in jobs),
        pool_of=ints(pool_of),
        place_from=place_from,
        pool_from=pool_from,
        pool=pool,
        of_kind_from=offsets(np.bincount(kind)),
        of_kind=np.argsort(kind, kind="stable"),
        away=_away(facts, start, end),
        lacks=lacks,
        job=np.repeat(np.arange(len(jobs)), np.diff(place_from)),
        pinned=pinned,
        most=ints(len(jobs) if p.max_jobs is None else p.max_jobs for p in people),
        repeat_price=ints(prices[rules.REPEATED_KIND] * p.variety for p in people),
        away_price=prices[rules.UNAVAILABLE],
        tag_price=prices[rules.MISSING_TAG],
        cover_price=prices[rules.COVER],
        rest_price=prices[rules.DAYS_RUNNING],
        over_price=prices[rules.OVER_MAX],
        widest=_longest_sequence(jobs) + most_pins,
        **_wishes(facts, index, kinds, previous, prices[rules.STABILITY]),
        **_cover(facts, index),
        **_limits(facts),
    )


def _limits(facts: Facts) -> dict[str, Any]:
    settings, jobs = facts.problem.settings, facts.jobs.values()
    limits = {
        "walking": settings.walking_minutes,
        "longest_day": round(60 * settings.most_hours),
        "rest": settings.rest.minutes,
        "meal": settings.meal.minutes,
        "strict_tags": int(settings.strict_tags),
        "strict_away": int(settings.strict_availability),
    }
    sites = {"": 0}
    return limits | {
        "has_limits": int(any(limits.values())),
        "rest_after": settings.rest.after,
        "meal_after": settings.meal.after,
        "begins": ints(facts.clock(job)[0] for job in jobs),
        "ends": ints(facts.clock(job)[1] for job in jobs),
        "day": ints(job.start.toordinal() for job in jobs),
        "site": ints(sites.setdefault(job.place, len(sites)) for job in jobs),
    }


def _clock(moments: Iterable[dt.datetime]) -> Numbers:
    return ints((moment - dt.datetime.min) // dt.timedelta(seconds=1) for moment in moments)


def _away(facts: Facts, start: Numbers, end: Numbers) -> Numbers:
    bits = np.zeros((len(facts.people) // 64 + 1, len(start)), np.int64)
    for number, person in enumerate(facts.people.values()):
        if person.absences:
            gaps = _clock(moment for gap in person.absences for moment in gap).reshape(-1, 2)
            meets = ((gaps[:, :1] < end) & (start < gaps[:, 1:])).any(axis=0)
            bits[number >> 6] |= meets.astype(np.int64) << (number & 63)
    return bits.T


def _longest_sequence(jobs: Sequence[Job]) -> int:
    """The most jobs that do not overlap."""
    count, free = 0, dt.datetime.min
    for job in sorted(jobs, key=lambda job: job.end):
        if job.start >= free:
            count, free = count + 1, job.end
    return count


def _wishes(
    facts: Facts, people: dict[str, int], kinds: dict[str, int], previous: Plan | None, moved: int
) -> dict[str, Any]:
    jobs = {job: number for number, job in enumerate(facts.jobs)}
    prefer = facts.weight(rules.PREFER_WISH)
    rows = [
        (people[w.person], jobs.get(w.job, -1), kinds.get(w.job, -1), prefer * (not must), must)
        for w in facts.wishes
        if (must := w.strength == MUST) or prefer
    ]
    if previous and moved:
        had = facts.known(previous.assignments)
        rows += [(people[was.person], jobs[was.job], -1, moved, False) for was in had]
    columns = np.array(sorted(rows), np.int64).reshape(-1, 5).T
    columns[-1] *= MUST_PRICE
    names = ("wish_person", "wish_job", "wish_kind", "wish_price", "wish_must")
    lengths = np.bincount(columns[0], minlength=len(people))
    return dict(zip(names, columns, strict=True), wish_from=offsets(lengths))


def _cover(facts: Facts, people: dict[str, int]) -> dict[str, Any]:
    rows = sorted(facts.problem.cover, key=lambda row: row.start)
    posts: list[list[int]] = [[] for _ in people]
    spare = []
    for number, row in enumerate(rows):
        present = facts.present(row)
        spare.append(len(present) - row.at_least)
        for person in present:
            posts[people[person.id]].append(number)
    post_from, post_row = ragged(posts)
    return {
        "post_from": post_from,
        "post_row": post_row,
        "row_start": _clock(row.start for row in rows),
        "row_end": _clock(row.end for row in rows),
        "row_spare": ints(spare),
    }
