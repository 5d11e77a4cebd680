"""The staff roster's figures.

python -m benchmarks.roster solve FILE... [--seeds N] [--seconds N]
python -m benchmarks.roster scale [--people N] [--seconds N]
python -m benchmarks.roster paper [--methods NAME...] [--days N...] [--runs N] [--contradictions X]
python -m benchmarks.roster early [--runs N] [--contradictions X]
"""

from __future__ import annotations

import argparse
import resource
import statistics
import sys
import time
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

import scheduler_core as core
from benchmarks.trial import budget, sized
from scheduler_core.roster.baselines.generations import advance
from scheduler_core.roster.baselines.population import seed_parent
from scheduler_core.roster.baselines.running import RECIPES, Recipe, evolve, new_population
from scheduler_core.roster.engine import strategy
from scheduler_core.roster.engine.encoded import EncodedProblem
from scheduler_core.roster.generate.festivals import festival
from scheduler_core.roster.planner import PLANNER
from scheduler_core.roster.problem import Problem
from scheduler_core.roster.problem.facts import Facts, Roster
from scheduler_core.roster.rules.scoring import score, wishes_met
from scheduler_core.search.control import Control, Progress

EVALUATIONS = sized(375_000, 500)
PAPER = {
    "hill-climbing": RECIPES["hill-climbing"],
    "ga1": Recipe(30, 26, 0.0, crossover=0.8),
    "ga2": RECIPES["ga"],
    "ga3": Recipe(100, 90, 0.1, crossover=0.8),
    "es": RECIPES["es"],
    "es-virus": RECIPES["es-virus"],
}
# In the paper, the roster made by hand lies this far along from a random roster to the best.
HAND_MADE = 0.8


def timed(name: str, problem: Problem, seeds: int, seconds: float) -> None:
    PLANNER.compile()
    for seed in range(1, seeds + 1):
        seen: list[Progress] = []
        began = time.perf_counter()
        found = PLANNER.solve(problem, Control(seconds, seed=seed, on_progress=seen.append))
        wall, report = time.perf_counter() - began, PLANNER.score(problem, found.plan)
        first = min(p.seconds for p in seen if (p.hard, p.cost) == (seen[-1].hard, seen[-1].cost))
        print(
            f"{name} seed {seed}: hard {report.hard} {report.costs()}, by {first:.2f} s; "
            f"search {found.seconds:.2f} s, with preparation {wall:.2f} s"
        )


def scale(people: int, seconds: float) -> None:
    problem, _ = festival(people)
    places = sum(job.needed for job in problem.jobs)
    timed(f"{people} people, {len(problem.jobs)} jobs, {places} places", problem, 3, seconds)
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    print(f"peak memory {peak >> (20 if sys.platform == 'darwin' else 10)} MB")


def day_of_festival(day: int, contradictions: float, prefer: int) -> EncodedProblem:
    """In the paper some rules contradict each other, so that no roster costs 0."""
    problem = festival(days=1, seed=day, contradictions=contradictions)[0]
    settings = replace(problem.settings, weights={"prefer": prefer})
    return EncodedProblem(Facts(replace(problem, settings=settings)))


def paper(encoded: EncodedProblem, method: str, day: int, runs: int) -> None:
    costs, shares = [], []

    def run(seed: int, steps: int = EVALUATIONS) -> Roster:
        control = Control(steps=steps, seed=seed, threads=1)
        found = (
            evolve(encoded, control, PAPER[method])
            if method in PAPER
            else strategy.search(encoded, control)
        )
        return Roster(encoded.facts, found.plan)

    run(0, 1)
    began = time.process_time()
    for roster in map(run, range(1, runs + 1)):
        report = score(encoded.facts, roster.plan)
        assert report.feasible
        costs.append(report.total)
        shares.append(wishes_met(roster))
    print(
        f"day {day} {method}: cost min {min(costs)} mean {statistics.mean(costs):.1f} "
        f"SD {statistics.pstdev(costs):.1f}; wishes met by the best "
        f"{shares[costs.index(min(costs))]:.2f} mean {statistics.mean(shares):.2f} "
        f"SD {statistics.pstdev(shares):.2f}; {(time.process_time() - began) / runs:.2f} s a run"
    )


def _costs_by_generation(encoded: EncodedProblem, method: str, seed: int) -> Iterator[int]:
    population = new_population(encoded, RECIPES[method], np.random.default_rng(seed))
    for row in range(population.parents):
        seed_parent(population, row)
    for _ in range(sized(1000, 5)):
        yield population.totals[-1, 2]
        advance(population, population.evaluations + 1)


def early(encoded: EncodedProblem, day: int, runs: int) -> None:
    """The generations that the mean cost takes to pass a stand-in for the hand-made roster."""
    curves = {
        method: np.mean(
            [list(_costs_by_generation(encoded, method, s)) for s in range(runs)], axis=0
        )
        for method in ("es", "es-virus")
    }
    mark = curves["es"][0] - HAND_MADE * (curves["es"][0] - curves["es-virus"][-1])
    for method, curve in curves.items():
        print(f"day {day} {method}: cost {mark / encoded.parts:.0f} at {np.argmax(curve <= mark)}")


def main() -> None:
    parser = argparse.ArgumentParser(usage=__doc__)
    parser.add_argument("part", choices=["solve", "scale", "paper", "early"])
    parser.add_argument("files", nargs="*")
    parser.add_argument("--seeds", type=int, default=sized(5, 1))
    parser.add_argument("--seconds", type=float, default=budget(30))
    parser.add_argument("--people", type=int, default=sized(1000, 30))
    parser.add_argument("--methods", nargs="+", choices=[*PAPER, "anneal"])
    parser.add_argument("--days", nargs="+", type=int, default=sized([1, 2], [1]))
    parser.add_argument("--runs", type=int, default=sized(20, 1))
    parser.add_argument("--contradictions", type=float, default=0.3)
    parser.add_argument("--prefer", type=int, default=1000, help="the weight of all wishes")
    parser.add_argument("--patience", type=int, default=RECIPES["hill-climbing"].patience)
    options = parser.parse_args()
    PAPER["hill-climbing"] = replace(PAPER["hill-climbing"], patience=options.patience)
    if options.part == "solve":
        for file in options.files:
            problem = core.load(file).problem
            timed(file, problem, options.seeds, options.seconds)
            limited = replace(problem.settings, walking_minutes=15, most_hours=8, rest_hours=8)
            timed(f"{file} with limits", replace(problem, settings=limited), 1, options.seconds)
    elif options.part == "scale":
        scale(options.people, options.seconds)
    for day in options.days if options.part in ("paper", "early") else ():
        encoded = day_of_festival(day, options.contradictions, options.prefer)
        if options.part == "early":
            early(encoded, day, options.runs)
        elif options.part == "paper":
            for method in options.methods or [*PAPER, "anneal"]:
                paper(encoded, method, day, options.runs)


if __name__ == "__main__":
    main()
