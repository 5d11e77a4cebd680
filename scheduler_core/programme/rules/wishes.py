"""Rules on the rooms and blocks that papers and topics should avoid."""

from __future__ import annotations

from collections.abc import Iterator

from scheduler_core.messages import Message
from scheduler_core.programme.rules import catalogue as rules
from scheduler_core.programme.rules.layout import Layout, checks, session_name
from scheduler_core.rules import Violation


@checks(rules.PAPER_BLOCK, rules.PAPER_ROOM)
def paper_wishes(layout: Layout) -> Iterator[Violation]:
    """A paper pays for each of its slots."""
    for wish in layout.facts.problem.wishes:
        if (talk := layout.talks.get(wish.paper)) is None:
            continue
        count = wish.penalty * layout.facts.presentations[wish.paper].slots
        title = layout.title(wish.paper)
        if wish.block == talk.session.block:
            message = Message(
                "“%(title)s” should avoid block %(block)s.", title=title, block=wish.block
            )
            yield layout.breach(rules.PAPER_BLOCK, count, message, [wish.paper])
        if wish.room == talk.session.room:
            message = Message("“%(title)s” should avoid %(room)s.", title=title, room=wish.room)
            yield layout.breach(rules.PAPER_ROOM, count, message, [wish.paper])


@checks(rules.TOPIC_BLOCK, rules.TOPIC_ROOM)
def topic_wishes(layout: Layout) -> Iterator[Violation]:
    for wish in layout.facts.problem.wishes:
        for sitting in layout.by_topic.get(wish.topic, ()):
            block, room = cell = sitting.session.cell
            if wish.block == block:
                message = Message(
                    "%(topic)s should avoid block %(block)s.", topic=wish.topic, block=block
                )
                yield layout.breach(rules.TOPIC_BLOCK, wish.penalty, message, cells=[cell])
            if wish.room == room:
                message = Message("%(topic)s should avoid %(room)s.", topic=wish.topic, room=room)
                yield layout.breach(rules.TOPIC_ROOM, wish.penalty, message, cells=[cell])


@checks(rules.BLOCK_ROOM)
def block_room_wishes(layout: Layout) -> Iterator[Violation]:
    for wish in layout.facts.problem.wishes:
        if (
            not wish.paper
            and not wish.topic
            and (cell := (wish.block, wish.room)) in layout.sittings
        ):
            message = Message("%(session)s is better left empty.", session=session_name(cell))
            yield layout.breach(rules.BLOCK_ROOM, wish.penalty, message, cells=[cell])
