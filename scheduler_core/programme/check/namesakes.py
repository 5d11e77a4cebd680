"""Names that may belong to one person. They are offered for merging, never merged."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from scheduler_core.findings import Finding, Severity, Subject, about, listed
from scheduler_core.messages import Message
from scheduler_core.programme.check.affiliations import institution
from scheduler_core.programme.check.spelling import words
from scheduler_core.programme.problem import Chair, Person
from scheduler_core.programme.problem.facts import Facts
from scheduler_core.programme.problem.people import people_of
from scheduler_core.tables.names import name_key

# An initial that fits more names than this says nothing.
_MOST_CANDIDATES = 20


@dataclass(eq=False, slots=True)
class _Name:
    """Every mention of one name. A chair is mentioned on no paper."""

    mentions: list[tuple[str, Person | Chair]] = field(default_factory=list)

    @property
    def spellings(self) -> list[str]:
        return [name for name, _ in Counter(p.name for _, p in self.mentions).most_common()]

    @property
    def papers(self) -> list[str]:
        return [paper for paper, _ in self.mentions if paper]

    @property
    def homes(self) -> set[str]:
        return {institution(p.affiliation) for _, p in self.mentions if p.affiliation}

    @property
    def addresses(self) -> set[str]:
        return {p.email.casefold() for _, p in self.mentions if p.email}


def findings(facts: Facts) -> Iterator[Finding]:
    names: dict[str, _Name] = defaultdict(_Name)
    for i, paper in facts.papers.items():
        for person in people_of(paper):
            names[name_key(person.name)].mentions.append((i, person))
    for chair in facts.problem.chairs:
        names[name_key(chair.name)].mentions.append(("", chair))
    shared = dict.fromkeys(_shared_addresses(names.values()))
    for one, other, address in shared:
        one, other = _commoner_first(one, other)
        message = Message(
            "The address %(address)s is given for both %(one)s and %(other)s.",
            address=address,
            one=one.spellings[0],
            other=other.spellings[0],
        )
        advice = Message("Merge them if they are one person, or correct the address.")
        yield Finding("shared address", "warning", message, advice, _subjects(one, other))
    told = {frozenset(entry[:2]) for entry in shared}
    for pair in _similar(facts, list(names.values())):
        if frozenset(pair) not in told:
            told.add(frozenset(pair))
            one, other = _commoner_first(*pair)
            message = Message(
                "%(one)s and %(other)s may be the same person.",
                one=one.spellings[0],
                other=other.spellings[0],
            )
            advice = Message("If so, merge them, or their clashes will be missed.")
            yield Finding("similar people", "warning", message, advice, _subjects(one, other))
    for name in names.values():
        if len(name.mentions) > 1:
            yield from _one_name(name)


def _commoner_first(one: _Name, other: _Name) -> list[_Name]:
    return sorted((one, other), key=lambda name: (-len(name.mentions), -len(name.spellings[0])))


def _subjects(one: _Name, other: _Name) -> tuple[Subject, ...]:
    people = Subject("person", one.spellings[0]), Subject("person", other.spellings[0])
    return people + about("paper", other.papers + one.papers)


def _one_name(name: _Name) -> Iterator[Finding]:
    spellings = name.spellings
    severity: Severity = "note"
    if len(addresses := name.addresses) > 1:
        severity = "warning"
        message = Message(
            "%(name)s has several addresses (%(addresses)s), and so counts as several people.",
            name=spellings[0],
            addresses=listed(sorted(addresses)),
        )
        advice = Message("If they are one person, merge them, or their clashes will be missed.")
    elif len(spellings) > 1:
        message = Message(
            "“%(one)s” is also written “%(other)s”.", one=spellings[0], other=spellings[1]
        )
        advice = Message("They count as one person. Merge them to print one spelling.")
    else:
        return
    people = Subject("person", spellings[0]), Subject("person", spellings[:2][-1])
    yield Finding("similar people", severity, message, advice, people + about("paper", name.papers))


def _shared_addresses(names: Iterable[_Name]) -> Iterator[tuple[_Name, _Name, str]]:
    owners: dict[str, _Name] = {}
    for name in names:
        for address in sorted(name.addresses):
            if (owner := owners.setdefault(address, name)) is not name:
                yield owner, name, address


def _similar(facts: Facts, names: list[_Name]) -> Iterator[tuple[_Name, _Name]]:
    parts = {name: own for name in names if (own := _parts(name.mentions[0][1].name))}
    by_letters: dict[str, _Name] = {}
    by_words: dict[tuple[str, ...], _Name] = {}
    by_ends: dict[tuple[str, str], list[_Name]] = defaultdict(list)
    for name, own in parts.items():
        same = by_letters.setdefault("".join(own), name)
        turned = by_words.setdefault(tuple(sorted(own)), name)
        if same is not name and _compatible(same, name):
            yield same, name
        elif turned is not name and _likely(facts, turned, name, "," in _both(turned, name)):
            yield turned, name
        if len(own) > 1:
            for first in {own[0], own[0][0]}:
                by_ends[first, own[-1]].append(name)
    for name, own in parts.items():
        candidates = by_ends.get((own[0], own[-1]), []) if len(own) > 1 else []
        if 1 < len(candidates) <= _MOST_CANDIDATES:
            fuller = [c for c in candidates if c is not name and _abbreviates(own, parts[c])]
            sure = len(fuller) == 1
            yield from ((c, name) for c in fuller if _likely(facts, c, name, sure))


def _parts(name: str) -> list[str]:
    """The second half of a given name such as Min-Ling is no middle name."""
    given, _, rest = name.partition(" ")
    return words(f"{given.replace('-', '')} {rest}")


def _both(one: _Name, other: _Name) -> str:
    return one.spellings[0] + other.spellings[0]


def _abbreviates(short: list[str], full: list[str]) -> bool:
    """Whether initials or a dropped middle name make `short` of `full`."""
    remaining = iter(full[1:-1])
    middle = all(any(part in (word, word[0]) for word in remaining) for part in short[1:-1])
    return middle and short != full and short[0] in (full[0], full[0][0])


def _compatible(one: _Name, other: _Name) -> bool:
    """Two authors of one paper are two people."""
    return set(one.papers).isdisjoint(other.papers)


def _likely(facts: Facts, one: _Name, other: _Name, strong: bool) -> bool:
    """A common home or co-author decides. A `strong` likeness holds unless their homes differ."""

    def colleagues(name: _Name) -> set[str]:
        return {person for paper in name.papers for person in facts.people.authors[paper]}

    if not _compatible(one, other):
        return False
    if one.homes & other.homes or colleagues(one) & colleagues(other):
        return True
    return strong and not (one.homes and other.homes)
