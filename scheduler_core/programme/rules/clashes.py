"""Rules on people who are needed in two rooms at once."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import product

from scheduler_core.messages import Message
from scheduler_core.programme.problem.clock import Span, span_of
from scheduler_core.programme.rules import catalogue as rules
from scheduler_core.programme.rules.layout import Layout, checks
from scheduler_core.rules import Violation


@checks(rules.SPEAKER_CLASH)
def speaker_clash(layout: Layout) -> Iterator[Violation]:
    for (a, b), name in layout.facts.conflicts.speakers.items():
        one, other = layout.talks.get(a), layout.talks.get(b)
        if one is None or other is None:
            continue
        # A session that runs long may reach into a block that its own does not overlap.
        overruns = one.session.room != other.session.room and layout.seconds(one).meets(
            layout.seconds(other)
        )
        if overruns or layout.facts.cells.parallel(one.session.cell, other.session.cell):
            message = Message(
                "%(name)s presents “%(one)s” and “%(other)s” in different rooms at once.",
                **_named(layout, a, b, name),
            )
            yield layout.breach(rules.SPEAKER_CLASH, 1, message, [a, b])


@checks(rules.SPEAKER_CLASH)
def speaker_engaged(layout: Layout) -> Iterator[Violation]:
    people = layout.facts.people
    for key, items in layout.facts.engagements.items():
        spoken = (i for i in people.papers.get(key, ()) if people.speaker[i] == key)
        for i, item in product((i for i in spoken if i in layout.talks), items):
            if layout.seconds(layout.talks[i]).meets(Span(*(60 * at for at in span_of(item)))):
                message = Message(
                    "%(name)s presents “%(title)s” while taking part in “%(item)s”.",
                    name=people.names[key],
                    title=layout.title(i),
                    item=item.title,
                )
                yield layout.breach(rules.SPEAKER_CLASH, 1, message, [i])


@checks(rules.AUTHOR_CLASH)
def author_engaged(layout: Layout) -> Iterator[Violation]:
    for i, item, name in layout.facts.conflicts.engaged:
        talk = layout.talks.get(i)
        if talk and layout.facts.cells.span[talk.session.block].meets(span_of(item)):
            message = Message(
                "%(name)s is needed at “%(item)s” during the session of “%(title)s”.",
                name=name,
                item=item.title,
                title=layout.title(i),
            )
            yield layout.breach(rules.AUTHOR_CLASH, 1, message, [i])


@checks(rules.AUTHOR_CLASH)
def author_clash(layout: Layout) -> Iterator[Violation]:
    for a, b, name in layout.in_parallel(layout.facts.conflicts.authors):
        message = Message(
            "%(name)s is needed at “%(one)s” and “%(other)s”, which are in parallel sessions.",
            **_named(layout, a, b, name),
        )
        yield layout.breach(rules.AUTHOR_CLASH, 1, message, [a, b])


@checks(rules.SPEAKER_CLASH, rules.AUTHOR_CLASH)
def prolific_clashes(layout: Layout) -> Iterator[Violation]:
    """One violation for each block, which counts its pairs with itself and with later blocks."""
    facts = layout.facts
    for rule, people in (
        (rules.SPEAKER_CLASH, facts.conflicts.prolific_speakers),
        (rules.AUTHOR_CLASH, facts.conflicts.prolific_authors),
    ):
        for name, presentations in people:
            rooms: dict[str, Counter[str]] = defaultdict(Counter)
            for talk in filter(None, map(layout.talks.get, presentations)):
                rooms[talk.session.block][talk.session.room] += 1
            for block, own in rooms.items():
                later = (b for b in facts.cells.overlapping[block] if b > block and b in rooms)
                pairs = (own.total() ** 2 - sum(n * n for n in own.values())) // 2
                pairs += own.total() * sum(rooms[other].total() for other in later)
                message = Message(
                    "%(name)s is needed in several rooms during block %(block)s.",
                    name=name,
                    block=block,
                )
                yield layout.breach(rule, pairs, message, cells=[(block, room) for room in own])


@checks(rules.AUTHOR_SAME_TIME)
def author_same_time(layout: Layout) -> Iterator[Violation]:
    for a, b, name in layout.in_parallel(layout.facts.conflicts.authors):
        if slots := layout.shared_slots(layout.talks[a], layout.talks[b]):
            message = Message(
                "%(name)s is needed at “%(one)s” and “%(other)s”, which overlap in time.",
                **_named(layout, a, b, name),
            )
            yield layout.breach(rules.AUTHOR_SAME_TIME, slots, message, [a, b])


@checks(rules.LOOKALIKE)
def lookalike_clash(layout: Layout) -> Iterator[Violation]:
    for a, b, names in layout.in_parallel(layout.facts.lookalikes.conflicts):
        message = Message(
            "%(name)s may be one person, needed at “%(one)s” and “%(other)s”, which are in "
            "parallel sessions.",
            **_named(layout, a, b, names),
        )
        yield layout.breach(rules.LOOKALIKE, 1, message, [a, b])


@checks(rules.HEAR)
def wants_to_hear(layout: Layout) -> Iterator[Violation]:
    for a, b, name in layout.in_parallel(layout.facts.conflicts.listeners):
        message = Message(
            "%(name)s wants to be at “%(one)s” and “%(other)s”, which are in parallel sessions.",
            **_named(layout, a, b, name),
        )
        yield layout.breach(rules.HEAR, 1, message, [a, b])


@checks(rules.HEAR_SAME_TIME)
def wants_to_hear_same_time(layout: Layout) -> Iterator[Violation]:
    for a, b, name in layout.in_parallel(layout.facts.conflicts.listeners):
        if slots := layout.shared_slots(layout.talks[a], layout.talks[b]):
            message = Message(
                "%(name)s wants to be at “%(one)s” and “%(other)s”, which overlap in time.",
                **_named(layout, a, b, name),
            )
            yield layout.breach(rules.HEAR_SAME_TIME, slots, message, [a, b])


def _named(layout: Layout, a: str, b: str, name: str) -> dict[str, str]:
    return {"name": name, "one": layout.title(a), "other": layout.title(b)}
