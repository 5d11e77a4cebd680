"""From a problem to a room plan, by any of the methods."""

from __future__ import annotations

from functools import partial

from scheduler_core.findings import InputError
from scheduler_core.messages import Message
from scheduler_core.rooms.engine.anneal import move_parts, swap_rooms
from scheduler_core.rooms.engine.annealer import Chain, Ties
from scheduler_core.rooms.engine.bound import lower_bound
from scheduler_core.rooms.engine.decoding import best_plan, timed
from scheduler_core.rooms.engine.encoding import Encoding
from scheduler_core.rooms.engine.strategy import search
from scheduler_core.rooms.problem import Cluster, Plan, Problem, Room
from scheduler_core.rooms.problem.facts import Facts
from scheduler_core.search.chains import SearchThread, run_chains
from scheduler_core.search.control import Control, Outcome, Progress


def compile_engine() -> None:
    """Compile the kernels, or load them from the cache."""
    encoding = Encoding(Facts(Problem((Cluster("A", 1),), rooms=(Room("R"),))))
    chain = Chain(encoding, SearchThread(Control(), 0, 0, []))
    found = chain.load(encoding.start)
    for move in (move_parts, swap_rooms):
        move(chain.model, chain.state, 0, 1.0, 1.0)
    timed(encoding, found.layout, 0)


def solve(
    problem: Problem,
    control: Control,
    method: str = "",
    start: Plan | None = None,
    previous: Plan | None = None,
) -> Outcome[Plan]:
    """The search begins from `start` where one is given. Leaving `previous` has a cost."""
    if not problem.clusters or not problem.rooms:
        raise InputError(Message("A room plan needs at least one cluster and one room."))
    staged = method.startswith("stages")
    if staged and previous is not None:
        raise InputError(Message("The three stages always start afresh, so they cannot replan."))
    control.on_progress(Progress("compiling"))
    compile_engine()
    encoding = Encoding(Facts(problem), None if staged else start, previous)
    if staged:
        from scheduler_core.rooms.baselines.stages import solve_in_stages

        return solve_in_stages(encoding, control, by_packing=method == "stages-packing")

    def anneal(thread: SearchThread[Ties]) -> None:
        search(Chain(encoding, thread), encoding.start)

    return run_chains(anneal, partial(best_plan, encoding), control, lower_bound(encoding.facts))
