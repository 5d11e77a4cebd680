"""A first calendar, made at once: the answer if the search has no time to find a better one."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence

from scheduler_core.workshops.engine.options import Limit, Option, Options, capacity, price
from scheduler_core.workshops.problem.facts import Facts


def choose_greedily(facts: Facts, domains: Sequence[Options]) -> list[Option | None]:
    """The cheapest free option of each group, or None. Those with the most to lose go first."""
    used: Counter[Limit] = Counter()
    chosen: list[Option | None] = [None] * len(domains)

    def rank(option: Option) -> tuple[int, int] | None:
        cost = option.cost
        for limit, count in option.uses.items():
            if (over := min(count, used[limit] + count - capacity(facts, limit))) > 0:
                if (each := price(facts, limit)) is None:
                    return None
                cost += each * over
        return option.breach, cost

    def regret(number: int) -> tuple[int, int, int]:
        if len(domains[number]) < 2:
            return -(1 << 62), 0, 0
        best, *others = domains[number]
        dates = [own.dates for own in best.bookings.values()]
        elsewhen = (o for o in others if [own.dates for own in o.bookings.values()] != dates)
        second = next(elsewhen, others[-1])
        return best.breach - second.breach, best.cost - second.cost, len(others)

    for number in sorted(range(len(domains)), key=regret):
        lowest = None
        for option in domains[number]:
            if lowest and (option.breach, option.cost) >= lowest:
                break
            if (own := rank(option)) and (lowest is None or own < lowest):
                lowest, chosen[number] = own, option
        if taken := chosen[number]:
            used.update(taken.uses)
    return chosen
