"""From a problem to a roster, by any of the methods."""

from __future__ import annotations

import datetime as dt

from scheduler_core.findings import InputError
from scheduler_core.messages import Message
from scheduler_core.roster.check import check
from scheduler_core.roster.problem import Job, Person, Plan, Problem
from scheduler_core.roster.problem.facts import Facts
from scheduler_core.search.control import Control, Outcome, Progress

METHODS = {
    "anneal": Message("Annealing (recommended)"),
    "es-virus": Message("Evolution strategy with viral infection (Shinmi and Kanoh)"),
    "es": Message("Evolution strategy without infection"),
    "hill-climbing": Message("Iterated hill climbing"),
    "ga": Message("Genetic algorithm on a priority order"),
}


def compile_engine() -> None:
    job = Job("1", "", dt.datetime(2000, 1, 1), dt.datetime(2000, 1, 2))
    solve(Problem((Person("1"),), (job,)), Control(steps=1, threads=1))


def solve(
    problem: Problem,
    control: Control,
    method: str = "",
    start: Plan | None = None,
    previous: Plan | None = None,
) -> Outcome[Plan]:
    """Pins always stay. Each job that a person has in `previous` costs to take away."""
    if errors := [finding for finding in check(problem) if finding.severity == "error"]:
        raise InputError(*errors)
    control.on_progress(Progress("compiling"))
    from scheduler_core.roster.engine.encoded import EncodedProblem

    encoded = EncodedProblem(Facts(problem), start, previous)
    if method in ("", "anneal"):
        from scheduler_core.roster.engine.strategy import search

        return search(encoded, control)
    from scheduler_core.roster.baselines.running import RECIPES, evolve

    return evolve(encoded, control, RECIPES[method])
