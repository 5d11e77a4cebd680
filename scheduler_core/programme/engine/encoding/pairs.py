"""The arrays that say what each paper has to do with each other one."""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np

from scheduler_core.programme.engine.encoding.numbering import Numbering
from scheduler_core.programme.engine.encoding.papers import has_boards
from scheduler_core.programme.engine.model import HARD, NONE
from scheduler_core.programme.problem import PAIR_RULES
from scheduler_core.programme.problem.clock import span_of
from scheduler_core.programme.problem.conflicts import MOST_PAIRED, Prolific
from scheduler_core.programme.problem.links import ITS_POSTER, poster_delay
from scheduler_core.programme.rules import catalogue as rules
from scheduler_core.programme.rules.coherence import overlap_prices
from scheduler_core.programme.rules.pairs import rule_of
from scheduler_core.search.arrays import ints, offsets, ragged, zeros

# In the order of the model's SAME_SESSION to ITS_POSTER.
_RELATIONS = (*PAIR_RULES, ITS_POSTER)

# For each paper and other paper: a shared speaker, the block price and the slot price.
Clashes = list[dict[int, list[int]]]


class LinkEnd(NamedTuple):
    other: int
    relation: int
    is_first: bool
    price: int


def clashes(n: Numbering) -> Clashes:
    weight, conflicts = n.facts.weight, n.facts.conflicts
    doubt = weight(rules.LOOKALIKE)
    found: Clashes = [{} for _ in n.papers]
    for pairs, prices in (
        (conflicts.speakers, (weight(rules.SPEAKER_CLASH), 0, 0)),
        (conflicts.authors, (0, weight(rules.AUTHOR_CLASH), weight(rules.AUTHOR_SAME_TIME))),
        (_some_pairs(conflicts.prolific_speakers), (weight(rules.SPEAKER_CLASH), 0, 0)),
        (_some_pairs(conflicts.prolific_authors), (0, weight(rules.AUTHOR_CLASH), 0)),
        (n.facts.lookalikes.conflicts if doubt else {}, (0, doubt, 0)),
        (conflicts.listeners, (0, weight(rules.HEAR), weight(rules.HEAR_SAME_TIME))),
    ):
        for one, other in pairs if any(prices) else ():
            a, b = n.paper[one], n.paper[other]
            before = found[a].get(b, [0, 0, 0])
            shared, block, slot = (x + y for x, y in zip(before, prices, strict=True))
            found[a][b] = found[b][a] = [min(shared, 1), block, slot]
    return found


def _some_pairs(people: list[Prolific]) -> list[tuple[str, str]]:
    """Each presentation with its next few, which is enough to draw them all out of parallel."""
    return [
        (one, other)
        for _, own in people
        for step in range(1, 2 + MOST_PAIRED**2 // (4 * len(own)))
        for one, other in zip(own, own[step:] + own[:step], strict=True)
    ]


def links(n: Numbering) -> list[list[LinkEnd]]:
    found: list[list[LinkEnd]] = [[] for _ in n.papers]
    for link in n.facts.links:
        rule, relation = rule_of(link), _RELATIONS.index(link.relation)
        if price := n.facts.weight(rule) * (HARD if rule.hard else 1):
            a, b = n.paper[link.first], n.paper[link.second]
            found[a].append(LinkEnd(b, relation, True, price))
            found[b].append(LinkEnd(a, relation, False, price))
    return found


def by_pair(n: Numbering, clashing: Clashes, linked: list[list[LinkEnd]]) -> dict[str, Any]:
    facts = n.facts
    clash_start, clash_paper = ragged(clashing)
    ends = [end for own in linked for end in own]
    poster = np.full(len(n.papers), NONE)
    for link in (link for link in facts.links if link.relation == ITS_POSTER):
        poster[n.paper[link.first]] = n.paper[link.second]
    blocks = facts.blocks if (poster != NONE).any() else {}
    delays = ints(poster_delay(facts, talk, other) for talk in blocks for other in blocks)
    engaged = [
        [span_of(item) for item in facts.engagements.get(facts.people.speaker[i], ())]
        for i in n.paper
    ]
    return {
        "has_links": bool(ends) or any(engaged),
        "clash_start": clash_start,
        "clash_paper": clash_paper,
        "clash_speaker": ints(own[0] for row in clashing for own in row.values()),
        "link_start": offsets(map(len, linked)),
        "link_paper": ints(end.other for end in ends),
        "link_relation": ints(end.relation for end in ends),
        "link_is_first": ints(end.is_first for end in ends),
        "poster": poster,
        "poster_delay": delays.reshape(len(blocks), len(blocks)),
        "engaged_start": offsets(map(len, engaged)),
        "engaged_from": ints(60 * span.start for own in engaged for span in own),
        "engaged_until": ints(60 * span.end for own in engaged for span in own),
    }


def relatedness(n: Numbering) -> dict[str, Any]:
    facts, count = n.facts, len(n.papers)
    cohesion, overlap = map(facts.weight, (rules.COHESION, rules.OVERLAP))
    boards = facts.weight(rules.BOARD_NEIGHBOURS) if has_boards(facts) else 0
    start, nearest, paper, affinity = zeros(count + 1), zeros(count), zeros(0), zeros(0)
    if cohesion or overlap or boards:
        graph = facts.relatedness.neighbours
        start, paper, affinity = graph.indptr, graph.indices, graph.data.astype(np.int64)
        nearest = facts.relatedness.nearest_affinity
    owner = np.repeat(np.arange(count), np.diff(start))
    nearest_first = np.lexsort((-affinity, owner))
    price = overlap_prices(affinity[nearest_first], overlap)
    return {
        "has_relatedness": len(paper) > 0 and bool(cohesion or overlap),
        "cohesion_weight": cohesion,
        "boards_weight": boards,
        "near_start": start,
        "near_paper": paper[nearest_first],
        "near_affinity": affinity[nearest_first],
        "near_price": price,
        "near_price_sum": np.bincount(owner, price, count),
        "nearest_affinity": nearest,
        "sorted_paper": paper if boards else zeros(0),
        "sorted_affinity": affinity if boards else zeros(0),
    }
