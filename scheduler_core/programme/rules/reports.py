"""A plan's report, worked out once although both the caller and the export ask for it."""

from __future__ import annotations

from weakref import finalize

from scheduler_core.programme.problem import Problem
from scheduler_core.programme.problem.facts import facts_of
from scheduler_core.programme.problem.plan import Plan
from scheduler_core.programme.rules.scoring import score
from scheduler_core.rules import Report

# By the plan's identity, as a plan cannot be hashed. An entry goes when its plan does.
_known: dict[int, tuple[Problem, Report]] = {}


def report_of(problem: Problem, plan: Plan) -> Report:
    entry = _known.get(id(plan))
    if entry is None:
        finalize(plan, _known.pop, id(plan), None)
    if entry is None or entry[0] is not problem:
        entry = _known[id(plan)] = problem, score(facts_of(problem), plan)
    return entry[1]
