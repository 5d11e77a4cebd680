"""The smallest sets of fixed and pinned workshops that cannot all be held."""

from __future__ import annotations

import time
from collections import Counter, defaultdict
from collections.abc import Collection, Iterator

from scheduler_core.search.control import Control
from scheduler_core.workshops.engine.greedy import choose_greedily
from scheduler_core.workshops.engine.options import Limit, Option, capacity, options_of, price
from scheduler_core.workshops.engine.program import Program
from scheduler_core.workshops.problem.facts import Facts, Group

MOST_COLLISIONS = 20
# For proving that no smaller set collides. After it, a set still has no member to spare.
_SECONDS = 4.0
_ONE_STEP = Control(2.0, threads=1)
# Each group's options that keep its own hard rules, by its number.
Domains = dict[int, list[Option]]


def collisions(facts: Facts) -> Iterator[Group]:
    """Sets with no member in common, the smallest first."""
    groups = [g for g in facts.groups if any(own.fixed or own.pin for own in g)]
    domains = {n: [o for o in options_of(facts, g) if not o.breach] for n, g in enumerate(groups)}
    deadline = time.monotonic() + _SECONDS
    for _ in range(MOST_COLLISIONS):
        domains = _contested(facts, domains)
        if _fit(facts, domains, domains):
            return
        found = _smallest(facts, domains, deadline)
        yield tuple(workshop for number in sorted(found) for workshop in groups[number])
        domains = {number: domain for number, domain in domains.items() if number not in found}


def _hard_uses(facts: Facts, option: Option) -> Counter[Limit]:
    return Counter({u: n for u, n in option.uses.items() if price(facts, u) is None})


def _contested(facts: Facts, domains: Domains) -> Domains:
    """Without the groups that have an option whatever the others take."""
    while True:
        demand: Counter[Limit] = Counter()
        for domain in domains.values():
            most: Counter[Limit] = Counter()
            for option in domain:
                most |= _hard_uses(facts, option)
            demand.update(most)
        tight = {limit for limit, count in demand.items() if count > capacity(facts, limit)}
        kept = {n: m for n, m in domains.items() if not any(tight.isdisjoint(o.uses) for o in m)}
        if len(kept) == len(domains):
            return kept
        domains = kept


def _fit(facts: Facts, domains: Domains, numbers: Collection[int]) -> bool:
    own = {number: domains[number] for number in numbers}
    if all(choose_greedily(facts, list(own.values()))):
        return True
    return not _overflow(facts, own) and _left_out(facts, own, own) is not None


def _overflow(facts: Facts, domains: Domains) -> list[int]:
    """The fewest groups that pass one limit whichever options they take; none if none do."""
    forced: dict[Limit, list[tuple[int, int]]] = defaultdict(list)
    for number, domain in domains.items():
        if not domain:
            return [number]
        least = _hard_uses(facts, domain[0])
        for option in domain[1:]:
            least &= Counter(option.uses)
        for limit, count in least.items():
            forced[limit].append((-count, number))
    sets = []
    for limit, users in forced.items():
        spare, numbers = capacity(facts, limit), []
        for minus_count, number in sorted(users):
            numbers.append(number)
            if (spare := spare + minus_count) < 0:
                sets.append(numbers)
                break
    return min(sets, key=len, default=[])


def _smallest(facts: Facts, domains: Domains, deadline: float) -> Collection[int]:
    """A collision has a member in every set whose removal would end all collisions.

    So the smallest set that meets all such removals is a lower bound, or the answer if it collides.
    """
    best = _overflow(facts, domains)
    if 0 < len(best) <= 2:
        return best
    removals: list[list[int]] = []
    while time.monotonic() < deadline:
        candidate = _meeting_all(removals)
        if best and len(candidate) >= len(best):
            return best
        if (removal := _left_out(facts, domains, candidate)) is None:
            return _shrunk(facts, domains, candidate)
        if not removal:
            break
        removals.append(removal)
    return _shrunk(facts, domains, best or list(domains))


def _shrunk(facts: Facts, domains: Domains, numbers: list[int]) -> list[int]:
    """A colliding set less every member that it can spare, tried in ever smaller batches."""
    size = len(numbers)
    while size := size // 2:
        for batch in [numbers[first : first + size] for first in range(0, len(numbers), size)]:
            if not _fit(facts, domains, rest := [n for n in numbers if n not in batch]):
                numbers = rest
    return numbers


def _left_out(facts: Facts, domains: Domains, required: Collection[int]) -> list[int] | None:
    """The fewest groups to leave out so that the rest fit. None if the required ones do not."""
    from scheduler_core.workshops.engine.model import Model

    absent = {number: Option({}, 0, 1, {}) for number in domains if number not in required}
    wider = [[*domain, absent[n]] if n in absent else domain for n, domain in domains.items()]
    model = Model(Program(facts, wider))
    answer = model.minimise(model.breaches(), _ONE_STEP)
    if answer.status == "infeasible":
        return None
    chosen = model.chosen(answer.values) if answer.values else []
    return [number for number, option in absent.items() if option in chosen]


def _meeting_all(sets: list[list[int]]) -> list[int]:
    from ortools.sat.python.cp_model import CpModel

    from scheduler_core.search.exact import solve_exactly

    model = CpModel()
    taken = {number: model.new_bool_var("") for number in sorted({n for s in sets for n in s})}
    for own in sets:
        model.add_bool_or(taken[number] for number in own)
    model.minimize(sum(taken.values()))
    values = solve_exactly(model, _ONE_STEP, linearization_level=2).values
    return [number for number, own in taken.items() if not values or values[own.index]]
