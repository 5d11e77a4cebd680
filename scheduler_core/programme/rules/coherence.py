"""Rules on how related the papers in one session, and in parallel sessions, are."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from scheduler_core.messages import Message
from scheduler_core.programme.rules import catalogue as rules
from scheduler_core.programme.rules.layout import Layout, checks, session_name, shared
from scheduler_core.rules import Violation

# Affinities are thousandths. These turn weight × affinity into a cost.
COHESION_DIVISOR, OVERLAP_DIVISOR = 10, 100


def overlap_prices(affinities: NDArray[np.int64], weight: int) -> NDArray[np.int64]:
    return (weight * affinities + OVERLAP_DIVISOR // 2) // OVERLAP_DIVISOR


@checks(rules.COHESION)
def cohesion(layout: Layout) -> Iterator[Violation]:
    """Each paper pays for how far its session's others fall short of its nearest paper."""
    graph = layout.facts.relatedness
    first, second, affinity = graph.pairs
    session = np.array(_session_numbers(layout), np.int64)
    together = (session[first] == session[second]) & (session[first] >= 0)
    inside = np.bincount(session[first[together]], affinity[together], len(layout.sittings))
    nearest = graph.nearest_affinity.tolist()
    for total, (cell, sitting) in zip(inside, layout.sittings.items(), strict=True):
        ideal = sum(nearest[graph.number[paper]] for paper in sitting.papers)
        shortfall = ideal - 2 * int(total) // max(1, len(sitting.papers) - 1)
        message = Message(
            "The papers of %(session)s differ in subject.", session=session_name(cell)
        )
        cost = layout.facts.weight(rules.COHESION) * shortfall // COHESION_DIVISOR
        yield Violation(rules.COHESION, cost, message, places=(cell,))


@checks(rules.OVERLAP)
def overlap(layout: Layout) -> Iterator[Violation]:
    graph = layout.facts.relatedness
    first, second, affinity = graph.pairs
    session = np.array(_session_numbers(layout), np.int64)
    # The last entry serves the unplaced papers, whose session is -1.
    block = np.array([layout.facts.block_number[b] for b, _ in layout.sittings] + [-1])[session]
    meets = block[first] == block[second]
    if any(layout.facts.cells.overlapping.values()):
        start, end = np.array([*layout.facts.cells.span.values(), (0, 0)])[block].T
        meets |= (start[first] < end[second]) & (start[second] < end[first])
    parallel = np.flatnonzero(meets & (session[first] != session[second]))
    for number, name in enumerate(layout.facts.blocks):
        if len(own := parallel[block[first[parallel]] == number]):
            closest = own[affinity[own].argmax()]
            a, b = graph.ids[first[closest]], graph.ids[second[closest]]
            message = Message(
                "The closest papers in parallel in block %(block)s are “%(one)s” and “%(other)s”.",
                block=name,
                one=layout.title(a),
                other=layout.title(b),
            )
            cost = int(overlap_prices(affinity[own], layout.facts.weight(rules.OVERLAP)).sum())
            cells = layout.talks[a].session.cell, layout.talks[b].session.cell
            yield Violation(rules.OVERLAP, cost, message, (a, b), cells)


@shared
def _session_numbers(layout: Layout) -> list[int]:
    number = {cell: n for n, cell in enumerate(layout.sittings)}
    talks = (layout.talks.get(paper) for paper in layout.facts.presentations)
    return [number[talk.session.cell] if talk else -1 for talk in talks]
