"""The data check, which runs before solving.

Only what makes a run meaningless is an error. An impossible demand is a warning: the run still
gives its best programme, marked as not feasible.
"""

from __future__ import annotations

from scheduler_core.findings import Finding, gravest_first
from scheduler_core.programme.check import (
    affiliations,
    capacity,
    chairs,
    formats,
    namesakes,
    pairs,
    pins,
    records,
    references,
    requests,
    sessions,
    speakers,
    times,
    topic_sizes,
)
from scheduler_core.programme.problem import Problem
from scheduler_core.programme.problem.facts import Facts
from scheduler_core.programme.problem.supply import Supply

_AGAINST_THE_GRID = (formats, capacity, sessions, chairs, speakers, pairs, pins, requests)
_OF_THE_RECORDS = (topic_sizes, records, times, references, namesakes, affiliations)


def check(problem: Problem) -> list[Finding]:
    """Every finding, the gravest first."""
    facts = Facts(problem)
    supply = Supply(facts)
    found = [finding for part in _AGAINST_THE_GRID for finding in part.findings(facts, supply)]
    found += [finding for part in _OF_THE_RECORDS for finding in part.findings(facts)]
    return gravest_first(found)
