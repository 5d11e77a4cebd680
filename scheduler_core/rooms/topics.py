"""Between a programme and a room plan: topics become clusters, and the plan becomes wishes."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from scheduler_core.findings import InputError
from scheduler_core.messages import Message
from scheduler_core.programme import problem as programme
from scheduler_core.programme.facts import Facts as ProgrammeFacts
from scheduler_core.rooms.problem import MOST_BLOCKS, Cluster, Problem, Relation, Room
from scheduler_core.rooms.rules import Schedule
from scheduler_core.tables.names import Names

# The levels of a topic's nearest topics, in order.
_LEVELS = (5, 4, 4, 3, 3, 2)
_TALKS_IN_A_SESSION = 4


def with_topics(problem: Problem, source: programme.Problem) -> Problem:
    """The topics replace the clusters and their relatedness, and the blocks set their number.

    The programme's rooms are taken only if the problem has none of its own.
    """
    facts = ProgrammeFacts(source)
    slots: Counter[str] = Counter()
    for paper in (paper for paper in facts.papers.values() if paper.topics):
        slots[paper.topics[0]] += paper.slots
    if not slots:
        raise InputError(Message("No paper of that programme has a topic."))
    rooms, settings = problem.rooms or _rooms(source), problem.settings
    usual: float = _TALKS_IN_A_SESSION
    if blocks := source.blocks[:MOST_BLOCKS]:
        usual = sum(block.slots for block in blocks) / len(blocks)
        each_day = max(Counter(block.date for block in blocks).values())
        settings = replace(settings, blocks=len(blocks), blocks_per_day=each_day)
    sessions = _sessions(slots, usual, len(rooms) * settings.blocks)
    # The largest topics fill the largest rooms.
    sizes = sorted((room.size for room in rooms), reverse=True) or [1]
    size = {
        name: sizes[min((filled - 1) // settings.blocks, len(sizes) - 1)]
        for name, filled in zip(sessions, accumulate(sessions.values()), strict=True)
    }
    names = [name for name in facts.topics if name in slots]
    clusters = tuple(Cluster(name, sessions[name], size[name]) for name in names)
    relatedness = tuple(_relatedness(facts, names))
    return Problem(clusters, relatedness, rooms, problem.distances, settings)


def _rooms(source: programme.Problem) -> tuple[Room, ...]:
    """Against the median room, a large one has half as many seats again and a small one 2/3."""
    seats = [room.seats for room in source.rooms if room.seats]
    usual = float(np.median(seats)) if seats else 1.0
    shares = {room.name: (room.seats or usual) / usual for room in source.rooms}
    return tuple(Room(name, 1 + (own > 2 / 3) + (own >= 1.5)) for name, own in shares.items())


def _sessions(slots: Counter[str], usual: float, capacity: int) -> dict[str, int]:
    """The largest topic first. Rounding up gives way where it alone would overfill the rooms."""
    exact = {name: count / usual for name, count in slots.most_common()}
    sessions = {name: math.ceil(own) for name, own in exact.items()}
    for name in sorted(exact, key=lambda name: exact[name] - sessions[name]):
        if 0 < capacity < sum(sessions.values()) and sessions[name] > max(1, exact[name]):
            sessions[name] -= 1
    return sessions


def _relatedness(facts: ProgrammeFacts, names: list[str]) -> Iterator[Relation]:
    """By the likeness of the topics' words, and by the papers that name both topics."""
    from scipy.sparse import csr_array

    number = {name: n for n, name in enumerate(names)}
    ranked = [[number[t] for t in paper.topics if t in number] for paper in facts.papers.values()]
    rows, columns = zip(*((own[0], p) for p, own in enumerate(ranked) if own), strict=True)
    member = csr_array((np.ones(len(rows)), (rows, columns)), (len(names), len(ranked)))
    centres = member @ facts.relatedness.components.vectors
    likeness = (centres @ centres.T).toarray()
    norms = np.sqrt(np.maximum(likeness.diagonal(), 1e-12))
    likeness /= np.outer(norms, norms)
    papers = np.maximum(member.sum(axis=1), 1)
    for first, *others in filter(None, ranked):
        likeness[first, others] += 1 / papers[first]
        likeness[others, first] += 1 / papers[others]
    for topic, similar in facts.similarity.items():
        for other in (other for other in similar if other in number and topic in number):
            likeness[number[topic], number[other]] += 1
    np.fill_diagonal(likeness, 0)
    for name, row in zip(names, likeness, strict=True):
        for other, level in zip(np.argsort(-row, kind="stable"), _LEVELS, strict=False):
            if row[other] > 0:
                yield Relation(name, names[other], level)


class Handover(NamedTuple):
    """The programme with its new wishes, each topic's rooms, and the names that it lacks."""

    problem: programme.Problem
    rooms: dict[str, list[str]]
    replaced: int
    unknown: list[str]


def hand_over(schedule: Schedule, target: programme.Problem, blocks: bool = False) -> Handover:
    """A wish names what to avoid, so each topic is to avoid every room but its own.

    With `blocks` it is also to avoid the other blocks. Earlier wishes of those kinds give way.
    """
    topic_named = Names(ProgrammeFacts(target).topics)
    room_named = Names(room.name for room in target.rooms)
    rooms, unknown, wishes = {}, [], []
    for name, parts in schedule.clusters.items():
        strangers = [part.room for part in parts if part.room not in room_named]
        if name not in topic_named or strangers:
            unknown += strangers if name in topic_named else [name]
            continue
        rooms[topic := topic_named(name)] = own = [room_named(part.room) for part in parts]
        wishes += [
            programme.Wish(1, "", topic, "", r.name) for r in target.rooms if r.name not in own
        ]
        for number, block in enumerate(target.blocks if blocks else (), 1):
            if not any(part.first <= number <= part.last for part in parts):
                wishes.append(programme.Wish(1, "", topic, block.id))
    kept = [w for w in target.wishes if not (w.topic in rooms and (w.room or blocks))]
    problem = replace(target, wishes=(*kept, *wishes))
    return Handover(problem, rooms, len(target.wishes) - len(kept), list(dict.fromkeys(unknown)))
