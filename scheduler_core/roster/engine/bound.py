"""What no roster can avoid. A search that gets there stops."""

from __future__ import annotations

from bisect import bisect_right, insort

import numpy as np

from scheduler_core.roster.engine.model import Model


def fewest_open(model: Model) -> int:
    """Exact where nothing is pinned: at each crowded moment, drop the places that end last."""
    dropped, ends = 0, list[int]()
    starts, stops = model.start[model.job].tolist(), model.end[model.job].tolist()
    for start, end in zip(starts, stops, strict=True):
        del ends[: bisect_right(ends, start)]
        insort(ends, end)
        if len(ends) > len(model.most):
            ends.pop()
            dropped += 1
    return dropped


def least_cost(model: Model, full: bool) -> int:
    """In the model's prices. `full` says that every place is filled."""
    cost = model.cover_price * int(np.maximum(0, -model.row_spare).sum())
    needed, people = np.diff(model.place_from), len(model.most)
    # A job can grant only as many people's wishes as it has places.
    asked: dict[int, dict[int, int]] = {}
    for wish in np.flatnonzero(model.wish_kind < 0):
        own, person = asked.setdefault(model.wish_job[wish], {}), model.wish_person[wish]
        own[person] = own.get(person, 0) + int(model.wish_price[wish])
    if not full:
        return cost + sum(
            sum(sorted(own.values(), reverse=True)[needed[job] :]) for job, own in asked.items()
        )
    cost += model.over_price * max(0, len(model.job) - int(model.most.sum()))
    for job, count in enumerate(needed):
        away, lacks = (
            np.unpackbits(bits.view(np.uint8), bitorder="little")[:people].astype(np.int64)
            for bits in (model.away[job], model.lacks[model.pool_of[job]])
        )
        prices = model.away_price * away + model.tag_price * lacks
        for person, price in asked.get(job, {}).items():
            prices[person] -= price
            cost += price
        cost += int(np.sort(prices)[:count].sum())
    return cost
