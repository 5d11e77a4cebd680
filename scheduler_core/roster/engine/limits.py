"""One person's breaches of the limits, as the plain rules count them."""

from __future__ import annotations

from scheduler_core.roster.engine.model import Model, State
from scheduler_core.search.jit import kernel, leaf


@leaf
def is_away(m: Model, person: int, job: int) -> int:
    return (m.away[job, person >> 6] >> (person & 63)) & 1


@leaf
def lacks_tag(m: Model, person: int, job: int) -> int:
    return (m.lacks[m.pool_of[job], person >> 6] >> (person & 63)) & 1


@leaf
def is_too_far(m: Model, one: int, other: int) -> bool:
    gap = max(m.begins[one] - m.ends[other], m.begins[other] - m.ends[one])
    apart = (m.site[one] != m.site[other]) & (m.site[one] * m.site[other] != 0)
    return apart & (gap >= 0) & (gap < m.walking)


@kernel
def _in_long_stints(s: State, count: int, pause: int, after: int) -> int:
    m, found, first = s.model, 0, 0
    while first < count:
        last, end = first + 1, m.ends[s.in_order[first]]
        while last < count and m.begins[s.in_order[last]] - end < pause:
            end = max(end, m.ends[s.in_order[last]])
            last += 1
        if last - first > 1 and end - m.begins[s.in_order[first]] > after:
            found += last - first
        first = last
    return found


@kernel
def strain(s: State, person: int, extra: int) -> int:
    """With the job `extra` too, unless that is -1."""
    m, count, found = s.model, s.count[person] + (extra >= 0), 0
    for k in range(count):
        job, at = m.job[s.load[person, k]] if k < s.count[person] else extra, k
        while at and s.in_order[at - 1] > job:
            s.in_order[at] = s.in_order[at - 1]
            at -= 1
        s.in_order[at] = job
    minutes = jobs = 0
    for k in range(count):
        job = s.in_order[k]
        found += m.strict_tags * lacks_tag(m, person, job) + m.strict_away * is_away(m, person, job)
        for earlier in range(k if m.walking else 0):
            found += is_too_far(m, s.in_order[earlier], job)
        minutes += max(0, m.ends[job] - m.begins[job])
        jobs += 1
        if k + 1 == count or m.day[s.in_order[k + 1]] != m.day[job]:
            found += jobs * (0 < m.longest_day < minutes)
            minutes = jobs = 0
    if m.rest:
        found += _in_long_stints(s, count, m.rest, m.rest_after)
    if m.meal:
        found += _in_long_stints(s, count, m.meal, m.meal_after)
    return found
