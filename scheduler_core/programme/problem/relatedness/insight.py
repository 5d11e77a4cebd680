"""What relatedness tells an organiser about a programme."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from scheduler_core.programme.problem.facts import Facts
from scheduler_core.programme.problem.plan import Cell, Plan
from scheduler_core.programme.problem.relatedness.graph import affinity
from scheduler_core.programme.problem.relatedness.titles import shared_phrases
from scheduler_core.programme.problem.timetable import Timetable


@dataclass(frozen=True)
class Measures:
    """The mean f inside sessions and between parallel ones; then the same for text alone."""

    cohesion: float
    overlap: float
    text_cohesion: float
    text_overlap: float


@dataclass(frozen=True)
class Fit:
    """`share` runs from 0 to 1, which means that its papers are each other's nearest.

    `outlier` is the paper that fits least, in a session of three or more.
    """

    share: float
    outlier: str


@dataclass(frozen=True)
class Neighbour:
    """A related paper, f and its parts, and what the two have in common."""

    paper: str
    relatedness: float
    topic_score: float
    closeness: float
    text: float
    topics: tuple[str, ...]
    authors: tuple[str, ...]
    phrases: tuple[str, ...]


def measures(facts: Facts, plan: Plan) -> Measures:
    graph = facts.relatedness
    blocks = defaultdict(list)
    for (block, _), sitting in Timetable(facts, plan).sittings.items():
        blocks[block].append([graph.number[paper] for paper in sitting.papers])
    inside, across, pairs = [], np.zeros(2), 0
    for sessions in blocks.values():
        everyone = [paper for own in sessions for paper in own]
        parts = graph.components.between(everyone, everyone)
        both = np.stack([parts.total, parts.text]).astype(np.float64)
        last = 0
        for own in sessions:
            first, last = last, last + len(own)
            across += both[:, first:last, last:].sum(axis=(1, 2))
            pairs += len(own) * (len(everyone) - last)
            if len(own) > 1:
                one, other = np.triu_indices(len(own), 1)
                inside.append(both[:, first + one, first + other].mean(axis=1))
    cohesion, overlap = np.mean(inside or [np.zeros(2)], axis=0), across / max(1, pairs)
    return Measures(*map(float, (cohesion[0], overlap[0], cohesion[1], overlap[1])))


def session_fits(facts: Facts, timetable: Timetable) -> dict[Cell, Fit]:
    """How well each session of two or more papers hangs together."""
    graph, fits = facts.relatedness, {}
    sittings = {cell: own.papers for cell, own in timetable.sittings.items() if len(own.papers) > 1}
    session, mates = np.full(len(graph.ids), -1), np.ones(len(graph.ids), np.int64)
    for number, papers in enumerate(sittings.values()):
        own = [graph.number[paper] for paper in papers]
        session[own], mates[own] = number, min(len(own) - 1, graph.best_sums.shape[1])
    first, second, values = graph.pairs
    inside = np.tile(values * (session[first] == session[second]), 2)
    have = np.bincount(np.r_[first, second], inside, len(session)).tolist()
    best = graph.best_sums[np.arange(len(session)), mates - 1].tolist()
    for cell, papers in sittings.items():
        own = [graph.number[paper] for paper in papers]
        got, ideal = [have[n] for n in own], sum(best[n] for n in own)
        outlier = papers[got.index(min(got))] if len(own) > 2 and ideal else ""
        fits[cell] = Fit(min(1.0, sum(got) / ideal) if ideal else 0.0, outlier)
    return fits


def better_session(facts: Facts, timetable: Timetable, paper: str) -> Cell | None:
    """The session of the same kind and track that is most related to it, if not its own."""
    graph, shown = facts.relatedness, facts.presentations
    near, own = affinity(graph.components.between([graph.number[paper]]))[0], shown[paper]
    means = {
        cell: float(near[others].mean())
        for cell, sitting in timetable.sittings.items()
        if (first := shown[sitting.papers[0]]).kind == own.kind and first.track == own.track
        if (others := [graph.number[i] for i in sitting.papers if shown[i].paper != own.paper])
    }
    best = max(means, key=means.__getitem__, default=None)
    return best if best and means[best] and paper not in timetable.sittings[best].papers else None


def nearest(facts: Facts, paper: str, count: int = 5) -> Sequence[Neighbour]:
    """The papers most related to this one, nearest first. It does not need the whole graph."""
    graph, people = facts.relatedness, facts.people
    parts = graph.components.between([graph.number[paper]])
    near = affinity(parts)[0]
    shown = facts.presentations
    near[
        [n for n, own in enumerate(shown.values()) if own.part or own.id == shown[paper].paper]
    ] = 0
    found = []
    for n in (n for n in np.argsort(-near, kind="stable")[:count] if near[n] > 0):
        other = facts.presentations[graph.ids[n]]
        topic, closeness, text = (float(part[0, n]) for part in parts[:3])
        shared = (key for key in people.authors[paper] if key in people.authors[other.id])
        found.append(
            Neighbour(
                paper=other.id,
                relatedness=topic + closeness + text,
                topic_score=topic,
                closeness=closeness,
                text=text,
                topics=tuple(t for t in facts.presentations[paper].topics if t in other.topics),
                authors=tuple(people.names[key] for key in shared),
                phrases=shared_phrases(facts, paper, other.id),
            )
        )
    return found
