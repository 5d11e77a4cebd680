"""The workshop calendar's figures.

python -m benchmarks.workshops [FILE...] [--workshops N] [--seeds N] [--seconds N]
"""

from __future__ import annotations

import argparse
from dataclasses import replace

import scheduler_core as core
from benchmarks.reporting import heading, row
from benchmarks.trial import sized
from scheduler_core.search.control import Control
from scheduler_core.workshops.generate.years import institute
from scheduler_core.workshops.planner import PLANNER
from scheduler_core.workshops.problem import Blackout, Plan, Problem
from scheduler_core.workshops.problem.costs import with_stability

SHAPES = {
    "1 to 3 allowed rooms": {},
    "any room": {"listed_rooms": 0},
    "ten years": {"years": 10},
}


def solved(name: str, problem: Problem, control: Control) -> Plan:
    outcome = PLANNER.solve(problem, control)
    report = PLANNER.score(problem, outcome.plan)
    gap = f"{report.total / outcome.bound - 1:.2%}"
    sizes = len(problem.workshops), len(problem.rooms)
    row(name, *sizes, report.hard, report.total, outcome.bound, gap, f"{outcome.seconds:.2f}")
    return outcome.plan


def replanned(name: str, problem: Problem, plan: Plan, control: Control) -> None:
    """Close the dates of the first workshop that has its first choice and is not fixed."""
    hit = next(w for w in problem.workshops if not w.fixed and plan.of(w.id).choice == 1)
    problem = replace(problem, blackouts=(*problem.blackouts, Blackout(plan.of(hit.id).dates)))

    def changed(after: Plan) -> int:
        return sum(booking != after.of(i) for i, booking in plan.bookings.items())

    agains = (
        PLANNER.solve(with_stability(problem, strength), control, start=plan, previous=plan).plan
        for strength in ("strong", "medium")
    )
    afresh = PLANNER.solve(problem, control).plan
    row(name, PLANNER.score(problem, plan).hard, *map(changed, agains), changed(afresh))


def main() -> None:
    parser = argparse.ArgumentParser()
    parser.add_argument("files", nargs="*")
    parser.add_argument("--workshops", type=int, default=sized(800, 40))
    parser.add_argument("--seeds", type=int, default=sized(3, 1))
    parser.add_argument("--seconds", type=float, default=sized(60, 5))
    options = parser.parse_args()
    control, files = Control(options.seconds), []
    PLANNER.compile()
    heading("Solving", "Input", "Workshops", "Rooms", "Hard", "Cost", "Bound", "Gap", "Seconds")
    for path in options.files:
        problem = core.load(path).problem
        files.append((path, problem, solved(path, problem, control)))
    for shape, settings in SHAPES.items():
        for seed in range(1, options.seeds + 1):
            solved(f"{shape}, seed {seed}", institute(options.workshops, seed, **settings), control)
    heading("Bookings changed after a new blackout", "Input", "In it", "Least", "Default", "Afresh")
    for path, problem, plan in files:
        replanned(path, problem, plan, control)


if __name__ == "__main__":
    main()
