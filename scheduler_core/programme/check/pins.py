"""Pins that collide with each other or with a rule."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator

from scheduler_core.findings import Finding, about, listed
from scheduler_core.messages import Message
from scheduler_core.programme.check.amounts import amount
from scheduler_core.programme.check.pairs import apart
from scheduler_core.programme.problem import Pin
from scheduler_core.programme.problem.facts import Facts
from scheduler_core.programme.problem.plan import Cell
from scheduler_core.programme.problem.supply import Supply
from scheduler_core.programme.rules import catalogue as rules


def findings(facts: Facts, supply: Supply) -> Iterator[Finding]:
    pins = {
        i: own.pin
        for i, own in facts.presentations.items()
        if own.pin and own.pin.block in facts.blocks and own.pin.room in facts.rooms
    }
    by_cell = defaultdict(list)
    for i, pin in pins.items():
        by_cell[pin.block, pin.room].append(i)
    for cell, ids in by_cell.items():
        yield from _session(facts, supply, pins, cell, ids)
        for other in facts.cells.overlapping[cell[0]]:
            if other > cell[0] and (other, cell[1]) in by_cell:
                reason = Message("%(room)s would hold two sessions at once", room=cell[1])
                yield _collision(facts, "pins share room", ids + by_cell[other, cell[1]], reason)
    yield from _speakers(facts, pins)
    for first, second in facts.successor.items():
        if first in pins and second in pins and not _adjacent(facts, pins[first], pins[second]):
            reason = Message("they asked to be consecutive, but are pinned apart")
            yield _collision(facts, "pins break request", [first, second], reason)


def _collision(facts: Facts, kind: str, papers: Iterable[str], reason: Message) -> Finding:
    ids = list(dict.fromkeys(facts.presentations[i].paper for i in papers))
    message = Message("Pinned papers (%(ids)s): %(reason)s.", ids=listed(ids), reason=reason)
    return Finding(kind, "warning", message, Message("Move or remove a pin."), about("paper", ids))


def _session(
    facts: Facts, supply: Supply, pins: dict[str, Pin], cell: Cell, ids: list[str]
) -> Iterator[Finding]:
    block, room = cell
    shown = [facts.presentations[i] for i in ids]
    if cell not in facts.open_cells:
        reason = Message("%(room)s is closed in block %(block)s", room=room, block=block)
        yield _collision(facts, "pin in closed room", ids, reason)
    positions = defaultdict(list)
    for i in ids:
        positions[pins[i].position or 0].append(i)
    if strays := [own.id for own in shown if not own.fits(facts.blocks[block])]:
        reason = Message("block %(block)s is for other formats", block=block)
        yield _collision(facts, "pin in wrong format", strays, reason)
    elif cell in facts.open_cells:
        unit = supply.unit(shown[0].format)
        # Each place before a pinned one takes at least a slot, a board or a minute.
        needed, most = max(sum(map(supply.length, shown)), *positions), supply.most[cell]
        if needed > most:
            reason = Message(
                "%(room)s has only %(most)s in block %(block)s, which is %(missing)s short",
                room=room,
                most=amount(most, unit),
                missing=amount(needed - most, unit),
                block=block,
            )
            yield _collision(facts, "pins over capacity", ids, reason)
    for position, own in positions.items():
        if position and len(own) > 1:
            reason = Message("each is talk %(position)s of one session", position=position)
            yield _collision(facts, "pins share place", own, reason)
    if reason_apart := apart(facts, shown):
        yield _collision(facts, "pins do not mix", ids, reason_apart)
    topics = [set(own.topics) for own in shown if own.topics]
    if topics and not set.intersection(*topics):
        yield _collision(
            facts, "pins without topic", ids, Message("they share a session but no topic")
        )
    if away := [i for i in ids if block in facts.excluded_blocks[i]]:
        reason = Message("the speaker cannot attend block %(block)s", block=block)
        yield _collision(facts, "pin when unavailable", away, reason)


def _speakers(facts: Facts, pins: dict[str, Pin]) -> Iterator[Finding]:
    talks = defaultdict(list)
    for i, pin in pins.items() if facts.weight(rules.SPEAKER_CLASH) else ():
        talks[facts.people.speaker[i], pin.block].append(i)
    for (speaker, block), own in talks.items():
        later = (other for other in facts.cells.overlapping[block] if other > block)
        ids = own + [i for other in later for i in talks.get((speaker, other), ())]
        if speaker and len({pins[i].room for i in ids}) > 1:
            reason = Message(
                "%(name)s would speak in several rooms in block %(block)s",
                name=facts.people.names[speaker],
                block=block,
            )
            yield _collision(facts, "pins clash", ids, reason)


def _adjacent(facts: Facts, first: Pin, second: Pin) -> bool:
    if first.room != second.room:
        return False
    if first.block == second.block:
        return not (first.position and second.position) or second.position == first.position + 1
    following = facts.cells.following.get((first.block, first.room))
    return following == second.block and second.position in (None, 1)
