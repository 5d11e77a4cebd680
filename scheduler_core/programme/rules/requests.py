"""Rules on talks that asked to follow one another."""

from __future__ import annotations

from collections.abc import Iterator

from scheduler_core.messages import Message
from scheduler_core.programme.problem.timetable import Talk
from scheduler_core.programme.rules import catalogue as rules
from scheduler_core.programme.rules.layout import Layout, checks
from scheduler_core.rules import Violation


@checks(rules.BROKEN_CHAIN)
def broken_chain(layout: Layout) -> Iterator[Violation]:
    for a, b, first, second in _placed_requests(layout):
        adjacent = first.session is second.session and second.position == first.position + 1
        if not adjacent and not _runs_on(layout, first, second):
            message = Message(
                "“%(second)s” does not directly follow “%(first)s”.",
                first=layout.title(a),
                second=layout.title(b),
            )
            yield layout.breach(rules.BROKEN_CHAIN, 1, message, [a, b])


@checks(rules.SPLIT_CHAIN)
def split_chain(layout: Layout) -> Iterator[Violation]:
    for a, b, first, second in _placed_requests(layout):
        if _runs_on(layout, first, second):
            message = Message(
                "“%(second)s” follows “%(first)s” only after a break.",
                first=layout.title(a),
                second=layout.title(b),
            )
            yield layout.breach(rules.SPLIT_CHAIN, 1, message, [a, b])


def _placed_requests(layout: Layout) -> Iterator[tuple[str, str, Talk, Talk]]:
    for a, b in layout.facts.successor.items():
        if a in layout.talks and b in layout.talks:
            yield a, b, layout.talks[a], layout.talks[b]


def _runs_on(layout: Layout, first: Talk, second: Talk) -> bool:
    """Whether one ends a session and the other opens the next in that room and day."""
    facts, one, other = layout.facts, first.session, second.session
    return (
        one.room == other.room
        and facts.cells.following.get(one.cell) == other.block
        and first.position == len(layout.sittings[one.cell].papers)
        and second.position == 1
    )
