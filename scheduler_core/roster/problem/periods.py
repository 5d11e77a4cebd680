"""Sums and differences of periods."""

from __future__ import annotations

import datetime as dt
from collections.abc import Iterable

from scheduler_core.roster.problem import Job, Period

HOUR = dt.timedelta(hours=1)
# A mistyped year must not make a form of thousands of boxes.
_LONGEST_JOB_HOURS = 48


def joined(periods: Iterable[Period]) -> list[Period]:
    """In order, with those that meet or touch made one."""
    merged: list[Period] = []
    for period in sorted(periods):
        if merged and period.start <= merged[-1].end:
            merged[-1] = Period(merged[-1].start, max(merged[-1].end, period.end))
        else:
            merged.append(period)
    return merged


def without(periods: Iterable[Period], holes: Iterable[Period]) -> list[Period]:
    left = list(periods)
    for hole in holes:
        parts = (
            part
            for start, end in left
            for part in (Period(start, min(end, hole.start)), Period(max(start, hole.end), end))
        )
        left = [part for part in parts if part.start < part.end]
    return left


def working_hours(jobs: Iterable[Job]) -> list[Period]:
    """Every hour of the clock in which some job runs."""
    starts = {
        first + step * HOUR
        for start, end in {job.period for job in jobs}
        for first in [start.replace(minute=0, second=0)]
        for step in range(min(_LONGEST_JOB_HOURS, -((first - end) // HOUR)))
    }
    return [Period(start, start + HOUR) for start in sorted(starts)]
