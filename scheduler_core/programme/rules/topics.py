"""Rules on how topics lie in the grid."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import combinations, product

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
    """Each extra session in one block counts, and each two in blocks that overlap."""
    for block, here, there in layout.topics_in_parallel():
        for topic in (topic for topic in here if topic in there):
            sittings = here[topic] if here is there else here[topic] + there[topic]
            count = len(sittings) - 1 if here is there else len(here[topic]) * len(there[topic])
            if count:
                message = Message(
                    "%(topic)s has %(count)s sessions at once in block %(block)s.",
                    topic=topic,
                    count=len(sittings),
                    block=block,
                )
                yield layout.breach(rules.TOPIC_PARALLEL, count, message, (), cells_of(sittings))


@checks(rules.TOPIC_GAP)
def topic_gap(layout: Layout) -> Iterator[Violation]:
    for topic, sittings in layout.by_topic.items():
        numbers = {layout.facts.cells.period[sitting.session.block] for sitting in sittings}
        if max(numbers) - min(numbers) >= len(numbers):
            message = Message("%(topic)s pauses for a block or more, then goes on.", topic=topic)
            yield layout.breach(rules.TOPIC_GAP, 1, message, cells=cells_of(sittings))


@checks(rules.SIMILAR_TOPICS)
def similar_topics(layout: Layout) -> Iterator[Violation]:
    for block, here, topics in layout.topics_in_parallel():
        for topic, own in here.items():
            for other, strength in layout.facts.similarity.get(topic, {}).items():
                if other in topics and (topic < other or here is not topics):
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
    chaired = layout.facts.conflicts.chaired_topics
    for block, here, there in layout.topics_in_parallel():
        sides = [(here, there)] if here is there else [(here, there), (there, here)]
        for ((topic, other), name), (own, topics) in product(chaired.items(), sides):
            if topic in own and other in topics:
                message = Message(
                    "%(name)s chairs %(topic)s and %(other)s, and both run in block %(block)s.",
                    name=name,
                    topic=topic,
                    other=other,
                    block=block,
                )
                count = len(own[topic]) * len(topics[other])
                cells = cells_of(own[topic] + topics[other])
                yield layout.breach(rules.TOPIC_CHAIR, count, message, cells=cells)


@checks(rules.ORDER)
def order(layout: Layout) -> Iterator[Violation]:
    papers = layout.facts.presentations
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
    papers, talks = layout.facts.presentations, layout.talks
    for sittings in layout.by_topic.values():
        ordered = [i for sitting in sittings for i in sitting.papers if papers[i].order]
        for a, b in combinations(ordered, 2):
            parallel = layout.facts.cells.parallel(talks[a].session.cell, talks[b].session.cell)
            if parallel and (slots := layout.shared_slots(talks[a], talks[b])):
                message = Message(
                    "“%(one)s” and “%(other)s” have a given order, but overlap in time.",
                    one=layout.title(a),
                    other=layout.title(b),
                )
                yield layout.breach(rules.ORDER, slots, message, [a, b])
