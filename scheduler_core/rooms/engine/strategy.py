"""How a chain spends its budget: find a legal layout, find the temperatures, then improve."""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import numpy as np

from scheduler_core.rooms.engine.chain import Chain, Found
from scheduler_core.rooms.engine.crossover import crossover
from scheduler_core.rooms.engine.encoding import Layout
from scheduler_core.rooms.engine.symmetry import facing, mirrors


class Recipe(NamedTuple):
    """A temperature is named by the share of the cost's whole fall that still lies below it.

    New layouts cool from `hot`, and children from between `warm` and `mild`. A cooling takes
    `effort` steps for each pair of a part and a stretch, if the budget allows.
    """

    hot: float
    warm: float
    mild: float
    cold: float
    effort: int


# With whole rooms to swap, nothing settles while it is hot, and each move taken is dear. A child
# that is reheated mildly keeps what its parents share, and a warm one finds new valleys.
SWAPPING = Recipe(0.5, 0.24, 0.015, 0.005, 20)
SHARING = Recipe(0.85, 0.3, 0.1, 0.004, 200)
_LARGEST_POOL = 20
# Layouts are alike where at most this share of their parts lie elsewhere. A pool first keeps its
# members far apart, so that a narrow valley is not crowded out, and then lets them close in.
_WIDE_NICHE, _NARROW_NICHE = 0.55, 0.2
_LEAST_COOLINGS = 24
# A pool is given up after this many fruitless children for each member.
_PATIENCE = 3
_RUNGS = 48
# The share of the remaining budget in which a large venue is annealed whole.
_WHOLE = 0.3


def search(chain: Chain, start: Layout) -> None:
    found = chain.load(start)
    if len(chain.model.movable):
        found = make_legal(chain, found)
        heat = _temperatures(chain)
        if chain.encoding.replan:
            _adjust(chain, found, heat)
        elif chain.swaps_only:
            _breed(chain, heat)
        else:
            _share_rooms(chain, heat)


def restart(chain: Chain, start: Layout) -> None:
    """Independent coolings, which never part what the chain's moves keep together."""
    chain.load(start)
    if len(chain.model.movable):
        heat = _temperatures(chain)
        while chain.thread.running:
            chain.cool(_length(chain, heat, 4), heat.hot, heat.cold)


def make_legal(chain: Chain, found: Found, until: float = 0.3) -> Found:
    """Put excess before all else, so that there is soon a plan to show.

    It begins as a descent, which disturbs little, and heats up for as long as that fails.
    """
    thread, state = chain.thread, chain.state
    penalty = 1e3 * (np.ptp(state.pull) + chain.model.room_price + 1)
    rounds = 0
    while state.best_excess and thread.running and thread.fraction < until:
        share = 1e-6 * 1.5**rounds if rounds < 30 else 1 / (3 + rounds % 8)
        chain.run(10 * len(state.stretch), share * penalty, penalty)
        found, rounds = chain.offer(), rounds + 1
    return found


def _temperatures(chain: Chain) -> Recipe:
    """The recipe with temperatures for its shares, found by one quick cooling from chaos."""
    state, stretches = chain.state, chain.model.open_stretches
    top = float(np.ptp(state.pull, axis=1).max()) + chain.model.room_price + 1
    ladder = np.geomspace(max(top / 20_000, 0.1), 2 * top, _RUNGS)
    costs = np.zeros(_RUNGS)
    for rung in reversed(range(_RUNGS)):
        for _ in range(4 * chain.thread.running):
            chain.hold(
                min(10 * (len(state.stretch) + stretches), 5_000), ladder[rung], stretches / 20
            )
            costs[rung] += state.cost
    chain.offer()
    rising = np.maximum.accumulate(costs)
    below = (rising - rising[0]) / max(1.0, rising[-1] - rising[0])
    recipe = SWAPPING if chain.swaps_only else SHARING
    hot, warm, mild, cold = ladder[np.minimum(np.searchsorted(below, recipe[:4]), _RUNGS - 1)]
    return Recipe(hot, warm, mild, min(cold, mild / 2), recipe.effort)


def _budget(chain: Chain) -> float:
    """The steps of the whole search, at the pace so far."""
    return chain.thread.steps / max(chain.thread.fraction, 1e-9)


def _effort(chain: Chain, heat: Recipe) -> int:
    return heat.effort * len(chain.model.movable) * chain.model.open_stretches


def _length(chain: Chain, heat: Recipe, coolings: int = _LEAST_COOLINGS) -> int:
    """The steps of one cooling. A large problem gets fewer coolings, as short ones are no use."""
    affordable = max(_budget(chain) / coolings, 4_000 * len(chain.model.movable))
    return max(600, int(min(_effort(chain, heat), affordable)))


def _share_rooms(chain: Chain, heat: Recipe) -> None:
    """Anneal the whole venue, and then, if it is large, one region at a time."""
    # SciPy is slow to import, and the first legal plan should not wait for it.
    from scheduler_core.rooms.engine.areas import MOST_ROOMS
    from scheduler_core.rooms.engine.bisection import bisected
    from scheduler_core.rooms.engine.reworking import rework

    thread, cold = chain.thread, max(heat.cold, heat.mild / 10)
    share = _WHOLE if len(chain.model.room_size) > MOST_ROOMS else 1
    until = 1 - (1 - share) * (1 - thread.fraction)

    def shaped() -> Layout:
        return bisected(chain.model, chain.layout, thread.random)

    if _budget(chain) > _effort(chain, heat):
        _breed(chain, heat, until, shaped)
    elif thread.running:
        chain.load(shaped())
        found = chain.cool(math.ceil(share * _budget(chain)), heat.mild, cold)
        make_legal(chain, found, (1 + until) / 2)
    if share < 1 and thread.running and thread.best:
        rework(chain, chain.load(thread.best.saved[0]), heat.hot, cold)


def _reheat(chain: Chain, layout: Layout, heat: Recipe) -> Found:
    chain.load(layout)
    temperature = heat.mild * (heat.warm / heat.mild) ** chain.thread.random.random()
    return chain.cool(_length(chain, heat), temperature, heat.cold)


def _adjust(chain: Chain, best: Found, heat: Recipe) -> None:
    """Planning again: reheat the best so far, again and again."""
    while chain.thread.running:
        best = min(_reheat(chain, best.layout, heat), best, key=lambda own: own.rank)


def _breed(
    chain: Chain, heat: Recipe, until: float = 1, shaped: Callable[[], Layout] | None = None
) -> None:
    """Cross and reheat the best layouts. When they stop improving, begin with new ones.

    Every other new one starts as `shaped` makes it, and the rest from chaos.
    """
    thread, turn = chain.thread, partial(facing, chain.model, mirrors(chain.model))

    def running() -> bool:
        return thread.running and thread.fraction < until

    while running():
        size = int(np.clip(_budget(chain) / _length(chain, heat) / 6, 2, _LARGEST_POOL))
        pool: list[Found] = []
        while running() and len(pool) < size:
            if shaped and len(pool) % 2 == 0:
                pool.append(_reheat(chain, shaped(), heat))
            else:
                chain.run(20 * len(chain.model.size), 4 * heat.hot, 20 * heat.hot)
                chain.load(chain.layout)
                pool.append(chain.cool(_length(chain, heat), heat.hot, heat.cold))
        for niche in (_WIDE_NICHE, _NARROW_NICHE) if chain.swaps_only else (_NARROW_NICHE,):
            stale = 0
            while running() and stale < _PATIENCE * size:
                one, other = (pool[n].layout for n in thread.random.choice(size, 2, replace=False))
                crossed = crossover(chain.model, one, turn(other, one), thread.random)
                child = _reheat(chain, crossed, heat)
                turned = [turn(own.layout, child.layout) for own in pool]
                stale = 0 if _admit(pool, child, turned, niche) else stale + 1


def _admit(pool: list[Found], child: Found, turned: list[Layout], niche: float) -> bool:
    """The child replaces a layout that is much like it, or else the worst, if it is better."""
    unlike = [np.mean(own.stretch != child.layout.stretch) for own in turned]
    rival = int(np.argmin(unlike))
    if unlike[rival] > niche:
        rival = max(range(len(pool)), key=lambda number: pool[number].rank)
    if better := child.rank < pool[rival].rank:
        pool[rival] = child
    return better
