"""Whether one more request to be consecutive can hold beside all the others.

What is said names nobody, and gives away nobody's availability or topics.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping, Sequence
from fractions import Fraction

from django.utils.translation import gettext as _

from confweb.events.models import Event
from confweb.events.rows import from_row
from confweb.planners.programme.models import Request
from confweb.planners.programme.people.outline import outline_of
from confweb.planners.programme.preferences.talks import listed
from scheduler_core.programme.problem import Paper
from scheduler_core.programme.problem.lengths import load_of

Pair = tuple[str, str]


def in_order(paper: str, relation: str, other: str) -> Pair:
    return (other, paper) if relation == Request.Relation.AFTER else (paper, other)


class Chains:
    """`topics` holds, by paper id, rankings that are about to replace the stored ones."""

    def __init__(self, event: Event, topics: Mapping[str, Sequence[str]] | None = None) -> None:
        self.event, self.topics = event, topics or {}
        standing = Request.objects.filter(event=event, paper__withdrawn=False)
        rows = standing.filter(other__in=listed(event).values("code"))
        self.pairs = {
            (paper, relation): in_order(paper, relation, other)
            for paper, relation, other in rows.values_list("paper__code", "relation", "other")
        }

    def drop(self, paper: str, relation: str) -> None:
        self.pairs.pop((paper, relation), None)

    def add(self, paper: str, relation: str, other: str) -> str:
        """Add the request, or return the reason why it cannot be met."""
        self.drop(paper, relation)
        pair = in_order(paper, relation, other)
        objection = "" if pair in self.pairs.values() else self._objection(*pair)
        if not objection:
            self.pairs[paper, relation] = pair
        return objection

    def through(self, paper: str) -> list[str]:
        """The paper with all that is chained to it."""
        following = dict(self.pairs.values())
        preceding = {second: first for first, second in following.items()}
        chain = [paper]
        while (earlier := preceding.get(chain[0])) and earlier not in chain:
            chain.insert(0, earlier)
        while (later := following.get(chain[-1])) and later not in chain:
            chain.append(later)
        return chain

    def share_topic(self, chain: list[str]) -> bool:
        stored = listed(self.event).filter(code__in=chain).values_list("code", "topics")
        ranked = [set(own) for code, old in stored if (own := self.topics.get(code, old))]
        return not ranked or bool(set.intersection(*ranked))

    def _objection(self, first: str, second: str) -> str:
        if first == second:
            return _("A talk cannot be next to itself.")
        if (second, first) in self.pairs.values():
            return _("One talk cannot be both directly before and directly after another.")
        if any(a == first or b == second for a, b in self.pairs.values()):
            return _("That place is taken by another request. Try the other side of that talk.")
        if second in (head := self.through(first)):
            return _("With this request, the talks would follow one another in a circle.")
        chain = head + self.through(second)
        if not self.share_topic(chain):
            return _(
                "Consecutive talks need a topic in common, and these have none. "
                "Rank another topic, or choose another talk."
            )
        if not self._fit_one_day(chain):
            return _("With this request, more talks would be in a row than fit into one day.")
        return ""

    def _fit_one_day(self, chain: list[str]) -> bool:
        outline = outline_of(self.event)
        rows = listed(self.event).filter(code__in=chain).values()
        papers = (from_row(Paper, row, number="") for row in rows)
        talks = [own for own in outline.presentations(papers) if not own.part]
        blocks = [block for block in outline.blocks.values() if not block.posters]
        # Each block offers a share of the chain, as a slot's length differs from block to block.
        days: dict[object, Fraction] = defaultdict(Fraction)
        for block in blocks:
            load = max(1, sum(load_of(own, block) for own in talks))
            days[block.date] += Fraction(outline.lengths.size((block.id, "")).most, load)
        return max(days.values(), default=1) >= 1
