"""The program as a CP-SAT model."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from ortools.sat.python.cp_model import CpModel, LinearExpr

from scheduler_core.search.control import Control, Progress
from scheduler_core.search.exact import Answer, Values, solve_exactly
from scheduler_core.workshops.engine.options import Option, Options
from scheduler_core.workshops.engine.program import Program

# The relaxation is nearly whole, so every row goes into it, and little is gained by probing.
_PARAMETERS: dict[str, Any] = {
    "linearization_level": 2,
    "add_lp_constraints_lazily": False,
    "root_lp_iterations": 1_000_000,
    "cp_model_probing_level": 0,
    "symmetry_level": 0,
    "subsolvers": ["max_lp", "default_lp", "core", "pseudo_costs", "reduced_costs"],
}


class Model:
    def __init__(self, program: Program) -> None:
        self.program, self.cp = program, CpModel()
        self._variables = own = [self.cp.new_int_var(0, upper, "") for upper in program.uppers]
        for domain in program.domains:
            self.cp.add_exactly_one(own[number] for number in domain)
        for numbers, counts, most in program.rows:
            self.cp.add(LinearExpr.weighted_sum([own[n] for n in numbers], counts) <= most)

    def breaches(self) -> LinearExpr:
        weights = [option.breach for option in self.program.options]
        return LinearExpr.weighted_sum(self._variables[: len(weights)], weights)

    def cost(self) -> LinearExpr:
        return LinearExpr.weighted_sum(self._variables, self.program.costs)

    def minimise(
        self,
        objective: LinearExpr,
        control: Control,
        start: Options = (),
        describe: Callable[[int, Values], Progress[Any]] | None = None,
    ) -> Answer:
        self.cp.minimize(objective)
        if start:
            for variable, value in zip(
                self._variables, self.program.values_for(start), strict=True
            ):
                self.cp.add_hint(variable, value)
        return solve_exactly(self.cp, control, describe, **_PARAMETERS)

    def chosen(self, values: Values) -> list[Option]:
        return [
            option for option, value in zip(self.program.options, values, strict=False) if value
        ]
