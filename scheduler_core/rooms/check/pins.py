"""Pins that no plan can keep."""

from __future__ import annotations

from collections.abc import Iterator

from scheduler_core.findings import Finding, about
from scheduler_core.messages import Message
from scheduler_core.rooms import rules
from scheduler_core.rooms.problem import SIZES, Part, Plan
from scheduler_core.rooms.problem.facts import Facts
from scheduler_core.rooms.problem.pieces import pieces_of

_ADVICE = Message("Change or remove a pin.")


def conflicts(facts: Facts) -> Iterator[Finding]:
    for message, names in _conflicts(facts):
        yield Finding("pin", "error", message, _ADVICE, about("cluster", names))


def _conflicts(facts: Facts) -> Iterator[tuple[Message, tuple[str, ...]]]:
    parts, timed = [], []
    for name, cluster in facts.clusters.items():
        if len(cluster.pinned) > facts.rooms_needed(cluster):
            yield Message("“%(name)s” has more pins than parts.", name=name), (name,)
        for piece in pieces_of(facts, cluster) if cluster.pinned else ():
            if pin := piece.pin:
                parts.append(Part(name, pin.room, pin.first or 1, piece.length))
                timed += parts[-1:] if pin.first else []
    anywhen, exact = (rules.Schedule(facts, Plan(tuple(own))) for own in (parts, timed))
    for violation in (
        *rules.in_blocks(exact),
        *rules.shared_block(exact),
        *rules.barred_blocks(exact),
        *rules.mixed_sizes(anywhen),
    ):
        yield violation.message, violation.items
    for room, own in anywhen.rooms.items():
        size, names = facts.rooms[room].size, tuple(part.cluster for part in own)
        for name in (name for name in names if facts.clusters[name].size > size):
            message = Message(
                "“%(name)s” is too large for %(room)s, which is %(size)s.",
                name=name,
                room=room,
                size=SIZES[size],
            )
            yield message, (name,)
        if (short := sum(part.sessions for part in own) - sum(facts.open_blocks(room))) > 0:
            message = Message(
                "More is pinned to %(room)s than it holds. Blocks short: %(short)s.",
                room=room,
                short=short,
            )
            yield message, names
