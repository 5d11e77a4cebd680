"""Changing how topics are used: as a guide, rolled up into areas, or turned into tracks."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace

from scheduler_core.programme.problem import Paper, Problem, Topic
from scheduler_core.programme.problem.areas import area_of, rename_topics
from scheduler_core.programme.rules.catalogue import WRONG_TOPIC

# The column that keeps a paper's topics as they were before they were rolled up.
DETAILED_TOPICS = "detailed topics"


def with_topics_as_guide(problem: Problem, guide: bool = True) -> Problem:
    weights = {rule: w for rule, w in problem.settings.weights.items() if rule != WRONG_TOPIC.id}
    weights |= {WRONG_TOPIC.id: "off"} if guide else {}
    return replace(problem, settings=replace(problem.settings, weights=weights))


def areas_of(problem: Problem) -> dict[str, str]:
    """Each topic's broad area."""
    named = (name for paper in problem.papers for name in paper.topics)
    return {name: area_of(name) for name in (*(own.name for own in problem.topics), *named)}


def rolled_up(problem: Problem) -> Problem:
    """Each topic gives way to its area, which has the chairs of all its parts."""
    areas = areas_of(problem)
    listed: dict[str, Topic] = {}
    for topic in problem.topics:
        area = listed.get(areas[topic.name], Topic(areas[topic.name]))
        chairs = tuple(dict.fromkeys(area.chairs + topic.chairs))
        listed[area.name] = Topic(area.name, chairs, {**topic.extra, **area.extra})

    def noted(paper: Paper) -> Paper:
        if all(areas[name] == name for name in paper.topics):
            return paper
        # A paper's place in a small topic says nothing of its place in the area.
        extra = {**paper.extra, DETAILED_TOPICS: "; ".join(paper.topics)}
        return replace(paper, extra=extra, order=paper.order if paper.group else 0)

    problem = rename_topics(replace(problem, papers=tuple(map(noted, problem.papers))), areas)
    similar = {
        frozenset((pair.topic, pair.other)): pair
        for pair in sorted(problem.similar_topics, key=lambda pair: pair.strength)
        if pair.topic != pair.other
    }
    wishes = {replace(w, penalty=0): w for w in sorted(problem.wishes, key=lambda w: w.penalty)}
    return replace(
        problem,
        topics=tuple(listed.values()),
        similar_topics=tuple(similar.values()),
        wishes=tuple(wishes.values()),
    )


def with_tracks(problem: Problem, topics: Collection[str]) -> Problem:
    """A paper whose first topic is one of these joins that track. No other paper lists them."""

    def moved(paper: Paper) -> Paper:
        if paper.topics and paper.topics[0] in topics:
            others = (name for name in paper.topics[1:] if name not in topics)
            return replace(paper, track=paper.topics[0], topics=(paper.topics[0], *others))
        return replace(paper, topics=tuple(name for name in paper.topics if name not in topics))

    return replace(problem, papers=tuple(map(moved, problem.papers)))


def open_topics(
    topics: Sequence[str], papers: Iterable[tuple[str, Sequence[str]]]
) -> dict[str, list[str]]:
    """The topics that each track's authors may rank, given each paper's track and topics.

    A track's name is never among them, nor is a topic that only other tracks' papers list.
    """
    listed: dict[str, set[str]] = defaultdict(set)
    for track, own in papers:
        listed[track].update(own)
    used = set().union(*listed.values())
    return {
        track: [name for name in topics if name not in listed and (name in own or name not in used)]
        for track, own in listed.items()
    }
