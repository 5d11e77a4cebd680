"""Relatedness in figures for a programme that is being edited: only what changed is worked out."""

from __future__ import annotations

from collections import defaultdict
from math import comb
from typing import Any
from weakref import WeakKeyDictionary

from scheduler_core.programme.problem.facts import Facts
from scheduler_core.programme.problem.plan import Plan, Session
from scheduler_core.programme.problem.relatedness.insight import measures
from scheduler_core.programme.problem.timetable import Timetable

_MOST_KNOWN = 50_000
# By the papers' components, and then by the papers of a block's sessions.
_known: WeakKeyDictionary[Any, dict[Any, Any]] = WeakKeyDictionary()


def _known_of(facts: Facts) -> dict[Any, Any]:
    whole = facts.relatedness.whole
    if len(_known.setdefault(whole, {})) > _MOST_KNOWN:
        _known[whole] = {}
    return _known[whole]


def cohesion_and_overlap(facts: Facts, timetable: Timetable) -> tuple[float, float]:
    """Equal to those of `measures`."""
    known, blocks = _known_of(facts), defaultdict(list)
    for cell, sitting in timetable.sittings.items():
        blocks[cell[0]].append(Session(*cell, sitting.papers))
    cohesion = overlap = groups = pairs = 0.0
    for sessions in blocks.values():
        if (key := tuple(session.papers for session in sessions)) not in known:
            known[key] = measures(facts, Plan(tuple(sessions)))
        sizes = list(map(len, key))
        own_groups = sum(size > 1 for size in sizes)
        own_pairs = comb(sum(sizes), 2) - sum(comb(size, 2) for size in sizes)
        cohesion, groups = cohesion + own_groups * known[key].cohesion, groups + own_groups
        overlap, pairs = overlap + own_pairs * known[key].overlap, pairs + own_pairs
    return cohesion / max(1, groups), overlap / max(1, pairs)
