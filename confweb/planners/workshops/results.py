"""What pages read from a result."""

from __future__ import annotations

from confweb.events import caching
from confweb.runs.results import Result
from scheduler_core.workshops.problem.date_wording import show_dates
from scheduler_core.workshops.problem.facts import Facts
from scheduler_core.workshops.rules import Entry
from scheduler_core.workshops.rules.overview import Overview
from scheduler_core.workshops.rules.wording import outcome_of


def facts_of(result: Result) -> Facts:
    return caching.local(("workshop facts", *result.data_key), lambda: Facts(result.problem))


def overview_of(result: Result) -> Overview:
    return Overview(facts_of(result), result.plan)


def place_of(entry: Entry) -> str:
    """Such as "Mon 5 Apr – Wed 7 Apr 2027 · Main Hall · Choice 2"."""
    parts = (show_dates(entry.booking.dates), entry.room, str(outcome_of(entry)))
    return " · ".join(filter(None, parts))


def workshop_url(result: Result, workshop: str) -> str:
    return result.url("workshops:calendar", workshop=workshop)
