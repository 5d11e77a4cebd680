"""The core's view of a result, kept in this process between requests."""

from __future__ import annotations

from confweb.events import caching
from confweb.events.checking import data_key, problem_of
from confweb.events.models import Event
from confweb.runs.results import Result
from scheduler_core.programme.facts import Facts
from scheduler_core.programme.timetable import Timetable


def live_facts(event: Event) -> Facts:
    return caching.local(("facts", *data_key(event)), lambda: Facts(problem_of(event)))


def facts_of(result: Result) -> Facts:
    return caching.local(("facts", *result.data_key), lambda: Facts(result.problem))


def timetable_of(result: Result) -> Timetable:
    key = ("timetable", *result.key)
    return caching.local(key, lambda: Timetable(facts_of(result), result.plan))
