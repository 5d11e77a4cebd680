"""Data that is missing, too much, or named wrongly."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from scheduler_core.findings import Finding, Subject, about, listed
from scheduler_core.messages import Message
from scheduler_core.rooms.problem.facts import Facts
from scheduler_core.rooms.rules import WALK

# The search keeps a table of parts by rooms on each thread.
MOST_PARTS = 10_000
MOST_ROOMS = 2_000
# The kernels add whole numbers as floats, which is exact well beyond this.
LARGEST_COST = 2**50


def unusable(facts: Facts) -> Iterator[Finding]:
    """What makes the other checks pointless."""
    if not facts.clusters:
        yield _error("no clusters", Message("There are no clusters to place."), "clusters")
    if not facts.rooms:
        yield _error("no rooms", Message("There are no rooms."), "rooms")
    parts = sum(map(facts.rooms_needed, facts.clusters.values()))
    if parts > MOST_PARTS or len(facts.rooms) > MOST_ROOMS:
        message = Message(
            "A room plan takes at most %(clusters)s clusters and %(rooms)s rooms.",
            clusters=f"{MOST_PARTS:,}",
            rooms=f"{MOST_ROOMS:,}",
        )
        yield _error("too large", message, "clusters")
    elif facts.rooms and _dearest_walk(facts) > LARGEST_COST:
        message = Message("The weights and distances are too large. Use a larger unit for them.")
        yield _error("too large", message, "relatedness")


def _dearest_walk(facts: Facts) -> float:
    weight = sum(
        row.weight
        * facts.rooms_needed(facts.clusters[row.source])
        * facts.rooms_needed(facts.clusters[row.target])
        for row in facts.related
    )
    return weight * facts.distances.max() * facts.scale * WALK.weight(facts.settings.weights)


def _error(kind: str, message: Message, page: str) -> Finding:
    return Finding(kind, "error", message, subjects=(Subject(page, ""),))


def unknown_names(facts: Facts) -> Iterator[Finding]:
    problem, advice = facts.problem, Message("Correct the spelling, or add them.")
    named = (name for row in problem.relatedness for name in (row.source, row.target))
    if names := [name for name in dict.fromkeys(named) if name not in facts.clusters]:
        message = Message(
            "Relatedness names clusters that are not listed: %(names)s.", names=listed(names)
        )
        yield Finding("unknown cluster", "warning", message, advice, (Subject("relatedness", ""),))
    named = (name for row in problem.distances for name in (row.name, *row.to))
    if names := [name for name in dict.fromkeys(named) if name not in facts.rooms]:
        message = Message(
            "Distances name rooms that are not listed: %(names)s.", names=listed(names)
        )
        yield Finding("unknown room", "warning", message, advice, (Subject("rooms", ""),))
    for name, cluster in facts.clusters.items():
        for room in (pin.room for pin in cluster.pinned if pin.room not in facts.rooms):
            message = Message(
                "“%(name)s” is pinned to %(room)s, which is not listed.", name=name, room=room
            )
            yield Finding("pin", "error", message, subjects=about("cluster", [name]))
    if not facts.related:
        message = Message(
            "No two clusters are related at level %(level)s or more, so any legal plan will do.",
            level=facts.settings.related_from,
        )
        yield Finding("unrelated", "warning", message, subjects=(Subject("relatedness", ""),))


def unknown_distances(facts: Facts) -> Iterator[Finding]:
    unknown = np.isnan(facts.given) & np.isnan(facts.measured)
    if unknown.any():
        counts = dict(zip(facts.rooms, unknown.sum(axis=1), strict=True))
        names = [name for name, count in counts.items() if count == max(counts.values())]
        message = Message(
            "Pairs of rooms with no distance: %(count)s, most of them with %(names)s.",
            count=int(unknown.sum()) // 2,
            names=listed(names),
        )
        advice = Message("They count as the longest way. Give distances, or the rooms' positions.")
        yield Finding("no distance", "warning", message, advice, about("room", names))
