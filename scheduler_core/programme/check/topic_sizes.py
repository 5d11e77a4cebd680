"""Whether topics are too small to fill sessions, so that they would serve better as a guide."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from statistics import median_low
from typing import NamedTuple

from scheduler_core.findings import Finding, Subject
from scheduler_core.messages import Message
from scheduler_core.programme.problem.facts import Facts
from scheduler_core.programme.rules import catalogue as rules

# Before there is a grid, a session is taken to hold this many talks.
_USUAL_TALKS = 5
# Topics are too small once they need this many times the sessions, and at least so many more.
_WASTE, _WASTE_IN_A_TIGHT_GRID, _MORE_SESSIONS = 1.4, 1.2, 3


class TopicSizes(NamedTuple):
    """Counts of first topics, and of the sessions that the talks need with and without them."""

    topics: int
    sessions: int
    sessions_if_mixed: int


def topic_sizes(facts: Facts) -> TopicSizes:
    sizes = [facts.lengths.rough_size(cell).usual for cell in facts.talk_cells]
    size = max(1, median_low(sizes or [_USUAL_TALKS * facts.lengths.rough_slot]))
    by_topic: Counter[tuple[str, str, str]] = Counter()
    mixed: Counter[tuple[str, str]] = Counter()
    for talk in map(facts.presentations.__getitem__, facts.talks):
        topics = () if talk.group else facts.papers[talk.paper].topics
        length = facts.lengths.rough([talk.id])
        by_topic[talk.group, talk.track, topics[0] if topics else ""] += length
        mixed[talk.group, talk.track] += length
    return TopicSizes(
        len({topic for _, _, topic in by_topic if topic}),
        sum(-(-length // size) for length in by_topic.values()),
        sum(-(-length // size) for length in mixed.values()),
    )


def too_small(facts: Facts) -> bool:
    """With relatedness off, as in CoSPLib, a guide would draw nothing together."""
    if not facts.weight(rules.COHESION):
        return False
    _, sessions, if_mixed = topic_sizes(facts)
    waste = _WASTE_IN_A_TIGHT_GRID if 0 < len(facts.talk_cells) < sessions else _WASTE
    return sessions >= max(waste * if_mixed, if_mixed + _MORE_SESSIONS)


def findings(facts: Facts) -> Iterator[Finding]:
    if facts.topics_bind and too_small(facts):
        sizes = topic_sizes(facts)
        message = Message(
            "The %(topics)s topics are too small to fill sessions. A session has one topic, so "
            "the talks need about %(sessions)s sessions, where %(mixed)s would hold them.",
            topics=sizes.topics,
            sessions=sizes.sessions,
            mixed=sizes.sessions_if_mixed,
        )
        advice = Message(
            "Use topics as a guide, so that they only draw papers together. "
            "In a workbook, set “H5” to “off” in the “settings” sheet."
        )
        yield Finding("small topics", "warning", message, advice, (Subject("topic use", ""),))
