"""Costs that every programme for the same data would have, and so are nothing to look at."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Sequence
from functools import cached_property

from scheduler_core.programme.problem import MUST, SAME_SESSION
from scheduler_core.programme.rules import catalogue as rules
from scheduler_core.programme.rules.formats import category_of, separating_rule
from scheduler_core.programme.rules.layout import Layout
from scheduler_core.rules import Rule, Violation


def unavoidable(layout: Layout, violations: Sequence[Violation]) -> set[int]:
    """The numbers of those violations that follow from the data alone."""
    judge = _Judge(layout)
    tests: dict[Rule, Callable[[Violation], bool]] = {
        rules.TOPIC_ROOMS: judge.needs_its_rooms,
        rules.TOPIC_PARALLEL: judge.needs_parallel_sessions,
        rules.AUTHOR_REPEATS: judge.must_share_a_session,
        rules.AFFILIATION: judge.must_share_a_session,
        rules.THIN: judge.has_nobody_to_join,
    }
    return {n for n, own in enumerate(violations) if own.rule in tests and tests[own.rule](own)}


class _Judge:
    def __init__(self, layout: Layout) -> None:
        self.layout, self.facts = layout, layout.facts

    def _topic(self, violation: Violation) -> str:
        block, room = violation.places[0]
        return self.layout.sittings[block, room].session.topic

    @cached_property
    def _longest_run(self) -> int:
        """The most sessions that one room can hold, one after another."""
        period = self.facts.cells.period
        steps = {(period[block], room) for block, room in self.facts.talk_cells}
        return max(Counter(room for _, room in steps).values(), default=1)

    def needs_its_rooms(self, violation: Violation) -> bool:
        rooms = {room for _, room in violation.places}
        return (len(rooms) - 1) * self._longest_run < len(violation.places)

    def needs_parallel_sessions(self, violation: Violation) -> bool:
        """A topic that already runs at every time can only grow sideways."""
        period = self.facts.cells.period
        own = {period[s.session.block] for s in self.layout.by_topic[self._topic(violation)]}
        return len(own) >= self._longest_run

    @cached_property
    def _tied(self) -> set[frozenset[str]]:
        links = (k for k in self.facts.links if (k.relation, k.source) == (SAME_SESSION, MUST))
        return {frozenset(own) for own in (*self.facts.successor.items(), *(k[:2] for k in links))}

    @cached_property
    def _only_session(self) -> set[str]:
        """The talks of topics that have one session, where they list no other topic."""
        alone = (own[0].papers for own in self.layout.by_topic.values() if len(own) == 1)
        return {i for own in alone for i in own if len(self.facts.presentations[i].topics) == 1}

    def must_share_a_session(self, violation: Violation) -> bool:
        groups = {self.facts.presentations[i].group for i in violation.items}
        items = frozenset(violation.items)
        return (
            (len(groups) == 1 and all(groups)) or items in self._tied or items <= self._only_session
        )

    def has_nobody_to_join(self, violation: Violation) -> bool:
        """Whether its format, group, track or topic keeps every other talk out of the session."""
        block, room = violation.places[0]
        shown, held = self.facts.presentations, self.layout.sittings[block, room].papers
        own, category = shown[held[0]], category_of(shown[held[0]])
        return not any(
            other.id not in held
            and (not own.topics or not other.topics or set(own.topics) & set(other.topics))
            and separating_rule(self.facts, category, category_of(other)) is None
            for other in shown.values()
        )
