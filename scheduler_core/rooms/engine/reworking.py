"""Annealing one region at a time.

A cooling of the whole venue must get every building and floor right at once. Here each gain is
kept, and a step costs the same in a venue of any size.
"""

from __future__ import annotations

import numpy as np

from scheduler_core.rooms.engine.areas import Areas
from scheduler_core.rooms.engine.bisection import dealt
from scheduler_core.rooms.engine.chain import Annealer, Chain, Found
from scheduler_core.rooms.engine.regions import Region

# Steps for each pair of a part and a stretch in one area.
_EFFORT = 60
# The range of an area's first temperature, as a share of that which would melt it.
_MILDEST, _WARMEST = 0.1, 0.4


def rework(chain: Chain, best: Found, hot: float, cold: float) -> None:
    """Until the budget ends. `hot` melts the whole venue, and a narrower area needs less."""
    thread, venue, random = chain.thread, chain.model, chain.thread.random
    areas, heat_of_a_way = Areas(venue), hot / (venue.round_trip.mean() or 1)
    while thread.running:
        picked = areas.pick(best.layout, random)
        region = Region(venue, best.layout, np.concatenate(picked))
        model = region.model
        # A step budget must run out even where nothing can move.
        thread.steps += len(venue.size)
        if not len(model.movable):
            continue
        annealer = Annealer(model, thread)
        before = annealer.load(region.layout)
        if len(picked) > 1:
            annealer.load(dealt(model, region.layout, len(picked[0]), random))
        heat = heat_of_a_way * venue.round_trip[np.ix_(picked[0], picked[0])].mean()
        heat *= _MILDEST * (_WARMEST / _MILDEST) ** random.random()
        steps = _EFFORT * len(model.movable) * model.open_stretches // len(picked)
        after = annealer.cool(steps, max(heat, cold), cold)
        if after.rank < before.rank:
            best = chain.load(region.put_back(after.layout))
