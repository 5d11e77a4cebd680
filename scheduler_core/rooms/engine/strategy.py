"""How a chain spends its budget: find a legal layout, find the temperatures, then improve."""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import partial

import numpy as np

from scheduler_core.rooms.engine.annealer import Chain, Found
from scheduler_core.rooms.engine.crossover import crossover
from scheduler_core.rooms.engine.encoding import Layout
from scheduler_core.rooms.engine.params import PARAMS, Cooling
from scheduler_core.rooms.engine.symmetry import aligned_with, mirrors


def search(chain: Chain, start: Layout) -> None:
    found = chain.load(start)
    if len(chain.model.movable):
        found = make_legal(chain, found)
        cooling = _calibrate(chain)
        if chain.encoding.replan:
            _replan(chain, found, cooling)
        elif chain.swaps_only:
            _evolve(chain, cooling)
        else:
            _anneal_shared_rooms(chain, cooling)


def restart(chain: Chain, start: Layout) -> None:
    """Repeat annealing runs with no crossover, which could separate parts that share a room."""
    chain.load(start)
    if len(chain.model.movable):
        cooling = _calibrate(chain)
        while chain.thread.running:
            chain.cool(_length(chain, cooling, PARAMS.restart_runs), cooling.hot, cooling.cold)


def make_legal(chain: Chain, found: Found, until: float = PARAMS.repair_until) -> Found:
    """Minimise the excess first, so that there is soon a plan to show.

    It begins as a descent, which disturbs little, and heats up for as long as that fails.
    """
    thread, state = chain.thread, chain.state
    penalty = PARAMS.repair_penalty * (np.ptp(state.room_cost) + _other_prices(chain))
    rounds = 0
    while state.best_excess and thread.running and thread.fraction < until:
        if rounds < PARAMS.repair_heating_rounds:
            share = PARAMS.repair_temperature * PARAMS.repair_heating**rounds
        else:
            share = 1 / PARAMS.repair_divisors[rounds % len(PARAMS.repair_divisors)]
        chain.run(PARAMS.repair_steps_per_part * len(state.stretch), share * penalty, penalty)
        found, rounds = chain.offer(), rounds + 1
    return found


def _other_prices(chain: Chain) -> float:
    """The most that moving a part can cost beside its walk."""
    return chain.model.room_price + chain.model.most_apart + 1


def _calibrate(chain: Chain) -> Cooling:
    """Convert the fractions of a `Cooling` to temperatures, by measuring one quick cooling."""
    state, stretches = chain.state, chain.model.open_stretches
    top = float(np.ptp(state.room_cost, axis=1).max()) + _other_prices(chain)
    lowest = max(top / PARAMS.calibration_bottom_divisor, PARAMS.lowest_temperature)
    levels = np.geomspace(lowest, PARAMS.calibration_top * top, PARAMS.calibration_levels)
    steps = min(PARAMS.calibration_effort * (len(state.stretch) + stretches), PARAMS.longest_sample)
    allowed = stretches / PARAMS.calibration_stretches_per_excess
    costs = np.zeros(len(levels))
    for level in reversed(range(len(levels))):
        for _ in range(PARAMS.calibration_samples * chain.thread.running):
            chain.hold(steps, levels[level], allowed)
            costs[level] += state.cost
    chain.offer()
    rising = np.maximum.accumulate(costs)
    below = (rising - rising[0]) / max(1.0, rising[-1] - rising[0])
    shares = PARAMS.swapping if chain.swaps_only else PARAMS.sharing
    hot, warm, mild, cold = levels[np.minimum(np.searchsorted(below, shares[:4]), len(levels) - 1)]
    return Cooling(hot, warm, mild, min(cold, mild / PARAMS.least_cooling_ratio), shares.effort)


def _budget(chain: Chain) -> float:
    """The steps of the whole search, at the pace so far."""
    return chain.thread.steps / max(chain.thread.fraction, 1e-9)


def _effort(chain: Chain, cooling: Cooling) -> int:
    return cooling.effort * len(chain.model.movable) * chain.model.open_stretches


def _length(chain: Chain, cooling: Cooling, coolings: int = PARAMS.population_runs) -> int:
    """The steps of one cooling. A large problem gets fewer coolings, as short ones are no use."""
    affordable = max(
        _budget(chain) / coolings, PARAMS.least_steps_per_part * len(chain.model.movable)
    )
    return max(PARAMS.shortest_run, int(min(_effort(chain, cooling), affordable)))


def _anneal_shared_rooms(chain: Chain, cooling: Cooling) -> None:
    """Anneal the whole venue, and then, if it is large, one region at a time."""
    # SciPy is slow to import, and the first legal plan should not wait for it.
    from scheduler_core.rooms.engine.areas import MOST_ROOMS
    from scheduler_core.rooms.engine.bisection import bisected
    from scheduler_core.rooms.engine.region_search import anneal_regions

    thread, cold = chain.thread, max(cooling.cold, cooling.mild / PARAMS.greatest_cooling_ratio)
    share = PARAMS.whole_venue_share if len(chain.model.room_size) > MOST_ROOMS else 1
    until = 1 - (1 - share) * (1 - thread.fraction)

    def by_bisection() -> Layout:
        return bisected(chain.model, chain.layout, thread.random)

    if _budget(chain) > _effort(chain, cooling):
        _evolve(chain, cooling, until, by_bisection)
    elif thread.running:
        chain.load(by_bisection())
        found = chain.cool(math.ceil(share * _budget(chain)), cooling.mild, cold)
        make_legal(chain, found, (1 + until) / 2)
    if share < 1 and thread.running and thread.best:
        anneal_regions(chain, chain.load(thread.best.saved[0]), cooling.hot, cold)


def _reheat(chain: Chain, layout: Layout, cooling: Cooling) -> Found:
    chain.load(layout)
    temperature = cooling.mild * (cooling.warm / cooling.mild) ** chain.thread.random.random()
    return chain.cool(_length(chain, cooling), temperature, cooling.cold)


def _replan(chain: Chain, best: Found, cooling: Cooling) -> None:
    """Planning again: reheat the best layout so far until the budget ends."""
    while chain.thread.running:
        best = min(_reheat(chain, best.layout, cooling), best, key=lambda own: own.rank)


def _evolve(
    chain: Chain, cooling: Cooling, until: float = 1, construct: Callable[[], Layout] | None = None
) -> None:
    """A memetic search: cross and reheat layouts, and restart when they stop improving.

    Every other new layout comes from `construct`, and the rest start at random.
    """
    thread, align = chain.thread, partial(aligned_with, chain.model, mirrors(chain.model))

    def running() -> bool:
        return thread.running and thread.fraction < until

    while running():
        runs = _budget(chain) / _length(chain, cooling)
        size = int(np.clip(runs / PARAMS.runs_per_member, 2, PARAMS.largest_population))
        population: list[Found] = []
        while running() and len(population) < size:
            if construct and len(population) % 2 == 0:
                population.append(_reheat(chain, construct(), cooling))
            else:
                chain.run(
                    PARAMS.shuffle_steps_per_part * len(chain.model.size),
                    PARAMS.shuffle_temperature * cooling.hot,
                    PARAMS.shuffle_penalty * cooling.hot,
                )
                chain.load(chain.layout)
                population.append(chain.cool(_length(chain, cooling), cooling.hot, cooling.cold))
        wide, narrow = PARAMS.wide_niche, PARAMS.narrow_niche
        for niche in (wide, narrow) if chain.swaps_only else (narrow,):
            stale = 0
            while running() and stale < PARAMS.patience * size:
                one, other = (
                    population[n].layout for n in thread.random.choice(size, 2, replace=False)
                )
                crossed = crossover(chain.model, one, align(other, one), thread.random)
                child = _reheat(chain, crossed, cooling)
                aligned = [align(own.layout, child.layout) for own in population]
                stale = 0 if _admit(population, child, aligned, niche) else stale + 1


def _admit(population: list[Found], child: Found, aligned: list[Layout], niche: float) -> bool:
    """The child replaces a layout that is much like it, or else the worst, if it is better."""
    distances = [np.mean(own.stretch != child.layout.stretch) for own in aligned]
    rival = int(np.argmin(distances))
    if distances[rival] > niche:
        rival = max(range(len(population)), key=lambda number: population[number].rank)
    if better := child.rank < population[rival].rank:
        population[rival] = child
    return better
