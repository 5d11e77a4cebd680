"""Rules on people who are needed in two rooms at once."""

from __future__ import annotations

from collections.abc import Iterator

from scheduler_core.messages import Message
from scheduler_core.programme.problem.timetable import DAY, Talk
from scheduler_core.programme.rules import catalogue as rules
from scheduler_core.programme.rules.layout import Layout, checks
from scheduler_core.rules import Violation


@checks(rules.SPEAKER_CLASH)
def speaker_clash(layout: Layout) -> Iterator[Violation]:
    def span(talk: Talk) -> tuple[int, int]:
        midnight = DAY * layout.facts.blocks[talk.session.block].date.toordinal()
        return midnight + talk.start, midnight + talk.end

    for (a, b), name in layout.facts.conflicts.speakers.items():
        one, other = layout.talks.get(a), layout.talks.get(b)
        if one is None or other is None or one.session.room == other.session.room:
            continue
        starts, ends = zip(span(one), span(other), strict=True)
        if one.session.block == other.session.block or max(starts) < min(ends):
            message = Message(
                "%(name)s presents “%(one)s” and “%(other)s” in different rooms at once.",
                **_named(layout, a, b, name),
            )
            yield layout.breach(rules.SPEAKER_CLASH, 1, message, [a, b])


@checks(rules.AUTHOR_CLASH)
def author_clash(layout: Layout) -> Iterator[Violation]:
    for a, b, name in layout.in_parallel(layout.facts.conflicts.authors):
        message = Message(
            "%(name)s is needed at “%(one)s” and “%(other)s”, which are in parallel sessions.",
            **_named(layout, a, b, name),
        )
        yield layout.breach(rules.AUTHOR_CLASH, 1, message, [a, b])


@checks(rules.AUTHOR_SAME_TIME)
def author_same_time(layout: Layout) -> Iterator[Violation]:
    for a, b, name in layout.in_parallel(layout.facts.conflicts.authors):
        if slots := layout.shared_slots(layout.talks[a], layout.talks[b]):
            message = Message(
                "%(name)s is needed at “%(one)s” and “%(other)s”, which overlap in time.",
                **_named(layout, a, b, name),
            )
            yield layout.breach(rules.AUTHOR_SAME_TIME, slots, message, [a, b])


@checks(rules.HEAR)
def wants_to_hear(layout: Layout) -> Iterator[Violation]:
    for a, b, name in layout.in_parallel(layout.facts.conflicts.listeners):
        message = Message(
            "%(name)s wants to be at “%(one)s” and “%(other)s”, which are in parallel sessions.",
            **_named(layout, a, b, name),
        )
        yield layout.breach(rules.HEAR, 1, message, [a, b])


@checks(rules.HEAR_SAME_TIME)
def wants_to_hear_same_time(layout: Layout) -> Iterator[Violation]:
    for a, b, name in layout.in_parallel(layout.facts.conflicts.listeners):
        if slots := layout.shared_slots(layout.talks[a], layout.talks[b]):
            message = Message(
                "%(name)s wants to be at “%(one)s” and “%(other)s”, which overlap in time.",
                **_named(layout, a, b, name),
            )
            yield layout.breach(rules.HEAR_SAME_TIME, slots, message, [a, b])


def _named(layout: Layout, a: str, b: str, name: str) -> dict[str, str]:
    return {"name": name, "one": layout.title(a), "other": layout.title(b)}
