"""The pairs of names on which the organiser has yet to decide, each with its evidence."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product
from typing import TYPE_CHECKING

from scheduler_core.findings import listed
from scheduler_core.messages import Message
from scheduler_core.programme.problem.conflicts import MOST_PAIRED, Pairs
from scheduler_core.programme.problem.lookalikes.likeness import Likeness, Match, matches
from scheduler_core.programme.problem.lookalikes.mentions import Name, names_in
from scheduler_core.programme.problem.people import people_of

if TYPE_CHECKING:
    from scheduler_core.programme.problem.facts import Facts

_LIKENESS = {
    Likeness.LETTERS: Message("They differ only in accents, punctuation or titles."),
    Likeness.ORDER: Message("They have the same words in another order."),
    Likeness.SHORTENED: Message("One has initials, or lacks a middle name."),
}


@dataclass(frozen=True)
class Lookalike:
    """`one` is the commoner. `rivals` are other names that fit one of them, but not each other."""

    one: Name
    other: Name
    likely: bool
    evidence: tuple[Message, ...]
    rivals: tuple[str, ...] = ()

    @property
    def is_sure(self) -> bool:
        """Whether it may be merged along with others, without a look of its own."""
        return self.likely and not self.rivals


class Lookalikes:
    """`pairs` has the likely ones first. Two authors of one paper are never a pair."""

    def __init__(self, facts: Facts) -> None:
        self._facts = facts
        self.names = names_in(facts)
        key = facts.people.main_spelling
        apart = {
            frozenset((key(record.name), key(other)))
            for record in facts.problem.people
            for other in record.different_from
        }
        found: dict[frozenset[str], Match] = {}
        for match in matches(self.names.values()):
            both = frozenset((match.one.key, match.other.key))
            # One address on two authors of a paper is still worth correcting.
            two = match.likeness is not Likeness.ADDRESS and _on_one_paper(match.one, match.other)
            weaker = both in found and found[both].likeness is not Likeness.FAMILY_READING
            if not (two or weaker or both in apart):
                found[both] = match
        # A co-author counts under a spelling that is itself undecided.
        self._twins: dict[str, set[str]] = defaultdict(set)
        for one, other, *_ in (match for match in found.values() if match.strong):
            self._twins[one.key].add(other.key)
            self._twins[other.key].add(one.key)
        pairs = _with_rivals(list(filter(None, map(self._weighed, found.values()))))
        self.pairs = sorted(pairs, key=lambda pair: not pair.likely)

    @cached_property
    def conflicts(self) -> Pairs:
        """Presentations that would clash if a likely pair were one person, and do not already."""
        facts = self._facts
        if facts.is_cosplib or not self.pairs:
            return {}
        shown = defaultdict(list)
        for i, own in facts.presentations.items():
            shown[own.paper].append(i)
        found: Pairs = {}
        for pair in (pair for pair in self.pairs if pair.likely):
            sides = [[i for p in name.papers for i in shown[p]] for name in (pair.one, pair.other)]
            for a, b in product(*sides) if sum(map(len, sides)) <= MOST_PAIRED else ():
                if (both := (min(a, b), max(a, b))) not in facts.conflicts.authors:
                    found.setdefault(both, f"{pair.one.spelling} / {pair.other.spelling}")
        return found

    def reservations(self) -> list[Message]:
        if self._facts.is_cosplib or not self.pairs:
            return []
        count = len(self.pairs)
        return [Message("Undecided pairs of names that may hide a clash: %(count)s", count=count)]

    def _colleagues(self, name: Name) -> set[str]:
        papers, key = self._facts.papers, self._facts.people.main_spelling
        return {key(own.name) for i in name.papers for own in people_of(papers[i])} - {name.key}

    def _weighed(self, match: Match) -> Lookalike | None:
        """A common home, co-author or address makes any likeness worth a look."""
        one, other = sorted(match[:2], key=lambda n: (-len(n.mentions), -len(n.spelling)))
        homes = [home for key, home in one.homes.items() if key in other.homes]
        addresses = sorted(one.addresses & other.addresses)
        theirs = self._colleagues(other)
        colleagues = sorted(
            self.names[key].spelling
            for key in self._colleagues(one)
            if key in theirs or not theirs.isdisjoint(self._twins.get(key, ()))
        )
        signs = bool(homes) + bool(colleagues) + bool(addresses)
        # Across scripts, one affiliation has two names, so a difference says nothing.
        certain = match.likeness in (Likeness.LETTERS, Likeness.READING)
        if not (signs or certain or (match.strong and not (one.homes and other.homes))):
            return None
        likely = match.likeness is not Likeness.ADDRESS
        if match.likeness is Likeness.FAMILY_READING:
            likely = bool(colleagues or addresses)
        evidence = [_LIKENESS[match.likeness]] if match.likeness in _LIKENESS else []
        if match.likeness is Likeness.READING:
            evidence.append(Message("Both can be read %(reading)s.", reading=match.reading))
        elif match.likeness is Likeness.FAMILY_READING:
            evidence.append(
                Message(
                    "Both family names can be read %(reading)s; the given names start alike.",
                    reading=match.reading,
                )
            )
        if addresses:
            evidence.append(Message("Same address: %(names)s", names=listed(addresses)))
        if homes:
            evidence.append(Message("Same affiliation: %(names)s", names=listed(homes)))
        if colleagues:
            evidence.append(Message("Co-authors of both: %(names)s", names=listed(colleagues)))
        return Lookalike(one, other, likely, tuple(evidence))


def _on_one_paper(one: Name, other: Name) -> bool:
    return not set(one.papers).isdisjoint(other.papers)


def _with_rivals(pairs: list[Lookalike]) -> list[Lookalike]:
    """J. Smith may be John or Jane, but not both."""
    partners: dict[Name, dict[Name, None]] = defaultdict(dict)
    for pair in (pair for pair in pairs if pair.likely):
        partners[pair.one][pair.other] = partners[pair.other][pair.one] = None

    def rivals(pair: Lookalike) -> tuple[str, ...]:
        one, other = partners[pair.one], partners[pair.other]
        either = (name for name in one | other if (name in one) != (name in other))
        return tuple(name.spelling for name in either if name not in (pair.one, pair.other))

    return [replace(pair, rivals=rivals(pair)) for pair in pairs]
