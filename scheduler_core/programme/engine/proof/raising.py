"""The method "prove": raise the bound by ever finer relaxations, and keep any better programme."""

from __future__ import annotations

from typing import Any

from scheduler_core.programme.engine.chain import start_cost
from scheduler_core.programme.engine.encoded import EncodedProblem
from scheduler_core.programme.engine.model import HARD
from scheduler_core.programme.engine.proof.decoding import plan_near
from scheduler_core.programme.engine.proof.relaxation import can_relax, kinds_of_room
from scheduler_core.programme.engine.proof.terms import relaxed, solve_relaxed
from scheduler_core.programme.engine.strategy import anneal, refine
from scheduler_core.programme.problem.plan import Plan
from scheduler_core.search.budget import Budget
from scheduler_core.search.control import Control, Outcome, Progress

# Shares of the time that is left. What a stage does not need goes to the later ones.
_FIRST_SEARCH = 0.1
_COARSEST, _FINER = 0.15, 0.75
_MENDING = 0.03


def prove(encoded: EncodedProblem, control: Control, is_given: bool) -> Outcome[Plan]:
    """With `is_given`, the start is a search's result, and the exact model comes at once."""
    proof = _Proof(encoded, Budget(control))
    if not is_given or proof.cost >= HARD:
        proof.search(_FIRST_SEARCH, is_given)
    rooms = list(range(encoded.model.rooms))
    steps = [[rooms], kinds_of_room(encoded), [[room] for room in rooms]]
    finer = {len(kinds): kinds for kinds in steps} if can_relax(encoded) else {}
    for count, kinds in finer.items():
        # A finer model is slower, so it is hopeless where this one ran out of time.
        is_coarsest = count == 1 and len(finer) > 1
        if not proof.relax(kinds, _COARSEST if is_coarsest else _FINER) and not is_coarsest:
            break
    if proof.is_open:
        proof.search(1, is_given=True)
    return Outcome(proof.plan(), proof.bound, proof.budget.seconds, 0, proof.budget.stopped)


class _Proof:
    """`best` starts from the best programme so far, whose `cost` has HARD for each hard breach."""

    def __init__(self, encoded: EncodedProblem, budget: Budget) -> None:
        self.best, self.budget = encoded, budget
        self.cost, self.bound = start_cost(encoded), encoded.bound

    def plan(self) -> Plan:
        return self.best.plan(self.best.start)

    @property
    def is_open(self) -> bool:
        return self.bound < self.cost and self.budget.running

    def search(self, share: float, is_given: bool) -> None:
        self.best.bound = self.bound
        self._offer(anneal(self.best, self._stage(share), is_given).plan)

    def relax(self, kinds: list[list[int]], share: float) -> bool:
        """Whether the relaxation was solved to its end."""
        if not self.is_open:
            return False
        model = relaxed(self.best, kinds, self.cost - 1)
        answer = solve_relaxed(
            model, self._stage(share), lambda: self._report(Progress("searching"))
        )
        if self.cost < HARD or answer.status != "infeasible":
            found = self.cost if answer.status == "infeasible" else answer.bound
            self.bound = max(self.bound, min(found, self.cost))
        if answer.values and self.is_open:
            near = self.best.starting(plan_near(model, answer.values))
            near.bound = self.bound
            self._offer(refine(near, self._stage(_MENDING)).plan)
        return answer.status == "optimal"

    def _offer(self, plan: Plan) -> None:
        found = self.best.starting(plan)
        if (cost := start_cost(found)) < self.cost:
            self.best, self.cost = found, cost

    def _stage(self, share: float) -> Control:
        return self.budget.stage(share, self._report)

    def _report(self, own: Progress[Any]) -> None:
        best = (*divmod(self.cost, HARD), self.plan)
        if own.best and own.hard is not None and own.cost is not None:
            best = min(best, (own.hard, own.cost, own.best), key=lambda found: found[:2])
        budget = self.budget
        budget.control.on_progress(Progress("searching", budget.fraction, budget.seconds, *best))
