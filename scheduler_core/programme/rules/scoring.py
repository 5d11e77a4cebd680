"""Judging a programme by every rule."""

from __future__ import annotations

from scheduler_core.programme.problem.facts import Facts
from scheduler_core.programme.problem.plan import Plan
from scheduler_core.programme.rules import (
    audience,
    chairing,
    clashes,
    coherence,
    formats,
    pairs,
    placement,
    posters,
    repeats,
    requests,
    sessions,
    topics,
    wishes,
)
from scheduler_core.programme.rules import catalogue as rules
from scheduler_core.programme.rules.layout import CHECKS, Layout
from scheduler_core.rules import Report

# Importing these enters their functions in CHECKS.
_MODULES = (
    *(audience, chairing, clashes, coherence, formats, pairs, placement),
    *(posters, repeats, requests, sessions, topics, wishes),
)
_RANK = {rule: rank for rank, rule in enumerate(rules.RULES)}


def score(facts: Facts, plan: Plan, previous: Plan | None = None) -> Report:
    """Every violation, gravest rule first. With `previous`, papers that moved count too."""
    return judge_layout(Layout(facts, plan, previous))


def judge_layout(layout: Layout) -> Report:
    found = [
        violation
        for check, checked in CHECKS.items()
        if any(layout.facts.weight(rule) for rule in checked)
        for violation in check(layout)
        if violation.cost
    ]
    found += chairing.no_chair(layout)
    return Report(tuple(sorted(found, key=lambda v: (_RANK[v.rule], -v.cost))))
