"""Whether the times that a person leaves free can hold all that they present."""

from __future__ import annotations

from collections import defaultdict
from fractions import Fraction
from math import ceil

from django.utils.translation import gettext as _

from confweb.planners.programme.people.outline import Outline
from scheduler_core.programme.problem import POSTER, Block, Paper
from scheduler_core.programme.problem.lengths import load_of
from scheduler_core.programme.problem.presentations import Presentation


def shortage(outline: Outline, papers: list[Paper], missed: set[str]) -> str:
    """What is wrong, if anything. What the grid itself cannot hold is left to the data check."""
    if not missed:
        return ""
    shares: list[tuple[Presentation, Fraction]] = []
    usable: set[str] = set()
    for own in outline.presentations(papers):
        fitting = [block for block in outline.blocks.values() if own.fits(block)]
        free = [block for block in fitting if block.id not in missed]
        if fitting and not free:
            if own.kind == POSTER:
                return _("You have marked every poster session, but you show a poster. Free one.")
            return _("You have marked every time, but you give a talk. Leave one time free.")
        if free and own.kind != POSTER:
            usable.update(block.id for block in free)
            shares.append((own, min(_share(outline, own, block) for block in free)))
    if (needed := _fewest_sessions(shares)) > len(usable):
        text = _(
            "Your talks need %(count)s different times, and you have left fewer free. "
            "Free another, or name another speaker."
        )
        return text % {"count": needed}
    return ""


def _share(outline: Outline, own: Presentation, block: Block) -> Fraction:
    """How much of a session it takes."""
    if block.posters:
        return Fraction(0)
    most = outline.lengths.size((block.id, "")).most
    return Fraction(min(load_of(own, block), most), most) if most > 0 else Fraction(1)


def _fewest_sessions(shares: list[tuple[Presentation, Fraction]]) -> int:
    """A lower bound. Talks that each have only one topic, and not the same, cannot be together."""
    by_topic: dict[str, Fraction] = defaultdict(Fraction)
    for own, share in shares:
        if len(own.topics) == 1:
            by_topic[own.topics[0]] += share
    over_half = sum(2 * share > 1 for _own, share in shares)
    return max(ceil(sum(s for _own, s in shares)), over_half, sum(map(ceil, by_topic.values())))
