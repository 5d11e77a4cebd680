"""Between plans and the engine's arrays, and between its totals and a search's results."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from scheduler_core.roster.engine.bound import fewest_open, least_cost
from scheduler_core.roster.engine.encoding import encode, parts_of_a_point
from scheduler_core.roster.engine.model import MUST_PRICE, NOBODY, State, empty_state
from scheduler_core.roster.engine.state import restore
from scheduler_core.roster.problem import Assignment, Plan
from scheduler_core.roster.problem.facts import Facts, Roster
from scheduler_core.roster.rules.limits import limits
from scheduler_core.roster.rules.soft import whole_points
from scheduler_core.search.arrays import Numbers
from scheduler_core.search.chains import SearchThread, run_chains
from scheduler_core.search.control import Control, Outcome, Progress

# Python's integers have no limit, so two totals fit in one with their order kept.
_SHIFT = 64
Totals = tuple[int, int, int, int]


class EncodedProblem:
    """`first` is where every search begins: the pins, and what still fits of `start`."""

    def __init__(
        self, facts: Facts, start: Plan | None = None, previous: Plan | None = None
    ) -> None:
        self.facts = facts
        self.model = encode(facts, previous)
        self.parts = parts_of_a_point(facts)
        self.fewest_open = fewest_open(self.model)
        self.least_cost = least_cost(self.model, not self.fewest_open)
        # The breaches of limits that pins and `must` wishes force.
        self.forced = sum(own.cost for own in limits(Roster(facts, Plan(tuple(facts.promised)))))
        self.first = self.holders(start or Plan())
        plain = encode(facts) if previous else self.model
        # What is reported leaves out the cost of moving.
        self.bound = least_cost(plain, True) if previous else self.least_cost

    def holders(self, plan: Plan) -> Numbers:
        """Leaves out what a job has no room for, and what would overlap."""
        facts, holders = self.facts, self.model.pinned.copy()
        people = {person: number for number, person in enumerate(facts.people)}
        jobs = {job: number for number, job in enumerate(facts.jobs)}
        vacant = {job: self.model.place_from[number] for job, number in jobs.items()}
        loads: dict[str, list[str]] = {person: [] for person in people}
        for wanted in facts.pins | facts.known(plan.assignments):
            period, load = facts.jobs[wanted.job].period, loads[wanted.person]
            room = vacant[wanted.job] < self.model.place_from[jobs[wanted.job] + 1]
            free = not any(period.meets(facts.jobs[other].period) for other in load)
            if wanted in facts.pins or (room and free):
                holders[vacant[wanted.job]] = people[wanted.person]
                vacant[wanted.job] += 1
                load.append(wanted.job)
        return holders

    def state(self) -> State:
        state = empty_state(self.model)
        restore(state, self.first[None].copy())
        return state

    def plan(self, holders: Numbers) -> Plan:
        jobs, people = list(self.facts.jobs), list(self.facts.people)
        filled = np.flatnonzero(holders != NOBODY)
        pairs = sorted(zip(self.model.job[filled].tolist(), holders[filled].tolist(), strict=True))
        return Plan(tuple(Assignment(jobs[job], people[person]) for job, person in pairs))

    def meets_bound(self, totals: Totals) -> bool:
        return totals[:3] <= (self.forced, self.fewest_open, self.least_cost)

    def offer(self, thread: SearchThread[Numbers], totals: Totals, holders: Numbers) -> None:
        broken, opened, cost, spread = totals
        thread.offer((broken << _SHIFT) + opened, (cost << _SHIFT) + spread, holders.copy)

    def run(
        self, search: Callable[[SearchThread[Numbers]], None], control: Control
    ) -> Outcome[Plan]:
        def report(progress: Progress[Plan]) -> None:
            broken, opened = divmod(progress.hard or 0, 1 << _SHIFT)
            hard = opened + sum(divmod(broken, MUST_PRICE))
            cost = whole_points((progress.cost or 0) >> _SHIFT, self.parts)
            control.on_progress(replace(progress, hard=hard, cost=cost))

        # A bound of -1 is never met, as a search still evens the hours after it meets the real one.
        outcome = run_chains(search, self.plan, replace(control, on_progress=report), bound=-1)
        return replace(outcome, bound=whole_points(self.bound, self.parts))
