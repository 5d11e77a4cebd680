"""Topics that only guide the sessions, and subject areas such as "Applications -> Retrieval"."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence

from scheduler_core.programme.problem import Paper, Settings

_ARROW = re.compile(r"\s*(?:-+>|→)\s*")


def topics_bind(settings: Settings) -> bool:
    """Whether a session has one topic that all its papers list. If not, topics are a guide."""
    return settings.weights.get("H5") not in (0, "off")


def area_of(topic: str) -> str:
    """The broad area before the first arrow, or else the topic itself."""
    return _ARROW.split(topic, maxsplit=1)[0] or topic


def leading_topic(papers: Sequence[Paper]) -> str:
    """The topic that the papers rank highest, if at least half of them list it."""
    listed = Counter(topic for paper in papers for topic in dict.fromkeys(paper.topics))
    first = Counter(paper.topics[0] for paper in papers if paper.topics)
    common = [topic for topic, count in listed.items() if 2 * count >= len(papers)]
    return max(common, key=lambda topic: listed[topic] + first[topic], default="")
