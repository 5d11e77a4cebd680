"""The weighted constraint problem as linear inequalities, one variable for each option."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from scheduler_core.workshops.engine.options import Limit, Options, capacity, price
from scheduler_core.workshops.problem.facts import Facts
from scheduler_core.workshops.problem.periods import dates_of


class Row(NamedTuple):
    """Σ count × variable ≤ most. A variable may be named more than once."""

    variables: list[int]
    counts: list[int]
    most: int


class Program:
    """Each group has a range of 0-1 variables, of which exactly one is 1.

    The variables after those count by how much a soft rule is broken, up to their `uppers`.
    """

    def __init__(self, facts: Facts, domains: Sequence[Options]) -> None:
        self.facts = facts
        self.options = [option for domain in domains for option in domain]
        self.costs = [option.cost for option in self.options]
        self.uppers = [1] * len(self.options)
        self.domains: list[range] = []
        for domain in domains:
            first = self.domains[-1].stop if self.domains else 0
            self.domains.append(range(first, first + len(domain)))
        self._users: dict[Limit, list[int]] = defaultdict(list)
        for number, option in enumerate(self.options):
            for limit in option.uses:
                self._users[limit].append(number)
        self.rows = [*self._rooms(), *self._weeks_and_blackouts(), *self._pairs()]

    def _new_variable(self, cost: int, upper: int) -> int:
        self.costs.append(cost)
        self.uppers.append(upper)
        return len(self.costs) - 1

    def _rooms(self) -> Iterator[Row]:
        """A half day needs no row where the next or the last one has all its users too."""
        limits = sorted((u for u in self._users if u.kind == "room"), key=lambda u: (u.room, u))
        sets = [set(), *(set(self._users[limit]) for limit in limits), set()]
        for before, own, after in zip(sets, sets[1:], sets[2:], strict=False):
            if len(own) > 1 and not own <= after and not own < before:
                yield Row(sorted(own), [1] * len(own), 1)

    def _weeks_and_blackouts(self) -> Iterator[Row]:
        for limit, users in self._users.items():
            if limit.kind == "room":
                continue
            counts = [self.options[number].uses[limit] for number in users]
            most, each = capacity(self.facts, limit), price(self.facts, limit)
            if each is None:
                yield Row(users, counts, most)
            else:
                excess = self._new_variable(each, min(sum(counts), len(self.facts.workshops)))
                yield Row([*users, excess], [*counts, -1], most)

    def _pairs(self) -> Iterator[Row]:
        paired = {i for pair in self.facts.pairs for i in (pair.workshop, pair.other)}
        weeks: dict[str, dict[int, list[int]]] = {i: defaultdict(list) for i in paired}
        for number, option in enumerate(self.options):
            for i in paired.intersection(option.bookings):
                for week in dates_of(option.bookings[i].dates).weeks:
                    weeks[i][week].append(number)
        for pair in self.facts.pairs:
            one, other = weeks[pair.workshop], weeks[pair.other]
            if shared := sorted(one.keys() & other.keys()):
                together = self._new_variable(self.facts.cost(f"apart {pair.strength}"), 1)
                for week in shared:
                    both = [*one[week], *other[week]]
                    yield Row([*both, together], [1] * len(both) + [-1], 1)

    def values_for(self, chosen: Options) -> list[int]:
        """Every variable's value where these options are taken."""
        taken = set(chosen)
        values = [int(option in taken) for option in self.options]
        values += [0] * (len(self.costs) - len(values))
        for variables, counts, most in self.rows:
            if counts[-1] < 0:
                load = sum(values[v] * n for v, n in zip(variables[:-1], counts, strict=False))
                values[variables[-1]] = max(values[variables[-1]], load - most)
        return values

    def cost_of(self, chosen: Options) -> int:
        return sum(v * cost for v, cost in zip(self.values_for(chosen), self.costs, strict=True))
