"""From a problem to the engine's arrays."""

from __future__ import annotations

from scheduler_core.programme.engine.encoding import grid, pairs, papers, streams
from scheduler_core.programme.engine.encoding.numbering import Numbering
from scheduler_core.programme.engine.model import Model
from scheduler_core.programme.problem.facts import Facts
from scheduler_core.programme.problem.plan import Plan


class Encoding(Numbering):
    """A problem's `model`, and the prices that stand beside its lists.

    `previous` is the plan that papers should stay close to. `width` is the most papers that a
    session must be able to hold.
    """

    def __init__(self, facts: Facts, previous: Plan | None = None, width: int = 0) -> None:
        super().__init__(facts)
        self.clashes = pairs.clashes(self)
        self.links = pairs.links(self)
        self.topic_clashes = streams.topic_clashes(self)
        self.model = Model(
            **papers.by_paper(self, previous),
            **papers.anchors(self, previous),
            **papers.repeats(self),
            **papers.categories(self),
            **pairs.by_pair(self, self.clashes, self.links),
            **pairs.relatedness(self),
            **streams.by_stream(self, self.topic_clashes),
            **grid.by_block(self),
            **grid.by_cell(self),
            **grid.crowding(self),
            width=width,
        )
