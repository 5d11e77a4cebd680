"""Rules on formats, organised sessions and tracks."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from itertools import combinations
from typing import NamedTuple

from scheduler_core.messages import Message
from scheduler_core.programme.problem.facts import Facts
from scheduler_core.programme.problem.presentations import Presentation, mix
from scheduler_core.programme.rules import catalogue as rules
from scheduler_core.programme.rules.layout import Layout, checks, session_name
from scheduler_core.rules import Rule, Violation


class Category(NamedTuple):
    """What decides which presentations may share a session."""

    format: str
    group: str
    track: str


def category_of(own: Presentation) -> Category:
    return Category(own.format, own.group, own.track)


def separating_rule(facts: Facts, one: Category, other: Category) -> Rule | None:
    """The first rule that keeps the two out of one session. A group may join any formats."""
    if one.group != other.group:
        return rules.GROUP
    if not one.group and not mix(facts.formats.get(one.format), facts.formats.get(other.format)):
        return rules.MIXED_FORMATS
    return rules.MIXED_TRACKS if one.track != other.track else None


@checks(rules.WRONG_FORMAT)
def wrong_format(layout: Layout) -> Iterator[Violation]:
    facts = layout.facts
    for i, talk in layout.talks.items() if facts.formats else ():
        if not (own := facts.presentations[i]).fits(facts.blocks[talk.session.block]):
            message = Message(
                "“%(title)s” (%(format)s) is in block %(block)s, which is not for that format.",
                title=layout.title(i),
                format=own.format or Message("a talk"),
                block=talk.session.block,
            )
            yield layout.breach(rules.WRONG_FORMAT, 1, message, [i])


@checks(rules.MIXED_FORMATS, rules.MIXED_TRACKS, rules.GROUP)
def mixed_sessions(layout: Layout) -> Iterator[Violation]:
    """Of two categories that do not belong together, the one with fewer presentations counts."""
    for cell, sitting in layout.sittings.items():
        held = defaultdict(list)
        for i in sitting.papers:
            held[category_of(layout.facts.presentations[i])].append(i)
        for one, other in combinations(held, 2):
            if rule := separating_rule(layout.facts, one, other):
                fewer = min(held[other], held[one], key=len)
                message = _mixing(rule, session_name(cell), one, other)
                yield layout.breach(rule, len(fewer), message, fewer)


def _mixing(rule: Rule, session: Message, one: Category, other: Category) -> Message:
    if rule is rules.GROUP:
        return Message(
            "The organised session “%(group)s” shares %(session)s with other talks.",
            group=one.group or other.group,
            session=session,
        )
    if rule is rules.MIXED_FORMATS:
        return Message(
            "%(session)s holds the formats %(one)s and %(other)s, which do not mix.",
            session=session,
            one=one.format,
            other=other.format,
        )
    return Message(
        "%(session)s holds papers of different tracks: %(tracks)s.",
        session=session,
        tracks=(one.track or Message("no track"), other.track or Message("no track")),
    )


@checks(rules.GROUP)
def group_apart(layout: Layout) -> Iterator[Violation]:
    """Counts each session beyond those needed, and each that does not run on from the last."""
    facts = layout.facts
    for group, members in facts.groups.items():
        placed = [i for i in members if i in layout.talks]
        cells = {layout.talks[i].session.cell for i in placed}
        run_on = sum((facts.cells.following.get(cell), cell[1]) in cells for cell in cells)
        count = max(0, len(cells) - facts.group_sessions[group]) + len(cells) - run_on - 1
        if count > 0:
            message = Message(
                "The talks of the organised session “%(group)s” are not together.", group=group
            )
            yield layout.breach(rules.GROUP, count, message, placed)
