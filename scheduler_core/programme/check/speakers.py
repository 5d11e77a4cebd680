"""People whose papers cannot all be given their due."""

from __future__ import annotations

from collections.abc import Iterator

from scheduler_core.findings import Finding, about
from scheduler_core.messages import Message
from scheduler_core.programme.problem.demand import fewest_sessions
from scheduler_core.programme.problem.facts import Facts
from scheduler_core.programme.rules import catalogue as rules


def findings(facts: Facts) -> Iterator[Finding]:
    blocks = {block for block, _ in facts.open_cells}
    largest = max((facts.blocks[block].capacity for block in blocks), default=0)
    if largest > 0:
        yield from _never_free(facts, blocks)
        yield from _overbooked(facts, blocks, largest)


def _never_free(facts: Facts, blocks: set[str]) -> Iterator[Finding]:
    for i, away in facts.excluded_blocks.items():
        if blocks <= away:
            message = Message("The speaker of paper %(id)s cannot attend any block.", id=i)
            advice = Message("Ask for a time that is possible, or withdraw the paper.")
            yield Finding("never available", "warning", message, advice, about("paper", [i]))


def _overbooked(facts: Facts, blocks: set[str], largest: int) -> Iterator[Finding]:
    people = facts.people
    for person, own in people.papers.items():
        if len(own) < 2:
            continue
        spoken = [i for i in own if people.speaker[i] == person]
        free = {b for i in spoken for b in blocks - facts.excluded_blocks[i]}
        talks = fewest_sessions((facts.papers[i] for i in spoken), largest)
        subjects = about("person", [people.names[person]])
        if facts.weight(rules.SPEAKER_CLASH) and talks > (len(free) or len(blocks)):
            message = Message(
                "%(name)s gives %(talks)s talks that need %(sessions)s different sessions, "
                "but can speak in only %(blocks)s of the blocks.",
                name=people.names[person],
                talks=len(spoken),
                sessions=talks,
                blocks=len(free) or len(blocks),
            )
            advice = Message(
                "Name another speaker, give the papers a common topic, or add a block."
            )
            subjects += about("paper", spoken)
            yield Finding("speaker overbooked", "warning", message, advice, subjects)
        elif facts.weight(rules.AUTHOR_CLASH) and len(own) > len(blocks):
            sessions = fewest_sessions((facts.papers[i] for i in own), largest)
            if sessions > len(blocks):
                message = Message(
                    "%(name)s has %(papers)s papers that need %(sessions)s different sessions, "
                    "but the number of blocks is %(blocks)s.",
                    name=people.names[person],
                    papers=len(own),
                    sessions=sessions,
                    blocks=len(blocks),
                )
                advice = Message("Some will run in parallel, unless they get a common topic.")
                subjects += about("paper", own)
                yield Finding("author overbooked", "note", message, advice, subjects)
