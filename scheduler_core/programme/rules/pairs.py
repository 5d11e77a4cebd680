"""Rules on two papers that the organiser wants together, apart or in order."""

from __future__ import annotations

from collections.abc import Iterator

from scheduler_core.messages import Message
from scheduler_core.programme.problem import (
    DIFFERENT_SESSIONS,
    EARLIER,
    NOT_PARALLEL,
    PREFER,
    SAME_SESSION,
)
from scheduler_core.programme.problem.links import ITS_POSTER, Link
from scheduler_core.programme.problem.timetable import Talk
from scheduler_core.programme.rules import catalogue as rules
from scheduler_core.programme.rules.layout import Layout, checks
from scheduler_core.rules import Rule, Violation


def rule_of(link: Link) -> Rule:
    if link.relation == ITS_POSTER:
        return rules.POSTER_AFTER_TALK
    return {"group": rules.GROUP, PREFER: rules.PAIR_PREFER}.get(link.source, rules.PAIR_MUST)


@checks(rules.PAIR_MUST, rules.PAIR_PREFER, rules.GROUP)
def pairs(layout: Layout) -> Iterator[Violation]:
    for link, first, second in layout.placed_links():
        if message := _broken(layout, link, first, second):
            yield layout.breach(rule_of(link), 1, message, link[:2])


def _broken(layout: Layout, link: Link, first: Talk, second: Talk) -> Message | None:
    cells = first.session.cell, second.session.cell
    titles = {"one": layout.title(link.first), "other": layout.title(link.second)}
    if link.relation == SAME_SESSION and cells[0] != cells[1]:
        return Message("“%(one)s” and “%(other)s” should share a session.", **titles)
    if link.relation == DIFFERENT_SESSIONS and cells[0] == cells[1]:
        return Message("“%(one)s” and “%(other)s” should be in different sessions.", **titles)
    if link.relation == NOT_PARALLEL and layout.facts.cells.parallel(*cells):
        return Message("“%(one)s” and “%(other)s” should not run in parallel.", **titles)
    if link.relation == EARLIER and layout.seconds(first).end > layout.seconds(second).start:
        return Message("“%(one)s” should be over before “%(other)s” begins.", **titles)
    return None
