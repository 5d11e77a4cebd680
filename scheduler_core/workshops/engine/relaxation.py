"""The linear relaxation: a lower bound, and the least that each option would add to it."""

from __future__ import annotations

import math
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from typing import Any, NamedTuple

import numpy as np
from ortools.linear_solver.python import model_builder_helper as builder
from scipy.sparse import csr_matrix, vstack

from scheduler_core.search.arrays import ragged
from scheduler_core.workshops.engine.options import Option
from scheduler_core.workshops.engine.program import Program, Row

_SECONDS_BETWEEN_POLLS = 0.1
# More than the rounding error of any sum of costs here, and less than one.
ROUNDING = 0.01


class Relaxation(NamedTuple):
    """No calendar that takes an option costs less than `value` + its `surcharges` entry."""

    value: float
    surcharges: dict[Option, float]
    used: set[Option]

    @property
    def bound(self) -> int:
        return math.ceil(self.value - ROUNDING)


def relax(program: Program, should_stop: Callable[[], bool]) -> Relaxation | None:
    """None if it was stopped. The bound is worked out here from the solver's prices.

    Any prices give a valid bound that way, so it does not rest on the solver's tolerances.
    """
    costs, uppers = np.array(program.costs, float), np.array(program.uppers, float)
    rows, most = _matrix(program.rows, len(costs)), np.array([r.most for r in program.rows], float)
    domains = _matrix(
        [Row([*domain], [1] * len(domain), 1) for domain in program.domains], len(costs)
    )
    ones = np.ones(len(program.domains))
    model = builder.ModelBuilderHelper()
    # OR-Tools' stubs misdescribe the arrays.
    data: tuple[Any, ...] = (
        np.zeros_like(costs),
        uppers,
        costs,
        np.concatenate([np.full_like(most, -np.inf), ones]),
        np.concatenate([most, ones]),
        vstack([rows, domains], format="csr"),
    )
    model.fill_model_from_sparse_data(*data)
    solver = builder.ModelSolverHelper("glop")
    solver.set_solver_specific_parameters("use_dual_simplex:true use_preprocessing:false")
    with ThreadPoolExecutor(1, "relaxation") as pool:
        running = pool.submit(solver.solve, model)
        try:
            while wait([running], _SECONDS_BETWEEN_POLLS).not_done and not should_stop():
                pass
        finally:
            if not running.done():
                solver.interrupt_solve()
    running.result()
    if solver.status() != builder.SolveStatus.OPTIMAL:
        return None
    prices = np.maximum(0, -solver.dual_values()[: len(most)])
    priced, count = costs + rows.T @ prices, len(program.options)
    cheapest = np.minimum.reduceat(priced[:count], [domain.start for domain in program.domains])
    value = cheapest.sum() + np.minimum(0, priced[count:]) @ uppers[count:] - prices @ most
    surcharges = priced[:count] - np.repeat(cheapest, [len(domain) for domain in program.domains])
    used = {program.options[n] for n in np.flatnonzero(solver.variable_values()[:count] > 1e-6)}
    return Relaxation(value, dict(zip(program.options, surcharges.tolist(), strict=True)), used)


def _matrix(rows: list[Row], width: int) -> csr_matrix:
    starts, columns = ragged(row.variables for row in rows)
    counts = np.array([count for row in rows for count in row.counts], float)
    matrix = csr_matrix((counts, columns, starts), (len(rows), width))
    matrix.sum_duplicates()
    return matrix
