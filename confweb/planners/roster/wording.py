"""How pages name times, and the addresses of the timeline."""

from __future__ import annotations

from typing import Any

from confweb.events import caching
from confweb.runs.results import Result
from scheduler_core.documents.dates import short_date
from scheduler_core.roster.exports import clock_span
from scheduler_core.roster.problem import Job, Period
from scheduler_core.roster.problem.facts import Facts, Roster


def period_name(period: Period) -> str:
    return f"{short_date(period.start.date())} {clock_span(period)}"


def job_name(job: Job) -> str:
    return f"{job.kind or job.id}, {period_name(job.period)}"


def timeline_url(result: Result, **query: Any) -> str:
    return result.url("roster:timeline", **{name: own for name, own in query.items() if own})


def roster_of(result: Result) -> Roster:
    facts = caching.local(("facts", *result.data_key), lambda: Facts(result.problem))
    return caching.local(("roster", *result.key), lambda: Roster(facts, result.plan))
