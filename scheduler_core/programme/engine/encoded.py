"""A problem made ready for the engine, as every method needs it."""

from __future__ import annotations

from scheduler_core.programme.engine.bound import lower_bound
from scheduler_core.programme.engine.encoding import Encoding
from scheduler_core.programme.engine.pricing import true_prices
from scheduler_core.programme.engine.snapshot import Snapshot, plan_of, snapshot_from
from scheduler_core.programme.problem.facts import Facts
from scheduler_core.programme.problem.plan import Plan

# A session may hold this many papers too many during the search, at a price.
_OVERFLOW = 3


def _most_papers(facts: Facts) -> int:
    """How many presentations the fullest session could hold."""
    lengths = facts.lengths
    shortest = min((lengths.rough([i]) for i in facts.talks), default=lengths.rough_slot)
    return max(
        lengths.rough_size(cell).most
        // (lengths.rough_slot if facts.blocks[cell[0]].posters else shortest)
        for cell in facts.open_cells
    )


class EncodedProblem:
    """`start` must place every paper. `previous` is the plan to stay close to."""

    def __init__(self, facts: Facts, start: Plan, previous: Plan | None = None) -> None:
        largest = _most_papers(facts)
        fullest = max(len(session.papers) for session in start.sessions)
        width = min(len(facts.presentations), max(largest, fullest) + _OVERFLOW)
        self.facts, self._previous = facts, previous
        self.encoding = Encoding(facts, previous, width)
        self.model = self.encoding.model
        self.prices = true_prices(self.encoding)
        self.start = snapshot_from(self.encoding, start)
        self.bound = lower_bound(self.model, self.prices)

    def plan(self, snapshot: Snapshot) -> Plan:
        return plan_of(self.encoding, snapshot)

    def starting(self, plan: Plan) -> EncodedProblem:
        """The same problem from another start, which may need wider sessions."""
        return EncodedProblem(self.facts, plan, self._previous)
