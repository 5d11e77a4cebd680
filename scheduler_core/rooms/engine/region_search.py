"""Annealing one region at a time.

A cooling of the whole venue must get every building and floor right at once. Here each gain is
kept, and a step costs the same in a venue of any size.
"""

from __future__ import annotations

import numpy as np

from scheduler_core.rooms.engine.annealer import Annealer, Chain, Found
from scheduler_core.rooms.engine.areas import Areas
from scheduler_core.rooms.engine.bisection import split_between_areas
from scheduler_core.rooms.engine.params import PARAMS
from scheduler_core.rooms.engine.regions import Region


def anneal_regions(chain: Chain, best: Found, hot: float, cold: float) -> None:
    """Anneal random regions until the budget ends, and keep each improvement.

    `hot` suits the whole venue, and is scaled down by the mean distance within a region.
    """
    thread, venue, random = chain.thread, chain.model, chain.thread.random
    areas, heat_per_distance = Areas(venue), hot / (venue.round_trip.mean() or 1)
    mildest, warmest = PARAMS.region_mildest, PARAMS.region_warmest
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
            annealer.load(split_between_areas(model, region.layout, len(picked[0]), random))
        heat = heat_per_distance * venue.round_trip[np.ix_(picked[0], picked[0])].mean()
        heat *= mildest * (warmest / mildest) ** random.random()
        steps = PARAMS.region_effort * len(model.movable) * model.open_stretches // len(picked)
        after = annealer.cool(steps, max(heat, cold), cold)
        if after.rank < before.rank:
            best = chain.load(region.put_back(after.layout))
