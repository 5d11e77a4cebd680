"""Rules on where each single paper stands."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator

from scheduler_core.messages import Message
from scheduler_core.programme.problem.time_zones import bad_hour_penalty
from scheduler_core.programme.problem.timetable import Timetable
from scheduler_core.programme.rules import catalogue as rules
from scheduler_core.programme.rules.layout import Layout, checks, session_name
from scheduler_core.rules import Violation

# What a move counts when planning again. A new room adds to a new time.
NEW_BLOCK, NEW_SLOT, NEW_ROOM = 3, 2, 1


@checks(rules.UNPLACED)
def unplaced(layout: Layout) -> Iterator[Violation]:
    times = Counter(paper for session in layout.plan.sessions for paper in session.papers)
    for paper in layout.facts.presentations:
        if paper not in layout.talks:
            message = Message("“%(title)s” is in no session.", title=layout.title(paper))
            yield layout.breach(rules.UNPLACED, 1, message, [paper])
        elif times[paper] > 1:
            message = Message("“%(title)s” is placed more than once.", title=layout.title(paper))
            yield layout.breach(rules.UNPLACED, times[paper] - 1, message, [paper])


@checks(rules.MOVED_PIN)
def moved_pin(layout: Layout) -> Iterator[Violation]:
    facts = layout.facts
    for paper, talk in layout.talks.items():
        pin = facts.presentations[paper].pin
        if pin is None or pin.block not in facts.blocks or pin.room not in facts.rooms:
            continue
        cell = pin.block, pin.room
        if talk.session.cell != cell or pin.position not in (None, talk.position):
            message = Message(
                "“%(title)s” is pinned to a place in %(session)s, but is not there.",
                title=layout.title(paper),
                session=session_name(cell),
            )
            yield layout.breach(rules.MOVED_PIN, 1, message, [paper])


@checks(rules.WRONG_TOPIC)
def wrong_topic(layout: Layout) -> Iterator[Violation]:
    for paper, talk in layout.talks.items():
        topics = layout.facts.presentations[paper].topics
        if topics and talk.session.topic not in topics:
            message = Message(
                "“%(title)s” belongs under %(topics)s, which is not its session's topic.",
                title=layout.title(paper),
                topics=topics,
            )
            yield layout.breach(rules.WRONG_TOPIC, 1, message, [paper])


@checks(rules.TOPIC_RANK)
def topic_rank(layout: Layout) -> Iterator[Violation]:
    for paper, talk in layout.talks.items():
        topics = list(dict.fromkeys(layout.facts.presentations[paper].topics))
        if talk.session.topic in topics[1:]:
            rank = topics.index(talk.session.topic)
            message = Message(
                "“%(title)s” is under %(topic)s, its choice number %(rank)s.",
                title=layout.title(paper),
                topic=talk.session.topic,
                rank=rank + 1,
            )
            yield layout.breach(rules.TOPIC_RANK, rank, message, [paper])


@checks(rules.UNAVAILABLE)
def unavailable(layout: Layout) -> Iterator[Violation]:
    people = layout.facts.people
    for paper, talk in layout.talks.items():
        if talk.session.block in layout.facts.excluded_blocks[paper]:
            message = Message(
                "%(name)s cannot attend block %(block)s, where “%(title)s” is placed.",
                name=people.names.get(people.speaker[paper]) or Message("The speaker"),
                block=talk.session.block,
                title=layout.title(paper),
            )
            yield layout.breach(rules.UNAVAILABLE, 1, message, [paper])


@checks(rules.TIME_ZONE)
def time_zone(layout: Layout) -> Iterator[Violation]:
    facts = layout.facts
    for i, zone in facts.time_zones.items():
        if (talk := layout.talks.get(i)) is None:
            continue
        paper, block = facts.presentations[i], facts.blocks[talk.session.block]
        if count := bad_hour_penalty(facts.settings, zone, block):
            message = Message(
                "“%(title)s” is at a bad hour for its speaker in %(zone)s.",
                title=layout.title(i),
                zone=zone,
            )
            yield layout.breach(rules.TIME_ZONE, count * paper.slots, message, [i])


@checks(rules.STABILITY)
def stability(layout: Layout) -> Iterator[Violation]:
    if layout.previous is None:
        return
    for paper, was in Timetable(layout.facts, layout.previous).talks.items():
        if (now := layout.talks.get(paper)) is None:
            continue
        count = NEW_ROOM * (now.session.room != was.session.room)
        if now.session.block != was.session.block:
            count += NEW_BLOCK
        elif now.offset != was.offset:
            count += NEW_SLOT
        if count:
            message = Message(
                "“%(title)s” moved from place %(position)s of %(session)s.",
                title=layout.title(paper),
                position=was.position,
                session=session_name(was.session.cell),
            )
            yield layout.breach(rules.STABILITY, count, message, [paper])
