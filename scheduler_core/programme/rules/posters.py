"""Rules on where posters stand."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from scheduler_core.messages import Message
from scheduler_core.programme.problem import POSTER
from scheduler_core.programme.problem.links import (
    ITS_POSTER,
    POSTER_ANOTHER_DAY,
    POSTER_FIRST,
    poster_delay,
)
from scheduler_core.programme.problem.timetable import Sitting
from scheduler_core.programme.rules import catalogue as rules
from scheduler_core.programme.rules.coherence import OVERLAP_DIVISOR
from scheduler_core.programme.rules.layout import Layout, checks, session_name, shared
from scheduler_core.rules import Violation


@checks(rules.POSTER_AFTER_TALK)
def poster_after_talk(layout: Layout) -> Iterator[Violation]:
    for link, talk, poster in layout.placed_links():
        if link.relation != ITS_POSTER:
            continue
        count = poster_delay(layout.facts, talk.session.block, poster.session.block)
        title = layout.title(link.first)
        if count == POSTER_FIRST:
            message = Message("The poster of “%(title)s” is not after its talk.", title=title)
        elif count == POSTER_ANOTHER_DAY:
            message = Message("The poster of “%(title)s” is on a later day.", title=title)
        else:
            message = Message(
                "Another poster session comes between “%(title)s” and its poster.", title=title
            )
        yield layout.breach(rules.POSTER_AFTER_TALK, count, message, link[:2])


@checks(rules.SPEAKER_BOARDS)
def speaker_boards(layout: Layout) -> Iterator[Violation]:
    people = layout.facts.people
    for sitting in _poster_sessions(layout):
        latest: dict[str, int] = {}
        for place, i in enumerate(sitting.papers):
            speaker = people.speaker[i]
            if speaker and latest.get(speaker, place - 1) != place - 1:
                other = sitting.papers[latest[speaker]]
                message = Message(
                    "%(name)s presents “%(one)s” and “%(other)s” on boards that are apart.",
                    name=people.names[speaker],
                    one=layout.title(other),
                    other=layout.title(i),
                )
                yield layout.breach(rules.SPEAKER_BOARDS, 1, message, [other, i])
            latest[speaker] = place


@checks(rules.BOARD_NEIGHBOURS)
def board_neighbours(layout: Layout) -> Iterator[Violation]:
    """Each poster pays for how far the one before it falls short of its nearest."""
    for sitting in (own for own in _poster_sessions(layout) if len(own.papers) > 1):
        graph, cell = layout.facts.relatedness, sitting.session.cell
        row = np.array([graph.number[i] for i in sitting.papers])
        shortfall = (
            graph.nearest_affinity[row[1:]].sum() - graph.neighbours[row[:-1], row[1:]].sum()
        )
        cost = layout.facts.weight(rules.BOARD_NEIGHBOURS) * int(shortfall) // OVERLAP_DIVISOR
        message = Message(
            "Neighbouring posters in %(session)s differ in subject.", session=session_name(cell)
        )
        yield Violation(rules.BOARD_NEIGHBOURS, cost, message, places=(cell,))


@shared
def _poster_sessions(layout: Layout) -> Iterator[Sitting]:
    """Only where a format sets posters apart, so that an older workbook keeps its score."""
    facts = layout.facts
    if any(own.kind == POSTER for own in facts.formats.values()):
        yield from (own for cell, own in layout.sittings.items() if facts.blocks[cell[0]].posters)
