"""The absences, pins and engagements that tie papers down, and a problem without some of them."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import replace
from typing import NamedTuple

from scheduler_core.findings import listed
from scheduler_core.messages import Message
from scheduler_core.programme.problem import FixedItem, Problem
from scheduler_core.programme.problem.facts import Facts


class Demand(NamedTuple):
    """A `person`'s absence from `blocks` or their part in an `item`, or else a `paper`'s pin."""

    statement: Message
    person: str = ""
    blocks: tuple[str, ...] = ()
    item: FixedItem | None = None
    paper: str = ""


def demands_on(facts: Facts, papers: Collection[str]) -> list[Demand]:
    people, found = facts.people, []
    shown = [own for own in facts.presentations.values() if own.paper in papers]
    for key in dict.fromkeys(people.speaker[own.id] for own in shown):
        if missed := tuple(b for b in facts.blocks if b in facts.absences.get(key, ())):
            message = Message(
                "%(name)s cannot attend these blocks: %(blocks)s.",
                name=people.names[key],
                blocks=listed(missed),
            )
            found.append(Demand(message, key, missed))
    for key in dict.fromkeys(key for own in shown for key in people.authors[own.id]):
        for item in facts.engagements.get(key, ()):
            names = {"name": people.names[key], "item": item.title}
            found.append(
                Demand(Message("%(name)s takes part in “%(item)s”.", **names), key, item=item)
            )
    for own in shown:
        if own.pin:
            title, block = own.title or own.id, own.pin.block
            message = Message("“%(talk)s” is pinned to block %(block)s.", talk=title, block=block)
            found.append(Demand(message, paper=own.paper))
    return found


def without(problem: Problem, demands: Sequence[Demand]) -> Problem:
    facts = Facts(problem)
    people, unpinned = facts.people, {own.paper for own in demands}
    away = {
        own.person: tuple(sorted(facts.absences.get(own.person, set()) - set(own.blocks)))
        for own in demands
        if own.blocks
    }
    excused = [(own.person, own.item) for own in demands if own.item]
    papers = []
    for paper in problem.papers:
        left = away.get(people.speaker.get(paper.id, ""), paper.unavailable)
        pins = (None, {}) if paper.id in unpinned else (paper.pin, paper.other_pins)
        papers.append(replace(paper, unavailable=left, pin=pins[0], other_pins=pins[1]))
    return replace(
        problem,
        papers=tuple(papers),
        people=tuple(
            replace(own, unavailable=away.get(people.key(own), own.unavailable))
            for own in problem.people
        ),
        chairs=tuple(
            replace(own, unavailable=away.get(people.key(own), own.unavailable))
            for own in problem.chairs
        ),
        fixed_items=tuple(
            replace(i, people=tuple(p for p in i.people if (people.key(p), i) not in excused))
            for i in problem.fixed_items
        ),
    )
