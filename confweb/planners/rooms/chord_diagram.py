"""Which related clusters are far apart: rooms round a circle, and a chord for each walk."""

from __future__ import annotations

import math
from collections import defaultdict
from typing import NamedTuple

import numpy as np

from scheduler_core.rooms.rules import Pair, Schedule

RADIUS = 250
_MOST_CHORDS = 400
# Long chords cross each other, so more than this many are unreadable.
_MOST_FAR_CHORDS = 50
_MOST_LABELS = 110
_MOST_ROOMS_TO_REORDER = 300


class RoomNode(NamedTuple):
    """A room on the circle, at `angle` degrees clockwise from the right. Numbers are SVG text."""

    name: str
    angle: str
    flipped: bool
    labelled: bool


class Chord(NamedTuple):
    """`grade` is "near", "middling" or "far"."""

    path: str
    width: str
    grade: str
    distance: float
    pairs: list[Pair]


class ChordDiagram(NamedTuple):
    """A walk is near up to `near`, and far beyond `far`."""

    stops: list[RoomNode]
    chords: list[Chord]
    near: float
    far: float
    left_out: int


def draw(schedule: Schedule) -> ChordDiagram:
    facts = schedule.facts
    if len(facts.rooms) < 2:
        return ChordDiagram([], [], 0, 0, 0)
    ways = (facts.distances + facts.distances.T) / 2
    angles = _angles(ways)
    # Near is among the nearest tenth of all pairs of rooms; far is beyond the nearer half.
    near, far = np.quantile(ways[np.triu_indices(len(ways), 1)], (0.1, 0.5), method="lower")
    between = defaultdict(list)
    for pair in schedule.pairs:
        ends = sorted(facts.room_number[part.room] for part in (pair.one, pair.other))
        between[ends[0], ends[1]].append(pair)
    shown = sorted(between, key=lambda ends: ways[ends])[-_MOST_CHORDS:]
    if sum(ways[own] > far for own in shown) > _MOST_FAR_CHORDS:
        shown = shown[-_MOST_FAR_CHORDS:]
    people = {own: sum(p.walk for p in between[own]) / max(ways[own], 0.01) for own in shown}
    most = max(people.values(), default=0) or 1
    chords = [
        Chord(
            _path(angles[one], angles[other]),
            f"{1 + 4 * people[one, other] / most:.1f}",
            "far" if ways[one, other] > far else "middling" if ways[one, other] > near else "near",
            ways[one, other],
            between[one, other],
        )
        for one, other in shown
    ]
    named = {room for own in shown[-_MOST_LABELS // 8 :] for room in own}
    stops = [
        RoomNode(
            name, f"{math.degrees(a):.1f}", math.cos(a) < 0, len(ways) <= _MOST_LABELS or n in named
        )
        for n, (name, a) in enumerate(zip(facts.rooms, angles, strict=True))
    ]
    return ChordDiagram(stops, chords, near, far, len(between) - len(shown))


def _angles(ways: np.ndarray) -> np.ndarray:
    """Near rooms are neighbours. A third of the circle is spent on gaps that show distance."""
    from scipy.cluster.hierarchy import leaves_list, linkage

    condensed = ways[np.triu_indices(len(ways), 1)]
    tree = linkage(condensed, "average", optimal_ordering=len(ways) <= _MOST_ROOMS_TO_REORDER)
    order = leaves_list(tree)
    gaps = ways[order, np.roll(order, 1)]
    steps = 2 / len(ways) + gaps / max(gaps.sum(), 1e-9)
    angles = np.zeros(len(ways))
    angles[order] = 2 * math.pi * (np.cumsum(steps) - steps[0] / 2) / steps.sum() - math.pi / 2
    return angles


def _path(one: float, other: float) -> str:
    """The farther round the circle, the deeper the curve."""
    ends = RADIUS * np.array([[math.cos(a), math.sin(a)] for a in (one, other)])
    depth = 0.12 + 0.8 * math.dist(*ends) / (2 * RADIUS)
    points = (ends[0], ends.mean(axis=0) * (1 - depth), ends[1])
    return "M{} Q{} {}".format(*(f"{x:.0f},{y:.0f}" for x, y in points))
