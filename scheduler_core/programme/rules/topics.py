"""Rules on how topics lie in the grid."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import combinations

from scheduler_core.messages import Message
from scheduler_core.programme.rules import catalogue as rules
from scheduler_core.programme.rules.layout import Layout, cells_of, checks
from scheduler_core.rules import Violation


@checks(rules.TOPIC_ROOMS)
def topic_rooms(layout: Layout) -> Iterator[Violation]:
    for topic, sittings in layout.by_topic.items():
        rooms = tuple(dict.fromkeys(sitting.session.room for sitting in sittings))
        if len(rooms) > 1:
            message = Message("%(topic)s uses several rooms: %(rooms)s.", topic=topic, rooms=rooms)
            yield layout.breach(rules.TOPIC_ROOMS, len(rooms) - 1, message, (), cells_of(sittings))


@checks(rules.TOPIC_PARALLEL)
def topic_parallel(layout: Layout) -> Iterator[Violation]:
    for block, topics in layout.by_block_and_topic.items():
        for topic, sittings in topics.items():
            if (count := len(sittings)) > 1:
                message = Message(
                    "%(topic)s has %(count)s sessions at once in block %(block)s.",
                    topic=topic,
                    count=count,
                    block=block,
                )
                yield layout.breach(
                    rules.TOPIC_PARALLEL, count - 1, message, (), cells_of(sittings)
                )


@checks(rules.TOPIC_GAP)
def topic_gap(layout: Layout) -> Iterator[Violation]:
    for topic, sittings in layout.by_topic.items():
        numbers = {layout.facts.block_number[sitting.session.block] for sitting in sittings}
        if max(numbers) - min(numbers) >= len(numbers):
            message = Message("%(topic)s pauses for a block or more, then goes on.", topic=topic)
            yield layout.breach(rules.TOPIC_GAP, 1, message, cells=cells_of(sittings))


@checks(rules.SIMILAR_TOPICS)
def similar_topics(layout: Layout) -> Iterator[Violation]:
    for block, topics in layout.by_block_and_topic.items():
        for topic, own in topics.items():
            for other, strength in layout.facts.similarity.get(topic, {}).items():
                if topic < other and other in topics:
                    message = Message(
                        "%(topic)s and %(other)s are similar, and both run in block %(block)s.",
                        topic=topic,
                        other=other,
                        block=block,
                    )
                    count = strength * len(own) * len(topics[other])
                    cells = cells_of(own + topics[other])
                    yield layout.breach(rules.SIMILAR_TOPICS, count, message, cells=cells)


@checks(rules.TOPIC_CHAIR)
def topic_chair(layout: Layout) -> Iterator[Violation]:
    for block, topics in layout.by_block_and_topic.items():
        for (topic, other), name in layout.facts.conflicts.chaired_topics.items():
            if topic in topics and other in topics:
                message = Message(
                    "%(name)s chairs %(topic)s and %(other)s, and both run in block %(block)s.",
                    name=name,
                    topic=topic,
                    other=other,
                    block=block,
                )
                count = len(topics[topic]) * len(topics[other])
                cells = cells_of(topics[topic] + topics[other])
                yield layout.breach(rules.TOPIC_CHAIR, count, message, cells=cells)


@checks(rules.ORDER)
def order(layout: Layout) -> Iterator[Violation]:
    papers = layout.facts.papers
    for topic, sittings in layout.by_topic.items():
        running = (paper for sitting in sittings for paper in sitting.papers)
        for place, paper in enumerate(running, 1):
            if papers[paper].order not in (0, place):
                message = Message(
                    "“%(title)s” should be number %(wanted)s in %(topic)s, not %(place)s.",
                    title=layout.title(paper),
                    wanted=papers[paper].order,
                    topic=topic,
                    place=place,
                )
                yield layout.breach(rules.ORDER, 1, message, [paper])


@checks(rules.ORDER)
def order_same_time(layout: Layout) -> Iterator[Violation]:
    papers, talks = layout.facts.papers, layout.talks
    for topics in layout.by_block_and_topic.values():
        for sittings in (own for own in topics.values() if len(own) > 1):
            ordered = [i for sitting in sittings for i in sitting.papers if papers[i].order]
            for a, b in combinations(ordered, 2):
                parallel = talks[a].session is not talks[b].session
                if parallel and (slots := layout.shared_slots(talks[a], talks[b])):
                    message = Message(
                        "“%(one)s” and “%(other)s” have a given order, but overlap in time.",
                        one=layout.title(a),
                        other=layout.title(b),
                    )
                    yield layout.breach(rules.ORDER, slots, message, [a, b])
