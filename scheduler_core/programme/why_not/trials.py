"""Two questions about a problem in which only the people's rules count."""

from __future__ import annotations

from dataclasses import replace

from scheduler_core.programme.engine.encoded import EncodedProblem
from scheduler_core.programme.engine.proof.relaxation import can_relax
from scheduler_core.programme.engine.proof.terms import relaxed, solve_relaxed
from scheduler_core.programme.engine.start import start_plan
from scheduler_core.programme.engine.strategy import refine
from scheduler_core.programme.problem import Problem
from scheduler_core.programme.problem.facts import Facts
from scheduler_core.programme.problem.plan import Plan
from scheduler_core.programme.rules import catalogue as rules
from scheduler_core.programme.rules.scoring import score
from scheduler_core.rules import Violation
from scheduler_core.search.budget import Budget
from scheduler_core.search.control import Control

_PEOPLE = (rules.AUTHOR_CLASH, rules.UNAVAILABLE)


def counted(problem: Problem, clashes: bool = True) -> Facts:
    """Each clash or missed absence costs 1, and nothing else costs. Chairs come after placing."""
    own = problem.settings.weights
    weights = {r.id: int(clashes and r in _PEOPLE and r.weight(own) > 0) for r in rules.SOFT_RULES}
    settings = replace(problem.settings, weights={**own, **weights})
    return Facts(replace(problem, chairs=(), vectors={}, settings=settings))


def violations_of(facts: Facts, plan: Plan) -> list[Violation]:
    bare = Plan(tuple(replace(own, chair="") for own in plan.sessions))
    return [own for own in score(facts, bare).violations if own.cost]


def faults_of(facts: Facts, plan: Plan) -> tuple[int, int]:
    """The hard violations, and the clashes and missed absences."""
    found = violations_of(facts, plan)
    hard = sum(own.cost for own in found if own.rule.hard)
    return hard, sum(own.cost for own in found) - hard


class Trials:
    """Each question may take a `share` of the time that is left."""

    def __init__(self, control: Control) -> None:
        self.budget = Budget(control)

    def fewest(self, facts: Facts, below: int, share: float) -> int:
        """A cost, up to `below`, that no feasible programme is under."""
        if not facts.presentations or not self.budget.running:
            return 0
        encoded = EncodedProblem(facts, start_plan(facts, None))
        if not can_relax(encoded):
            return min(below, encoded.bound)
        model = relaxed(encoded, [list(range(encoded.model.rooms))], below - 1)
        answer = solve_relaxed(model, self._stage(share), lambda: None)
        return below if answer.status == "infeasible" else min(below, max(0, answer.bound))

    def searched(self, facts: Facts, plan: Plan, share: float) -> tuple[int, int]:
        """The faults that are left after a short search from the plan."""
        encoded = EncodedProblem(facts, start_plan(facts, plan))
        return faults_of(facts, refine(encoded, self._stage(share)).plan)

    def _stage(self, share: float) -> Control:
        return self.budget.stage(share, lambda progress: None)
