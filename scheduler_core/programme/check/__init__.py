"""The data check, which runs before solving.

Only what makes a run meaningless is an error. An impossible demand is a warning: the run still
gives its best programme, marked as not feasible.
"""

from __future__ import annotations

from scheduler_core.findings import Finding, gravest_first
from scheduler_core.programme.check import (
    affiliations,
    capacity,
    namesakes,
    pins,
    records,
    references,
    requests,
    speakers,
    topic_sizes,
)
from scheduler_core.programme.problem import Problem
from scheduler_core.programme.problem.facts import Facts

_CHECKS = (
    topic_sizes,
    records,
    capacity,
    speakers,
    pins,
    requests,
    references,
    namesakes,
    affiliations,
)


def check(problem: Problem) -> list[Finding]:
    """Every finding, the gravest first."""
    facts = Facts(problem)
    found = [finding for part in _CHECKS for finding in part.findings(facts)]
    return gravest_first(found)
