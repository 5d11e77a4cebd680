"""Which presentations can ever share a session, so that the search need not try the others."""

from __future__ import annotations

from collections import Counter

from scheduler_core.programme.problem import TALK
from scheduler_core.programme.problem.facts import Facts
from scheduler_core.programme.problem.presentations import mix
from scheduler_core.programme.rules.formats import category_of


class Families:
    """A family is a group, or else one track's formats that mix directly or through others.

    `of` numbers each presentation's family, and `blocks` lists the blocks that take each family.
    """

    def __init__(self, facts: Facts) -> None:
        shown, leader = facts.presentations, _joined_formats(facts)
        talks = Counter(
            leader[own.format] for own in shown.values() if own.format and own.kind == TALK
        )
        # A talk with no format may join any, so it goes with the commonest.
        leader[""] = max(talks, key=talks.__getitem__, default="")
        numbers: dict[tuple[str, str, str], int] = {}
        self.of: dict[str, int] = {}
        for i, own in shown.items():
            key = ("", own.group, "") if own.group else (leader[own.format], "", own.track)
            self.of[i] = numbers.setdefault(key, len(numbers))
        self.blocks: list[set[str]] = [set() for _ in numbers]
        for i in {category_of(own): i for i, own in shown.items()}.values():
            self.blocks[self.of[i]].update(b.id for b in facts.blocks.values() if shown[i].fits(b))

    def of_session(self, papers: tuple[str, ...]) -> int:
        """The family of most of the papers."""
        own = [self.of[i] for i in papers]
        return max(dict.fromkeys(own), key=own.count, default=0)


def _joined_formats(facts: Facts) -> dict[str, str]:
    """Each format, with the one that stands for all those that it is joined to by mixing."""
    leader = {name: name for name in facts.formats}
    for one in facts.formats.values():
        for other in facts.formats.values():
            if one.kind == other.kind and mix(one, other):
                gone, kept = leader[other.name], leader[one.name]
                leader = {name: kept if own == gone else own for name, own in leader.items()}
    return leader
