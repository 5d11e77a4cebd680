"""How a chain spends its budget: find a legal layout, find the temperatures, then breed."""

from __future__ import annotations

import numpy as np

from scheduler_core.rooms.engine.anneal import swap_rooms
from scheduler_core.rooms.engine.chain import Chain, Found
from scheduler_core.rooms.engine.crossover import crossover
from scheduler_core.rooms.engine.encoding import Layout

HOT, WARM, COLD = 0.5, 0.2, 0.01
SWAP, MOVE = 100, 1000
POP, COOLINGS = 16, 8
PATIENCE = 3
SPREAD = 1.4
DEBUG = False


def search(chain: Chain, start: Layout) -> None:
    found = chain.load(start)
    if not len(chain.model.movable):
        return
    found = make_legal(chain, found)
    hot, warm, cold = _temperatures(chain)
    if chain.encoding.replan:
        _adjust(chain, found, warm, cold)
    else:
        _breed(chain, hot, warm, cold)


def restart(chain: Chain, start: Layout) -> None:
    """Independent coolings, which never part what the chain's moves keep together."""
    chain.load(start)
    if len(chain.model.movable):
        hot, _, cold = _temperatures(chain)
        while chain.lane.running:
            chain.cool(_length(chain, COOLINGS), hot, cold)


def make_legal(chain: Chain, found: Found, until: float = 0.3) -> Found:
    """Search on excess alone, so that there is soon a plan to show."""
    lane, state = chain.lane, chain.state
    huge = 1e3 * (np.ptp(state.pull) + chain.model.room_price + 1)
    steps, rounds = 20 * len(state.stretch), 0
    while state.best_excess and lane.running and lane.fraction < until:
        # Excess is now and then let rise, to leave a dead end.
        chain.run(steps, huge, huge * (3 + rounds % 8))
        found, rounds = chain.offer(), rounds + 1
    return found


def _temperatures(chain: Chain) -> tuple[float, ...]:
    """Cool quickly from chaos, and note where the cost has made given shares of its fall."""
    state, lane = chain.state, chain.lane
    top = float(np.ptp(state.pull, axis=1).max()) + chain.model.room_price + 1
    ladder = np.geomspace(2 * top, max(top / 20_000, 0.1), 48)
    steps = 10 * (len(state.stretch) + chain.model.open_stretches)
    costs = np.zeros(len(ladder))
    for rung, temperature in enumerate(ladder):
        for _ in range(4 * lane.running):
            chain.hold(steps, temperature, 0.05 * chain.model.open_stretches)
            costs[rung] += state.cost
    chain.offer()
    # The most that the cost will still be, from each rung on.
    ceiling = np.maximum.accumulate(costs[::-1])
    left = (ceiling - ceiling[0]) / max(1.0, ceiling[-1] - ceiling[0])
    hot, warm, cold = (ladder[::-1][min(np.searchsorted(left, s), 47)] for s in (HOT, WARM, COLD))
    if DEBUG:
        print(hot, warm, cold, top, lane.fraction)
    return hot, warm, min(cold, warm / 2)


def _length(chain: Chain, coolings: int) -> int:
    """The steps of one cooling: what the problem's size asks for, if the budget has room."""
    lane, parts = chain.lane, len(chain.model.movable)
    wanted = (SWAP if chain.move is swap_rooms else MOVE) * parts * chain.model.open_stretches
    budget = lane.steps / max(lane.fraction, 1e-9)
    return max(600, int(min(wanted, budget / coolings)))


def _adjust(chain: Chain, best: Found, warm: float, cold: float) -> None:
    """Planning again: reheat the best so far, by a little or a lot."""
    while chain.lane.running:
        chain.load(best.layout)
        found = chain.cool(_length(chain, 16), warm * chain.lane.random.uniform(0.3, 1), cold / 4)
        best = min(found, best, key=lambda own: own.rank)


def _breed(chain: Chain, hot: float, warm: float, cold: float) -> None:
    """Cross and reheat the best layouts. When they stop improving, begin with new ones."""
    lane = chain.lane
    while lane.running:
        size = int(np.clip(POP * _length(chain, 1 + 8 * POP) / _length(chain, 1), 2, POP))
        pool: list[Found] = []
        stale = 0
        while lane.running and stale < PATIENCE * size:
            steps = _length(chain, COOLINGS)
            if len(pool) < size:
                chain.run(steps // 100, 4 * hot, 16 * hot)
                chain.load(Layout(chain.state.stretch.copy(), chain.state.length.copy()))
                pool.append(chain.cool(steps, hot, cold))
                if DEBUG:
                    print("new", pool[-1].rank, steps)
                continue
            one, other = lane.random.choice(size, 2, replace=False)
            chain.load(crossover(chain.model, pool[one].layout, pool[other].layout, lane.random))
            child = chain.cool(steps, warm * SPREAD ** lane.random.uniform(-1, 0.3), cold)
            if DEBUG:
                print("child", child.rank, pool[one].cost, pool[other].cost)
            stale = 0 if _admit(pool, child) else stale + 1


def _admit(pool: list[Found], child: Found) -> bool:
    """The child replaces a layout that is much like it, or else the worst, if it is better."""
    unlike = [np.mean(own.layout.stretch != child.layout.stretch) for own in pool]
    rival = int(np.argmin(unlike))
    if unlike[rival] > 0.2:
        rival = max(range(len(pool)), key=lambda number: pool[number].rank)
    if better := child.rank < pool[rival].rank:
        pool[rival] = child
    return better
