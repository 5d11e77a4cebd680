"""Changing a plan by hand. An edit may break rules; the score then says so."""

from __future__ import annotations

from dataclasses import replace

from scheduler_core.rooms.problem import Part, Pin, Plan
from scheduler_core.rooms.rules import Schedule

# What becomes of each part that an edit touches. None sends it to the tray.
Moves = dict[Part, Part | None]


def waiting(schedule: Schedule, name: str) -> Part | None:
    """The next part of a cluster that has no room yet."""
    held = sum(part.sessions for part in schedule.clusters.get(name, ()))
    lengths = schedule.facts.cut(schedule.facts.clusters[name].sessions - held)
    return Part(name, "", 0, lengths[0]) if lengths else None


def move(schedule: Schedule, part: Part, room: str, first: int) -> Moves:
    return _insert(schedule, part, room, first, leaving=part)


def swap(schedule: Schedule, one: Part, other: Part) -> Moves:
    """A part that comes from the tray sends the other one there."""
    if one == other:
        return {}
    if one.room == other.room:
        early, late = sorted((one, other), key=lambda part: part.first)
        shift, own = late.sessions - early.sessions, schedule.rooms[one.room]
        moves: Moves = {
            p: replace(p, first=p.first + shift)
            for p in own
            if early.last < p.first <= p.last < late.first
        }
        moves[early] = replace(early, first=max(1, late.first + shift))
        return moves | {late: replace(late, first=early.first)}
    back: Moves = _insert(schedule, other, one.room, one.first, one) if one.room else {other: None}
    return back | _insert(schedule, one, other.room, other.first, other)


def swap_rooms(schedule: Schedule, one: str, other: str) -> Moves:
    becomes = {one: other, other: one}
    return {p: replace(p, room=becomes[p.room]) for p in schedule.parts if p.room in becomes}


def _insert(schedule: Schedule, part: Part, room: str, first: int, leaving: Part) -> Moves:
    """Neighbours are pushed aside if there is space and none of them is pinned to its blocks."""
    blocks = schedule.facts.blocks
    placed = replace(part, room=room, first=max(1, min(first, blocks + 1 - part.sessions)))
    others = [own for own in schedule.rooms.get(room, ()) if own != leaving]
    before = [own for own in others if own.first < first]
    after = [own for own in others if own.first >= first]
    if after and after[0].first - part.sessions > (before[-1].last if before else 0):
        # The gap is wide enough, so nothing else need move.
        placed = replace(placed, first=min(placed.first, after[0].first - part.sessions))
    row, block = [], 1
    for own in (*before, placed, *after):
        row.append(replace(own, first=max(own.first, block)))
        block = row[-1].last + 1
    block = blocks + 1
    for number in reversed(range(len(row))):
        block = min(row[number].first, block - row[number].sessions)
        row[number] = replace(row[number], first=block)
    moves: Moves = dict(zip((*before, part, *after), row, strict=True))
    pushed = (pin_of(schedule, own) for own in others if moves[own] != own)
    if block < 1 or any(pin and pin.first for pin in pushed):
        return {part: placed}
    return {old: new for old, new in moves.items() if old != new}


def pin_of(schedule: Schedule, part: Part) -> Pin | None:
    pins = schedule.facts.clusters[part.cluster].pinned
    return next((pin for pin in pins if part.keeps(pin)), None)


def pin_at(schedule: Schedule, part: Part, with_blocks: bool) -> Pin:
    split = schedule.facts.clusters[part.cluster].sessions > schedule.facts.blocks
    return Pin(part.room, part.first if with_blocks else None, part.sessions if split else 0)


def applied(schedule: Schedule, moves: Moves) -> tuple[Plan, dict[str, tuple[Pin, ...]]]:
    """The new plan, and the new pins of the clusters whose pins go with them."""
    parts = [moves.get(part, part) for part in schedule.parts]
    parts += [new for old, new in moves.items() if not old.room]
    pins = {}
    for name in dict.fromkeys(part.cluster for part in moves):
        own = schedule.facts.clusters[name].pinned
        pinned = {pin_of(schedule, old): new for old, new in moves.items() if old.cluster == name}
        now = [pin for pin in own if pin not in pinned]
        now += [
            pin_at(schedule, new, bool(pin.first)) for pin, new in pinned.items() if pin and new
        ]
        if set(now) != set(own):
            pins[name] = tuple(now)
    return Plan(tuple(filter(None, parts))), pins
