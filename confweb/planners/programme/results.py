"""A result's `Facts` and `Layout`, cached in this process between requests."""

from __future__ import annotations

from confweb.events import caching
from confweb.events.checking import data_key, problem_of
from confweb.events.models import Event
from confweb.runs.results import Result
from scheduler_core.programme.problem import Problem
from scheduler_core.programme.problem.facts import Facts
from scheduler_core.programme.problem.plan import Cell
from scheduler_core.programme.rules.layout import Layout


def live_facts(event: Event) -> Facts:
    latest = _latest(event)
    return caching.local(("facts", *data_key(event)), lambda: _facts(latest, problem_of(event)))


def facts_of(result: Result) -> Facts:
    latest = _latest(result.event)
    return caching.local(("facts", *result.data_key), lambda: _facts(latest, result.problem))


def _latest(event: Event) -> list[Facts]:
    """Called on every use, so that the cache evicts it no sooner than the facts."""
    return caching.local(("latest facts", str(event.uid)), list)


def _facts(latest: list[Facts], problem: Problem) -> Facts:
    latest[:] = [facts := latest[0].following(problem) if latest else Facts(problem)]
    return facts


def timetable_of(result: Result) -> Layout:
    key = ("timetable", *result.key)
    return caching.local(key, lambda: Layout(facts_of(result), result.plan))


def unreviewed(result: Result) -> set[Cell]:
    """The sessions whose title no person has written or accepted. A group's name is a person's."""
    shown = facts_of(result).presentations
    return {
        cell
        for cell, own in timetable_of(result).sittings.items()
        if not (own.session.title_pinned or shown[own.papers[0]].group)
    }
