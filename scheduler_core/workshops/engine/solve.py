"""The exact search, from a greedy calendar to a proof."""

from __future__ import annotations

import time
from dataclasses import replace
from typing import Any

from scheduler_core.search.control import Control, Outcome, Progress
from scheduler_core.search.exact import Values
from scheduler_core.workshops.engine.greedy import choose_greedily
from scheduler_core.workshops.engine.model import Model
from scheduler_core.workshops.engine.options import Option, Options, options_of, plan_of
from scheduler_core.workshops.engine.program import Program
from scheduler_core.workshops.engine.relaxation import ROUNDING, Relaxation, relax
from scheduler_core.workshops.problem import Plan, Problem
from scheduler_core.workshops.problem.facts import Facts
from scheduler_core.workshops.rules import score

# Above this many options, the relaxation picks those that CP-SAT tries first.
MANY_OPTIONS = 8_000
# Placing the fixed workshops may take this long however small the budget.
_LEAST_SECONDS_FOR_FIXED = 2.0
_FIRST_OPTIONS_PER_GROUP = 2
_GROWTH = 3


def solve(
    problem: Problem, control: Control, start: Plan | None = None, previous: Plan | None = None
) -> Outcome[Plan]:
    """Each change from `previous` has a cost too, which the bound leaves out."""
    search = _Search(Facts(problem), control, previous)
    if start:
        search.offer(start)
    search.run()
    plan = plan_of(search.best)
    if previous is None:
        return Outcome(plan, search.bound, search.seconds, stopped=search.stopped)
    pairs = [(previous.of(own.id), plan.of(own.id)) for own in problem.workshops]
    details: dict[str, float] = {
        "dates changed": sum(bool(a.dates) and a.dates != b.dates for a, b in pairs),
        "rooms changed": sum(a.dates == b.dates and a.room not in ("", b.room) for a, b in pairs),
        "gap": search.cost - search.bound,
    }
    facts = search.facts
    bound = sum(min(facts.choice_cost(w, k) for k in (0, *w.ranks)) for w in problem.workshops)
    return Outcome(plan, bound, search.seconds, stopped=search.stopped, details=details)


class _Search:
    def __init__(self, facts: Facts, control: Control, previous: Plan | None) -> None:
        self.facts, self.control, self.stopped = facts, control, False
        self._began = time.perf_counter()
        self.domains: list[Options] = [options_of(facts, group, previous) for group in facts.groups]
        self._no_dates = [next(o for o in domain if not o.uses) for domain in self.domains]
        self.best = self._first()
        self._breach = sum(option.breach for option in self.best)
        # Unless fixed workshops collide, no option that breaks more than it must is of any use.
        self._colliding = self._breach > sum(domain[0].breach for domain in self.domains)
        if not self._colliding:
            self.domains = [
                [o for o in domain if o.breach == domain[0].breach] for domain in self.domains
            ]
        self.program = Program(facts, self.domains)
        self.cost = self.program.cost_of(self.best)
        self.bound = sum(min(option.cost for option in domain) for domain in self.domains)
        self._progress = self._describe(self.best)

    @property
    def seconds(self) -> float:
        return time.perf_counter() - self._began

    def offer(self, plan: Plan) -> None:
        """Go on from as much of `plan` as still fits, if that is better than the first calendar."""
        kept = [
            [o for o in domain if o.uses and all(plan.of(i) == b for i, b in o.bookings.items())]
            for domain in self.domains
        ]
        held = choose_greedily(self.facts, kept)
        chosen = self._greedy([[o] if o else m for o, m in zip(held, self.domains, strict=True)])
        if sum(option.breach for option in chosen) == self._breach:
            self._take(chosen)

    def _take(self, chosen: list[Option]) -> None:
        if (cost := self.program.cost_of(chosen)) < self.cost:
            self.best, self.cost = chosen, cost
        self._progress = self._describe(self.best)

    def run(self) -> None:
        relaxation = None
        if len(self.program.options) > MANY_OPTIONS and not self._is_over():
            relaxation = relax(self.program, self._is_over)
        if relaxation:
            self._widen(relaxation)
        elif not self._is_over():
            self.bound = max(self.bound, self._improve(self.program))
        self._report()

    def _first(self) -> list[Option]:
        """A calendar that breaks as little as any can of what is fixed and pinned."""
        chosen = self._greedy(self.domains)
        if all(
            own.breach == domain[0].breach for own, domain in zip(chosen, self.domains, strict=True)
        ):
            return chosen
        bound = [
            n
            for n, domain in enumerate(self.domains)
            if domain[0].breach < self._no_dates[n].breach
        ]
        model = Model(Program(self.facts, [self.domains[n] for n in bound]))
        seconds = max(_LEAST_SECONDS_FOR_FIXED, self.control.seconds / 2)

        def should_stop() -> bool:
            return self.seconds > _LEAST_SECONDS_FOR_FIXED and self.control.should_stop()

        control = replace(self.control, seconds=seconds, should_stop=should_stop)
        values = model.minimise(model.breaches(), control, [chosen[n] for n in bound]).values
        settled = dict(zip(bound, model.chosen(values), strict=True)) if values else {}
        return self._greedy(
            [[settled[n]] if n in settled else m for n, m in enumerate(self.domains)]
        )

    def _greedy(self, domains: list[Options]) -> list[Option]:
        chosen = choose_greedily(self.facts, domains)
        return [own or none for own, none in zip(chosen, self._no_dates, strict=True)]

    def _widen(self, relaxation: Relaxation) -> None:
        """Search ever more options, the most promising first, until no other could help."""
        self.bound = max(self.bound, relaxation.bound)
        surcharges, size = relaxation.surcharges, _FIRST_OPTIONS_PER_GROUP * len(self.domains)
        ranked = sorted(surcharges, key=surcharges.__getitem__)
        while not self._is_over():
            spare = self.cost - 1 - relaxation.value + ROUNDING
            useful = [option for option in ranked if surcharges[option] <= spare]
            kept = {*useful[:size], *relaxation.used, *self.best}
            domains = [[o for o in domain if o in kept or not o.uses] for domain in self.domains]
            outside = [surcharges[o] for o in useful[size : size + 1]]
            proved = self._improve(Program(self.facts, domains), 0.4 if outside else 1)
            beyond = [relaxation._replace(value=relaxation.value + own).bound for own in outside]
            self.bound = max(self.bound, min([proved, self.cost, *beyond]))
            if not outside:
                break
            size *= _GROWTH

    def _improve(self, program: Program, share: float = 1) -> int:
        """Search for a share of the time that is left. Returns the bound within `program`."""
        model = Model(program)
        if self._colliding:
            model.cp.add(model.breaches() <= self._breach)

        def describe(_: int, values: Values) -> Progress[Any]:
            self._progress = self._describe(model.chosen(values))
            return self._progress

        seconds = share * (self.control.seconds - self.seconds)
        control = replace(self.control, seconds=seconds, on_progress=lambda _: self._report())
        answer = model.minimise(model.cost(), control, self.best, describe)
        self.stopped |= answer.stopped
        if answer.values:
            self._take(model.chosen(answer.values))
        return min(answer.bound, self.cost)

    def _describe(self, chosen: Options) -> Progress[Plan]:
        report = score(self.facts, plan := plan_of(chosen))
        return Progress("searching", hard=report.hard, cost=report.total, best=lambda: plan)

    def _report(self) -> None:
        fraction = min(1.0, self.seconds / max(1e-9, self.control.seconds))
        self.control.on_progress(replace(self._progress, fraction=fraction, seconds=self.seconds))

    def _is_over(self) -> bool:
        self._report()
        if self.cost <= self.bound:
            return True
        self.stopped |= self.control.should_stop()
        return self.stopped or (self.control.steps is None and self.seconds >= self.control.seconds)
