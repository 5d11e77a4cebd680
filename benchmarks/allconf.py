"""AllConf's Tables 1 and 2 on generated conventions, with the other methods beside them.

python -m benchmarks.allconf [--papers 400] [--instances 3] [--seconds 3]

Only the paper's rules count, so relatedness is off. Each cell is the mean cost and, in brackets,
the mean CPU milliseconds. A run that ends with a hard violation is counted under the table.
"""

from __future__ import annotations

import argparse
import time
from dataclasses import replace
from itertools import permutations
from statistics import fmean

from benchmarks.reporting import heading, row
from benchmarks.trial import budget, sized
from scheduler_core.programme.baselines.allconf import local_search, warm_up
from scheduler_core.programme.engine.encoded import EncodedProblem
from scheduler_core.programme.engine.start import start_plan
from scheduler_core.programme.engine.strategy import anneal
from scheduler_core.programme.generate import convention
from scheduler_core.programme.planner.methods import BEST_ORDER
from scheduler_core.programme.planner.solve import compile_engine
from scheduler_core.programme.problem.facts import Facts
from scheduler_core.programme.rules.scoring import score
from scheduler_core.search.control import Control

DESCENTS = ("lsf", "lsf-cn", "lsf-ns", "lsf-nr", "lsb")


def run(
    benches: list[EncodedProblem], method: str, order: str, control: Control
) -> tuple[str, int]:
    """The cell, and how many of the runs broke a hard rule."""
    costs, times, broken = [], [], 0
    for encoded in benches:
        began = time.process_time()
        if method == "anneal":
            outcome = anneal(encoded, control, is_given=False)
        else:
            outcome = local_search(encoded, control, method, order)
        times.append(time.process_time() - began)
        report = score(encoded.facts, outcome.plan)
        costs.append(report.total)
        broken += not report.feasible
    return f"{fmean(costs):,.0f} ({1000 * fmean(times):,.0f})", broken


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--papers", type=int, default=sized(400, 30))
    parser.add_argument("--instances", type=int, default=sized(3, 1))
    parser.add_argument("--seconds", type=float, default=budget(3), help="for the two annealers")
    options = parser.parse_args()
    benches = []
    for seed in range(1, options.instances + 1):
        problem = replace(convention(options.papers, seed), chairs=())
        facts = Facts(problem).reweighed({"cohesion": 0, "overlap": 0})
        benches.append(EncodedProblem(facts, start_plan(facts)))
    compile_engine()
    warm_up(benches[0])

    to_the_end = Control(3600, threads=1)
    for table, letters in (("Table 1", "ABC"), ("Table 2", "ABCD")):
        heading(table, "Order", *(name.upper() for name in DESCENTS))
        broken = 0
        for order in map("".join, permutations(letters)):
            cells, counts = zip(
                *(run(benches, name, order, to_the_end) for name in DESCENTS), strict=True
            )
            row(order, *cells)
            broken += sum(counts)
        print(f"\nRuns with a hard violation: {broken}")
    heading("The other methods", "Method", "Cost (ms)", "Runs with a hard violation")
    for method in ("start", "lsf+", "sa", "anneal"):
        control = Control(options.seconds, threads=1) if method in ("sa", "anneal") else to_the_end
        row(method, *run(benches, method, BEST_ORDER, control))


if __name__ == "__main__":
    main()
