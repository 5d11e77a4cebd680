"""A cost below which no legal plan can go."""

from __future__ import annotations

import numpy as np

from scheduler_core.rooms.problem.facts import Facts
from scheduler_core.rooms.rules import ROOMS_USED, WALK


def lower_bound(facts: Facts) -> int:
    """Related clusters that cannot share a room walk at least the shortest way between two rooms,
    and the sessions fill a least number of rooms.
    """
    apart = 0
    for row in facts.related:
        one, other = facts.clusters[row.source], facts.clusters[row.target]
        if one.sessions + other.sessions > facts.blocks or abs(one.size - other.size) > 1:
            mine, theirs = facts.rooms_needed(one), facts.rooms_needed(other)
            # Parts of split clusters may still pair off in rooms.
            pairs = mine * theirs - (min(mine, theirs) if mine * theirs > 1 else 0)
            apart += pairs * round(row.weight * facts.weight_scale)
    ways = facts.distances[~np.eye(len(facts.rooms), dtype=bool)]
    shortest = round(ways.min() * facts.distance_scale) if ways.size else 0
    rooms = -(-sum(cluster.sessions for cluster in facts.clusters.values()) // facts.blocks)
    weights = facts.settings.weights
    return (
        WALK.weight(weights) * apart * shortest + ROOMS_USED.weight(weights) * rooms * facts.scale
    )
