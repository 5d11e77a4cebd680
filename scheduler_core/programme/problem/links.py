"""What ties two presentations together, or keeps them apart."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import pairwise
from typing import TYPE_CHECKING, NamedTuple

from scheduler_core.programme.problem import EARLIER, PAIR_RULES, POSTER, TALK
from scheduler_core.programme.problem.lengths import load_of

if TYPE_CHECKING:
    from scheduler_core.programme.problem.facts import Facts

# A link's relation is one of PAIR_RULES, or this.
ITS_POSTER = "its poster"
# What a poster counts: not after its talk, on a later day, or after another poster block.
POSTER_FIRST, POSTER_ANOTHER_DAY, POSTER_LATER = 8, 3, 1


class Link(NamedTuple):
    """`source` is a row's strength, "group" for a group's order, or empty."""

    first: str
    second: str
    relation: str
    source: str = ""


def links_of(facts: Facts) -> Iterator[Link]:
    shown = facts.presentations
    for pair in facts.problem.pairs:
        known = pair.paper in shown and pair.other in shown and pair.rule in PAIR_RULES
        if known and pair.paper != pair.other:
            yield Link(pair.paper, pair.other, pair.rule, pair.strength)
    for members in facts.groups.values():
        ordered = [i for i in members if facts.papers[i].order]
        for first, second in pairwise(ordered):
            if facts.papers[first].order < facts.papers[second].order:
                yield Link(first, second, EARLIER, "group")
    for own in shown.values():
        if own.part and own.kind == POSTER and shown[own.paper].kind == TALK:
            yield Link(own.paper, own.id, ITS_POSTER)


def poster_delay(facts: Facts, talk_block: str, poster_block: str) -> int:
    """How far a poster is from directly following its talk."""
    span = facts.cells.span
    talk, poster = span[talk_block], span[poster_block]
    if poster.start < talk.end:
        return POSTER_FIRST
    if facts.blocks[talk_block].date != facts.blocks[poster_block].date:
        return POSTER_ANOTHER_DAY
    between = (
        block.posters and talk.end <= span[i].start and span[i].end <= poster.start
        for i, block in facts.blocks.items()
    )
    return POSTER_LATER * any(between)


def sessions_needed(facts: Facts, members: list[str]) -> int:
    """The fewest sessions, one after another in a room, that hold a group in its order."""
    shown, fewest = [facts.presentations[i] for i in members], len(members)
    for cell in facts.open_cells:
        rest, count = shown, 0
        while rest and count < fewest and cell in facts.open_cells:
            block, room, held = facts.blocks[cell[0]], facts.lengths.size(cell).most, 0
            while held < len(rest) and rest[held].fits(block):
                if (room := room - load_of(rest[held], block)) < 0:
                    break
                held += 1
            if not held:
                break
            rest, count = rest[held:], count + 1
            cell = facts.cells.following.get(cell, ""), cell[1]
        if not rest and (fewest := min(fewest, count)) == 1:
            break
    return fewest
