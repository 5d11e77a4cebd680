"""The data check: what makes a room plan impossible, and what looks like a slip."""

from __future__ import annotations

from scheduler_core.findings import Finding
from scheduler_core.rooms.check import blocks, capacity, pins, references
from scheduler_core.rooms.problem import Problem
from scheduler_core.rooms.problem.facts import Facts


def check(problem: Problem) -> list[Finding]:
    facts = Facts(problem)
    if findings := list(references.unusable(facts)):
        return findings
    return [
        *capacity.shortages(facts),
        *pins.conflicts(facts),
        *blocks.barred_blocks(facts),
        *blocks.headings(facts),
        *references.unknown_names(facts),
        *references.unknown_distances(facts),
        *capacity.split_clusters(facts),
    ]
