"""Pins that collide with each other or with a rule."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator

from scheduler_core.findings import Finding, about, listed
from scheduler_core.messages import Message
from scheduler_core.programme.problem import Pin
from scheduler_core.programme.problem.facts import Facts
from scheduler_core.programme.problem.plan import Cell
from scheduler_core.programme.rules import catalogue as rules


def findings(facts: Facts) -> Iterator[Finding]:
    pins = {
        i: paper.pin
        for i, paper in facts.papers.items()
        if paper.pin and paper.pin.block in facts.blocks and paper.pin.room in facts.rooms
    }
    by_cell = defaultdict(list)
    for i, pin in pins.items():
        by_cell[pin.block, pin.room].append(i)
    for cell, ids in by_cell.items():
        yield from _session(facts, pins, cell, ids)
    yield from _speakers(facts, pins)
    for first, second in facts.successor.items():
        if first in pins and second in pins and not _adjacent(facts, pins[first], pins[second]):
            reason = Message("they asked to be consecutive, but are pinned apart")
            yield _collision("pins break request", [first, second], reason)


def _collision(kind: str, papers: Iterable[str], reason: Message) -> Finding:
    ids = list(papers)
    message = Message("Pinned papers (%(ids)s): %(reason)s.", ids=listed(ids), reason=reason)
    return Finding(kind, "warning", message, Message("Move or remove a pin."), about("paper", ids))


def _session(facts: Facts, pins: dict[str, Pin], cell: Cell, ids: list[str]) -> Iterator[Finding]:
    block, room = cell
    capacity = facts.blocks[block].capacity
    if cell not in facts.open_cells:
        reason = Message("%(room)s is closed in block %(block)s", room=room, block=block)
        yield _collision("pin in closed room", ids, reason)
    positions = defaultdict(list)
    for i in ids:
        positions[pins[i].position or 0].append(i)
    if max(sum(facts.papers[i].slots for i in ids), *positions) > capacity:
        reason = Message(
            "%(room)s has only %(slots)s slots in block %(block)s",
            room=room,
            slots=capacity,
            block=block,
        )
        yield _collision("pins over capacity", ids, reason)
    for position, own in positions.items():
        if position and len(own) > 1:
            reason = Message("each is talk %(position)s of one session", position=position)
            yield _collision("pins share place", own, reason)
    topics = [set(facts.papers[i].topics) for i in ids if facts.papers[i].topics]
    if topics and not set.intersection(*topics):
        yield _collision("pins without topic", ids, Message("they share a session but no topic"))
    if away := [i for i in ids if block in facts.excluded_blocks[i]]:
        reason = Message("the speaker cannot attend block %(block)s", block=block)
        yield _collision("pin when unavailable", away, reason)


def _speakers(facts: Facts, pins: dict[str, Pin]) -> Iterator[Finding]:
    talks = defaultdict(list)
    for i, pin in pins.items() if facts.weight(rules.SPEAKER_CLASH) else ():
        talks[facts.people.speaker[i], pin.block].append(i)
    for (speaker, block), ids in talks.items():
        if speaker and len({pins[i].room for i in ids}) > 1:
            reason = Message(
                "%(name)s would speak in several rooms in block %(block)s",
                name=facts.people.names[speaker],
                block=block,
            )
            yield _collision("pins clash", ids, reason)


def _adjacent(facts: Facts, first: Pin, second: Pin) -> bool:
    if first.room != second.room:
        return False
    if first.block == second.block:
        return not (first.position and second.position) or second.position == first.position + 1
    return (
        facts.block_number[second.block] == facts.block_number[first.block] + 1
        and facts.blocks[first.block].date == facts.blocks[second.block].date
        and second.position in (None, 1)
    )
