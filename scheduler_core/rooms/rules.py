"""The rules of a room plan, each as a plain function that yields its violations.

A violation's `items` are clusters' names, and its `places` are rooms.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property
from itertools import combinations, product
from typing import NamedTuple

from scheduler_core.messages import Message
from scheduler_core.rooms.problem import SIZES, Part, Plan, Relation
from scheduler_core.rooms.problem.facts import Facts, by_room
from scheduler_core.rules import Report, Rule, Violation

PLACED = Rule("placed", Message("A cluster has no room"), hard=True)
SPLIT = Rule("split", Message("A cluster is split over more rooms than it needs"), hard=True)
IN_BLOCKS = Rule("in blocks", Message("A cluster runs past the last block"), hard=True)
SHARED = Rule("shared block", Message("Two clusters are in one room at once"), hard=True)
MIXED = Rule("mixed sizes", Message("A small and a large cluster share a room"), hard=True)
ROOM_SIZE = Rule("room size", Message("A room is too small or too large"), hard=True)
PINNED = Rule("pin", Message("A cluster is not where it is pinned"), hard=True)
CLOSED = Rule("closed room", Message("A cluster is in a room that is closed"), hard=True)
AWAY = Rule("unavailable", Message("A cluster runs when it is unavailable"), hard=True)
WALK = Rule("walk", Message("People walk between related clusters"))
# While it is off, it still decides between plans that cost the same.
PARALLEL = Rule("parallel", Message("Related clusters run at the same time"), 100, default="off")
ROOMS_USED = Rule("rooms used", Message("A room has to be paid for"), 100, default="off")
STABILITY = Rule("stability", Message("Planning again moves a cluster to another room"), 100)
RULES = (
    *(PLACED, SPLIT, IN_BLOCKS, SHARED, MIXED, ROOM_SIZE, PINNED, CLOSED, AWAY),
    *(WALK, PARALLEL, ROOMS_USED, STABILITY),
)


class Pair(NamedTuple):
    """Two related parts in different rooms, over the rows of both directions.

    `walk` is in the facts' whole units. `parallel` counts each shared block once for each row.
    """

    one: Part
    other: Part
    walk: int
    parallel: int


class Schedule:
    """A plan, arranged for the rules."""

    def __init__(self, facts: Facts, plan: Plan) -> None:
        self.facts = facts
        self.clusters = facts.parts_by_cluster(plan)
        self.parts = [part for parts in self.clusters.values() for part in parts]
        self.rooms = by_room(self.parts)

    def weight(self, rule: Rule) -> int:
        return rule.weight(self.facts.settings.weights)

    @cached_property
    def pairs(self) -> list[Pair]:
        """The longest walk first."""
        found: dict[frozenset[Part], Pair] = {}
        for row in self.facts.related:
            ends = (self.clusters.get(name, ()) for name in (row.source, row.target))
            for one, other in product(*ends):
                if one.room != other.room:
                    was = found.get(key := frozenset((one, other)), Pair(one, other, 0, 0))
                    shared = one.shared_blocks(other) if row.source != row.target else 0
                    walk = was.walk + self._walk(row, one, other)
                    found[key] = Pair(was.one, was.other, walk, was.parallel + shared)
        return sorted(found.values(), key=lambda pair: -pair.walk)

    def _walk(self, row: Relation, one: Part, other: Part) -> int:
        distance = round(self.facts.distance(one.room, other.room) * self.facts.distance_scale)
        return round(row.weight * self.facts.weight_scale) * distance

    @property
    def walk(self) -> float:
        return sum(pair.walk for pair in self.pairs) / self.facts.scale

    @property
    def parallel(self) -> int:
        return sum(pair.parallel for pair in self.pairs)


def _breach(rule: Rule, cost: int, message: Message, *parts: Part) -> Violation:
    names = tuple(dict.fromkeys(part.cluster for part in parts))
    return Violation(rule, cost, message, names, tuple(dict.fromkeys((p.room,) for p in parts)))


def placed(schedule: Schedule) -> Iterator[Violation]:
    for name, cluster in schedule.facts.clusters.items():
        held = sum(part.sessions for part in schedule.clusters.get(name, ()))
        if held < cluster.sessions:
            message = Message(
                "“%(name)s” lacks blocks in a room for %(size)s clusters. Blocks short: %(count)s.",
                name=name,
                size=SIZES[cluster.size],
                count=cluster.sessions - held,
            )
            yield Violation(PLACED, 1, message, (name,))


def split(schedule: Schedule) -> Iterator[Violation]:
    for name, parts in schedule.clusters.items():
        cluster = schedule.facts.clusters[name]
        needed, held = schedule.facts.rooms_needed(cluster), sum(p.sessions for p in parts)
        if len(parts) > needed or held > cluster.sessions:
            message = Message(
                "“%(name)s” takes %(held)s blocks in %(count)s parts. It needs %(sessions)s in "
                "%(needed)s.",
                name=name,
                held=held,
                count=len(parts),
                sessions=cluster.sessions,
                needed=needed,
            )
            yield _breach(SPLIT, 1, message, *parts)


def in_blocks(schedule: Schedule) -> Iterator[Violation]:
    for part in schedule.parts:
        if part.first < 1 or part.last > schedule.facts.blocks:
            message = Message(
                "“%(name)s” takes blocks %(first)s to %(last)s, but the last block is %(blocks)s.",
                name=part.cluster,
                first=part.first,
                last=part.last,
                blocks=schedule.facts.blocks,
            )
            yield _breach(IN_BLOCKS, 1, message, part)


def shared_block(schedule: Schedule) -> Iterator[Violation]:
    for room, parts in schedule.rooms.items():
        for one, other in combinations(parts, 2):
            if one.shared_blocks(other):
                message = Message(
                    "“%(one)s” and “%(other)s” are both in %(room)s in block %(block)s.",
                    one=one.cluster,
                    other=other.cluster,
                    room=room,
                    block=other.first,
                )
                yield _breach(SHARED, 1, message, one, other)


def mixed_sizes(schedule: Schedule) -> Iterator[Violation]:
    for room, parts in schedule.rooms.items():
        small, large = (
            [part for part in parts if schedule.facts.clusters[part.cluster].size == size]
            for size in (1, 3)
        )
        if small and large:
            message = Message(
                "%(room)s holds both small clusters (%(small)s) and large ones (%(large)s).",
                room=room,
                small=tuple(part.cluster for part in small),
                large=tuple(part.cluster for part in large),
            )
            yield _breach(MIXED, 1, message, *small, *large)


def room_size(schedule: Schedule) -> Iterator[Violation]:
    for room, parts in schedule.rooms.items():
        sizes = {part: schedule.facts.clusters[part.cluster].size for part in parts}
        own, largest = schedule.facts.rooms[room].size, max(sizes.values())
        if own - largest not in (0, 1):
            culprits = [part for part, size in sizes.items() if own - size not in (0, 1)]
            culprits = [part for part in culprits if sizes[part] > own] or culprits
            message = Message(
                "%(room)s is a %(size)s room, but its largest cluster is %(largest)s.",
                room=room,
                size=SIZES[own],
                largest=SIZES[largest],
            )
            yield _breach(ROOM_SIZE, 1, message, *culprits)


def pinned(schedule: Schedule) -> Iterator[Violation]:
    for name, parts in schedule.clusters.items():
        for pin in schedule.facts.clusters[name].pinned:
            if pin.room in schedule.facts.rooms and not any(part.keeps(pin) for part in parts):
                message = Message(
                    "“%(name)s” has left its pinned place in %(room)s.", name=name, room=pin.room
                )
                yield _breach(PINNED, 1, message, *parts)


def barred_blocks(schedule: Schedule) -> Iterator[Violation]:
    for part in schedule.parts:
        names = {"name": part.cluster, "room": part.room}
        for block in part.among(schedule.facts.rooms[part.room].closed)[:1]:
            message = Message(
                "“%(name)s” is in %(room)s, which is closed in block %(n)s.", n=block, **names
            )
            yield _breach(CLOSED, 1, message, part)
        for block in part.among(schedule.facts.clusters[part.cluster].unavailable)[:1]:
            message = Message("“%(name)s” is unavailable in block %(n)s.", n=block, **names)
            yield _breach(AWAY, 1, message, part)


def walk(schedule: Schedule) -> Iterator[Violation]:
    weight = schedule.weight(WALK)
    for one, other, length, _ in schedule.pairs:
        if length and weight:
            message = Message(
                "“%(one)s” in %(room)s is %(distance)s away from “%(other)s” in %(there)s.",
                one=one.cluster,
                room=one.room,
                distance=f"{schedule.facts.distance(one.room, other.room):g}",
                other=other.cluster,
                there=other.room,
            )
            yield _breach(WALK, weight * length, message, one, other)


def parallel(schedule: Schedule) -> Iterator[Violation]:
    price = schedule.weight(PARALLEL) * schedule.facts.scale
    for one, other, _, count in sorted(schedule.pairs, key=lambda pair: -pair.parallel):
        if count:
            message = Message(
                "“%(one)s” and “%(other)s” run at the same time. Blocks: %(count)s.",
                one=one.cluster,
                other=other.cluster,
                count=one.shared_blocks(other),
            )
            yield _breach(PARALLEL, price * count, message, one, other)


def rooms_used(schedule: Schedule) -> Iterator[Violation]:
    if price := schedule.weight(ROOMS_USED) * schedule.facts.scale:
        for room, parts in schedule.rooms.items():
            yield _breach(ROOMS_USED, price, Message("%(room)s is in use.", room=room), *parts)


_JUDGES = (
    *(placed, split, in_blocks, shared_block, mixed_sizes, room_size, pinned, barred_blocks),
    *(walk, parallel, rooms_used),
)


def score(schedule: Schedule) -> Report:
    return Report(tuple(violation for judge in _JUDGES for violation in judge(schedule)))
