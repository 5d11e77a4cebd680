"""Running a CP-SAT model under a Control. OR-Tools is slow to import, so import this lazily."""

from __future__ import annotations

import math
import time
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from dataclasses import dataclass
from typing import Any, Literal

from ortools.sat.python import cp_model

from scheduler_core.search.chains import available_cores
from scheduler_core.search.control import Control, Progress

# A solution: the value of each variable, at that variable's `index`.
Values = Sequence[int]
Status = Literal["optimal", "feasible", "infeasible", "unknown"]

_STATUSES: dict[Any, Status] = {
    cp_model.OPTIMAL: "optimal",
    cp_model.FEASIBLE: "feasible",
    cp_model.INFEASIBLE: "infeasible",
    cp_model.UNKNOWN: "unknown",
}
_SECONDS_BETWEEN_REPORTS = 0.1
# A step budget becomes CP-SAT's own measure of work, of which one unit takes about a second.
_STEPS_A_UNIT = 1_000_000


@dataclass(frozen=True)
class Answer:
    """`values` and `objective` are None where no solution was found."""

    status: Status
    values: Values | None
    objective: int | None
    bound: int
    stopped: bool


class _Watcher(cp_model.CpSolverSolutionCallback):
    def __init__(self) -> None:
        super().__init__()
        self.latest: tuple[int, Values] | None = None

    def on_solution_callback(self) -> None:
        self.latest = round(self.objective_value), list(self.response_proto.solution)


def solve_exactly(
    model: cp_model.CpModel,
    control: Control,
    describe: Callable[[int, Values], Progress[Any]] | None = None,
    **parameters: Any,
) -> Answer:
    """Minimise the model's whole-number objective within the control's budget.

    `describe(objective, values)` gives the hard count, cost and plan to report for the best
    solution so far; the time and the fraction are filled in here. Without it nothing is reported.
    `parameters` are CP-SAT's own, such as `linearization_level=2`.
    """
    solver, watcher = _solver(control, parameters), _Watcher()
    began, stopped = time.perf_counter(), False
    described, progress = None, Progress[Any]("searching")
    with ThreadPoolExecutor(1, "exact") as pool:
        running = pool.submit(solver.solve, model, watcher if describe else None)
        try:
            while not stopped and wait([running], _SECONDS_BETWEEN_REPORTS).not_done:
                if describe:
                    if (latest := watcher.latest) and latest is not described:
                        described, progress = latest, describe(*latest)
                    _report(control, progress, time.perf_counter() - began)
                stopped = control.should_stop()
        finally:
            # A request that comes before the search has begun is lost, so it is repeated.
            while not running.done():
                solver.stop_search()
                wait([running], _SECONDS_BETWEEN_REPORTS / 10)
    if (status := _STATUSES.get(running.result())) is None:
        raise ValueError(f"invalid model: {model.validate() or solver.solution_info()}")
    found = status in ("optimal", "feasible")
    bound = solver.best_objective_bound
    return Answer(
        status,
        list(solver.response_proto.solution) if found else None,
        round(solver.objective_value) if found else None,
        math.ceil(bound - 1e-6) if math.isfinite(bound) else 0,
        stopped,
    )


def _solver(control: Control, parameters: dict[str, Any]) -> cp_model.CpSolver:
    solver = cp_model.CpSolver()
    own = solver.parameters
    own.num_workers = control.threads or available_cores()
    own.random_seed = control.seed % 2**31
    # Interrupts are the caller's business.
    own.catch_sigint_signal = False
    if control.steps is None:
        own.max_time_in_seconds = max(0.0, control.seconds)
    else:
        own.max_deterministic_time = control.steps / _STEPS_A_UNIT
        own.interleave_search = own.num_workers > 1
    for name, value in parameters.items():
        if isinstance(value, list | tuple):
            getattr(own, name).extend(value)
        else:
            setattr(own, name, value)
    return solver


def _report(control: Control, found: Progress[Any], seconds: float) -> None:
    fraction = min(1.0, seconds / max(1e-9, control.seconds))
    control.on_progress(
        Progress("searching", fraction, seconds, found.hard, found.cost, found.best)
    )
