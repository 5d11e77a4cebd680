"""The default method: rounds of annealing, fresh or reheated, on softened prices."""

from __future__ import annotations

import numpy as np

from scheduler_core.programme.engine.chain import Chain
from scheduler_core.programme.engine.snapshot import Snapshot

_LEVELS = 40
_MOST_STEPS_AT_ONCE = 3_000_000


def search(chain: Chain, start: Snapshot) -> None:
    lane = chain.lane
    chain.restart(start, chain.hard_price)
    chain.judge()
    knees = np.geomspace(10 * chain.smallest, chain.hard_price, 8)
    size = chain.model.papers
    _cool(chain, start, chain.hard_price, chain.largest, 10_000 * size)
    while lane.running:
        knee = lane.random.choice(knees)
        steps = 200_000 * size
        if chain.model.has_relatedness:
            knee, steps = chain.largest / 4, 100_000_000 * size
        _cool(chain, start, knee, min(knee, chain.largest), steps)


def _cool(chain: Chain, start: Snapshot, knee: float, hot: float, steps: int) -> int:
    """One round. It cools faster where the budget would end first."""
    lane, cold = chain.lane, chain.smallest / 5
    chain.restart(start, knee)
    done, first_fraction, progress = 0, lane.fraction, 0.0
    while progress < 1 and lane.running:
        chain.run(min(_MOST_STEPS_AT_ONCE, 1 + steps // _LEVELS), hot * (cold / hot) ** progress)
        spent = (lane.fraction - first_fraction) / max(1e-9, 1 - first_fraction)
        progress = max(
            (done := done + min(_MOST_STEPS_AT_ONCE, 1 + steps // _LEVELS)) / steps, spent
        )
        chain.judge()
    return chain.judge()
