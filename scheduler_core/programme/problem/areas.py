"""Topics that only guide the sessions, and subject areas such as "Applications -> Retrieval"."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import replace

from scheduler_core.programme.problem import Paper, Problem, Settings
from scheduler_core.programme.problem.plan import Plan

# CMT's older exports part the levels by a backslash.
_ARROW = re.compile(r"\s*(?:-+>|→)\s*| > |(?<=[\w)])\\(?=\w)")


def topics_bind(settings: Settings) -> bool:
    """Whether a session has one topic that all its papers list. If not, topics are a guide."""
    return settings.weights.get("H5") not in (0, "off")


def topics_in_order(problem: Problem) -> list[str]:
    """The listed topics, then those that papers name. A withdrawal does not change the order."""
    named = (topic for paper in problem.papers for topic in paper.topics)
    return list(dict.fromkeys([*(topic.name for topic in problem.topics), *named]))


def area_of(topic: str) -> str:
    """The broad area before the first arrow, or else the topic itself."""
    return _ARROW.split(topic, maxsplit=1)[0] or topic


def leading_topic(papers: Sequence[Paper]) -> str:
    """The topic that the papers rank highest, if at least half of them list it."""
    listed = Counter(topic for paper in papers for topic in dict.fromkeys(paper.topics))
    first = Counter(paper.topics[0] for paper in papers if paper.topics)
    common = [topic for topic, count in listed.items() if 2 * count >= len(papers)]
    return max(common, key=lambda topic: listed[topic] + first[topic], default="")


def rename_topics(problem: Problem, names: Mapping[str, str]) -> Problem:
    """Wherever a record names a topic. The list of topics itself is left as it is."""

    def new(name: str) -> str:
        return names.get(name, name)

    def each(own: tuple[str, ...]) -> tuple[str, ...]:
        return tuple(dict.fromkeys(map(new, own)))

    return replace(
        problem,
        papers=tuple(replace(paper, topics=each(paper.topics)) for paper in problem.papers),
        chairs=tuple(replace(chair, topics=each(chair.topics)) for chair in problem.chairs),
        similar_topics=tuple(
            replace(pair, topic=new(pair.topic), other=new(pair.other))
            for pair in problem.similar_topics
        ),
        wishes=tuple(replace(wish, topic=new(wish.topic)) for wish in problem.wishes),
    )


def rename_session_topics(plan: Plan, names: Mapping[str, str]) -> Plan:
    sessions = (replace(s, topic=names.get(s.topic, s.topic)) for s in plan.sessions)
    return replace(plan, sessions=tuple(sessions))
