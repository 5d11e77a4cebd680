"""The arrays that have an entry for each topic, stream or family."""

from __future__ import annotations

from collections import Counter
from typing import Any

import numpy as np

from scheduler_core.programme.engine.encoding.numbering import Numbering
from scheduler_core.programme.rules import catalogue as rules
from scheduler_core.search.arrays import ints, ragged, zeros


def topic_clashes(n: Numbering) -> list[dict[int, int]]:
    """For each topic and other topic, the price of two of their sessions in parallel."""
    facts = n.facts
    prices: Counter[tuple[str, str]] = Counter()
    for topic, others in facts.similarity.items():
        for other, strength in others.items():
            prices[topic, other] += strength * facts.weight(rules.SIMILAR_TOPICS)
    for topic, other in facts.conflicts.chaired_topics:
        prices[topic, other] += facts.weight(rules.TOPIC_CHAIR)
        prices[other, topic] += facts.weight(rules.TOPIC_CHAIR)
    found: list[dict[int, int]] = [{} for _ in range(len(n.topic) + 1)]
    for (topic, other), price in prices.items():
        if price and topic in n.topic and other in n.topic:
            found[n.topic[topic]][n.topic[other]] = price
    return found


def by_stream(n: Numbering, clashing: list[dict[int, int]]) -> dict[str, Any]:
    facts, topics = n.facts, len(n.topic)
    members: list[list[int]] = [[] for _ in n.stream]
    families: list[list[int]] = [[] for _ in n.families.blocks]
    ordered, in_order = zeros(topics + 1), zeros(len(n.stream))
    for paper, own in enumerate(n.papers):
        families[family := n.families.of[own.id]].append(paper)
        for topic in dict.fromkeys(own.topics or [""]):
            members[n.stream[topic, family]].append(paper)
            in_order[n.stream[topic, family]] |= bool(own.group)
        if own.order and facts.weight(rules.ORDER):
            ordered[[n.topic[topic] for topic in own.topics] or slice(topics)] = 1
    topic_of = ints(n.topic.get(topic, topics) for topic, _ in n.stream)
    member_start, member = ragged(members)
    family_start, family_member = ragged(families)
    clash_start, clash = ragged(clashing)
    takes = [[block in own for block in facts.blocks] for own in n.families.blocks]
    return {
        "topics": topics,
        "streams": len(n.stream),
        "has_order": ordered.any(),
        "ordered": ordered,
        "topic_clash_start": clash_start,
        "topic_clash": clash,
        "topic_of": topic_of,
        "family_of": ints(family for _, family in n.stream),
        "in_order": in_order | ordered[topic_of],
        "member_start": member_start,
        "member": member,
        "family_start": family_start,
        "family_member": family_member,
        "takes": np.array(takes, np.int64).reshape(len(takes), len(facts.blocks)),
    }
