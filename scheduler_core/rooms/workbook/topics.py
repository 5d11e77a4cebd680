"""A programme's topics as the clusters of a room plan."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from itertools import accumulate

import numpy as np

from scheduler_core.findings import InputError
from scheduler_core.messages import Message
from scheduler_core.programme import problem as programme
from scheduler_core.programme.problem.facts import Facts as ProgrammeFacts
from scheduler_core.rooms.problem import MOST_BLOCKS, Cluster, Problem, Relation, Room

# The levels of a topic's nearest topics, in order.
_LEVELS = (5, 4, 4, 3, 3, 2)
_TALKS_IN_A_SESSION = 4


def with_topics(problem: Problem, source: programme.Problem) -> Problem:
    """The topics replace the clusters and their relatedness, and the blocks set their number.

    The programme's rooms are taken only if the problem has none of its own.
    """
    facts = ProgrammeFacts(source)
    load: Counter[str] = Counter()
    for talk in (talk for talk in facts.presentations.values() if talk.topics):
        load[talk.topics[0]] += facts.lengths.rough([talk.id])
    if not load:
        raise InputError(Message("No paper of that programme has a topic."))
    rooms, settings = problem.rooms or _rooms(source), problem.settings
    usual: float = _TALKS_IN_A_SESSION * facts.lengths.rough_slot
    if steps := talk_steps(facts)[:MOST_BLOCKS]:
        cells = [(block.id, "") for blocks in steps for block in blocks if not block.posters]
        held = [facts.lengths.rough_size(cell).usual for cell in cells]
        usual = sum(held) / len(held) if any(held) else usual
        each_day = max(Counter(blocks[0].date for blocks in steps).values())
        settings = replace(settings, blocks=len(steps), blocks_per_day=each_day)
    sessions = _sessions(load, usual, len(rooms) * settings.blocks)
    # The largest topics fill the largest rooms.
    sizes = sorted((room.size for room in rooms), reverse=True) or [1]
    size = {
        name: sizes[min((filled - 1) // settings.blocks, len(sizes) - 1)]
        for name, filled in zip(sessions, accumulate(sessions.values()), strict=True)
    }
    names = [name for name in facts.topics if name in load]
    clusters = tuple(Cluster(name, sessions[name], size[name]) for name in names)
    relatedness = tuple(_relatedness(facts, names))
    return Problem(clusters, relatedness, rooms, problem.distances, settings)


def talk_steps(facts: ProgrammeFacts) -> list[list[programme.Block]]:
    """The programme's blocks for each block of a room plan. Parallel ones count once."""
    steps: dict[int, list[programme.Block]] = {}
    for block in facts.blocks.values():
        if not (block.posters and facts.formats):
            steps.setdefault(facts.cells.period[block.id], []).append(block)
    return list(steps.values())


def _rooms(source: programme.Problem) -> tuple[Room, ...]:
    """Against the median room, a large one has half as many seats again and a small one 2/3."""
    seats = [room.seats for room in source.rooms if room.seats]
    usual = float(np.median(seats)) if seats else 1.0
    shares = {room.name: (room.seats or usual) / usual for room in source.rooms}
    return tuple(Room(name, 1 + (own > 2 / 3) + (own >= 1.5)) for name, own in shares.items())


def _sessions(load: Counter[str], usual: float, capacity: int) -> dict[str, int]:
    """The largest topic first. Rounding up gives way where it alone would overfill the rooms."""
    exact = {name: count / usual for name, count in load.most_common()}
    sessions = {name: math.ceil(own) for name, own in exact.items()}
    for name in sorted(exact, key=lambda name: exact[name] - sessions[name]):
        if 0 < capacity < sum(sessions.values()) and sessions[name] > max(1, exact[name]):
            sessions[name] -= 1
    return sessions


def _relatedness(facts: ProgrammeFacts, names: list[str]) -> Iterator[Relation]:
    """By the likeness of the topics' words, and by the papers that name both topics."""
    from scipy.sparse import csr_array

    number = {name: n for n, name in enumerate(names)}
    shown = facts.presentations.values()
    ranked = [[number[t] for t in paper.topics if t in number] for paper in shown]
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
