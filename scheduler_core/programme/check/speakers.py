"""People whose presentations cannot all be given their due."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from scheduler_core.findings import Finding, about, listed
from scheduler_core.messages import Message
from scheduler_core.programme.problem import POSTER
from scheduler_core.programme.problem.clock import span_of
from scheduler_core.programme.problem.facts import Facts
from scheduler_core.programme.problem.presentations import Presentation
from scheduler_core.programme.problem.supply import Supply
from scheduler_core.programme.rules import catalogue as rules


def findings(facts: Facts, supply: Supply) -> Iterator[Finding]:
    times = _Times(facts, supply)
    yield from _never_free(facts, times)
    for person, ids in facts.people.papers.items():
        if len(ids) > 1:
            yield from _overbooked(facts, times, person, [facts.presentations[i] for i in ids])


class _Times:
    """The blocks that take each format, and the largest session in them."""

    def __init__(self, facts: Facts, supply: Supply) -> None:
        self._supply = supply
        cells = {name: supply.cells([name]) for name in supply.by_format}
        self.blocks = {name: {block for block, _ in own} for name, own in cells.items()}
        self._largest = {
            name: max(map(supply.most.__getitem__, own), default=0) for name, own in cells.items()
        }
        self._in_turn: dict[frozenset[str], int] = {}

    def needed(self, shown: Sequence[Presentation]) -> int:
        talks = [own for own in shown if own.kind != POSTER]
        size = max((self._largest[talk.format] for talk in talks), default=0)
        return self._supply.demand.fewest(talks, size) + (len(talks) < len(shown))

    def in_turn(self, blocks: frozenset[str]) -> int:
        """How many of the blocks one person can attend."""
        if blocks not in self._in_turn:
            self._in_turn[blocks] = self._supply.in_turn(((b, "") for b in blocks), lambda _: 1)
        return self._in_turn[blocks]


def _never_free(facts: Facts, times: _Times) -> Iterator[Finding]:
    for i, own in facts.presentations.items():
        blocks, subjects = times.blocks[own.format], about("paper", [own.paper])
        free = blocks - facts.excluded_blocks[i]
        items = facts.engagements.get(facts.people.speaker[i], ())
        if blocks and not free:
            message = Message(
                "The speaker of paper %(id)s cannot attend any block that takes it.", id=own.paper
            )
            advice = Message("Ask for a time that is possible, or withdraw the paper.")
            yield Finding("never available", "warning", message, advice, subjects)
        elif free and not free.difference(*(facts.cells.blocks_during(span_of(x)) for x in items)):
            titles = [item.title for item in items]
            message = Message(
                "In every block that takes paper %(id)s, its speaker is away or at: %(items)s.",
                id=own.paper,
                items=listed(titles),
            )
            advice = Message("Name another speaker, or move the fixed item.")
            subjects += about("fixed item", titles)
            yield Finding("never available", "warning", message, advice, subjects)


def _overbooked(
    facts: Facts, times: _Times, person: str, shown: list[Presentation]
) -> Iterator[Finding]:
    name = facts.people.names[person]
    shown = [own for own in shown if times.blocks[own.format]]
    spoken = [own for own in shown if facts.people.speaker[own.id] == person]
    # Talks are weighed alone too, as a poster session is no time for them.
    for own in ([one for one in spoken if one.kind != POSTER], spoken):
        blocks = frozenset().union(*(times.blocks[one.format] for one in own))
        free = times.in_turn(blocks.difference(facts.absences.get(person, ())) or blocks)
        if facts.weight(rules.SPEAKER_CLASH) and len(own) > free < (needed := times.needed(own)):
            message = Message(
                "%(name)s gives %(talks)s presentations that need %(sessions)s different sessions, "
                "but can attend only %(blocks)s.",
                name=name,
                talks=len(own),
                sessions=needed,
                blocks=free,
            )
            advice = Message(
                "Name another speaker, give the papers a common topic, or add a block."
            )
            subjects = about("person", [name]) + about("paper", (one.paper for one in own))
            yield Finding("speaker overbooked", "warning", message, advice, subjects)
            return
    free = times.in_turn(frozenset().union(*(times.blocks[own.format] for own in shown)))
    if facts.weight(rules.AUTHOR_CLASH) and len(shown) > free < (needed := times.needed(shown)):
        message = Message(
            "%(name)s has %(papers)s papers that need %(sessions)s different sessions, "
            "but one person can attend only %(blocks)s.",
            name=name,
            papers=len({own.paper for own in shown}),
            sessions=needed,
            blocks=free,
        )
        advice = Message("Some will run in parallel, unless they get a common topic.")
        subjects = about("person", [name]) + about("paper", (own.paper for own in shown))
        yield Finding("author overbooked", "note", message, advice, subjects)
