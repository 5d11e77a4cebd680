"""A whole roster, judged by the plain rules."""

from __future__ import annotations

from scheduler_core.roster.problem import Plan
from scheduler_core.roster.problem.facts import Facts, Roster
from scheduler_core.roster.rules import catalogue as rules
from scheduler_core.roster.rules import hard, soft
from scheduler_core.roster.rules.breach import is_met
from scheduler_core.roster.rules.limits import limits
from scheduler_core.rules import Report

_HARD = (hard.overlaps, hard.must_wishes, hard.open_places, hard.overstaffed, hard.pins, limits)
_SOFT = {
    rules.UNAVAILABLE: soft.unavailable,
    rules.MISSING_TAG: soft.missing_tags,
    rules.COVER: soft.cover,
    rules.DAYS_RUNNING: soft.days_running,
    rules.REPEATED_KIND: soft.repeated_kinds,
    rules.OVER_MAX: soft.over_max_jobs,
    rules.PREFER_WISH: soft.prefer_wishes,
}


def score(facts: Facts, plan: Plan, previous: Plan | None = None) -> Report:
    """With `previous`, each job that a person loses has a cost too."""
    roster = Roster(facts, plan)
    found = [violation for rule in _HARD for violation in rule(roster)]
    for rule, violations in _SOFT.items():
        if weight := facts.weight(rule):
            found += violations(roster, weight)
    if previous and (weight := facts.weight(rules.STABILITY)):
        found += soft.moved(roster, weight, previous)
    return Report(tuple(found))


def wishes_met(roster: Roster) -> float:
    """The share of `prefer` wishes that hold."""
    wishes = roster.facts.prefers
    return sum(is_met(roster, wish) for wish in wishes) / len(wishes) if wishes else 1.0
