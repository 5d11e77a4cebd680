"""Each name with all that is known of its bearer."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING

from scheduler_core.programme.problem import Chair, Person
from scheduler_core.programme.problem.lookalikes.institutions import institution
from scheduler_core.programme.problem.people import affiliation_parts, people_of

if TYPE_CHECKING:
    from scheduler_core.programme.problem.facts import Facts


@dataclass(eq=False)
class Name:
    """Every mention of a name or its recorded spellings, with the paper's id if it is on one."""

    key: str
    mentions: list[tuple[str, Person | Chair]] = field(default_factory=list)

    @cached_property
    def spellings(self) -> list[str]:
        """The commonest first."""
        if len(self.mentions) == 1:
            return [self.mentions[0][1].name]
        return [name for name, _ in Counter(p.name for _, p in self.mentions).most_common()]

    @property
    def spelling(self) -> str:
        return self.spellings[0]

    @property
    def papers(self) -> list[str]:
        return list(dict.fromkeys(paper for paper, _ in self.mentions if paper))

    @property
    def affiliations(self) -> list[str]:
        return list(dict.fromkeys(p.affiliation for _, p in self.mentions if p.affiliation))

    @cached_property
    def homes(self) -> dict[str, str]:
        """Each part of each affiliation, by what its spellings share."""
        parts = (part for own in self.affiliations for part in affiliation_parts(own).values())
        return {institution(part): part for part in parts}

    @property
    def addresses(self) -> set[str]:
        return {p.email.casefold() for _, p in self.mentions if p.email}


def names_in(facts: Facts) -> dict[str, Name]:
    """Authors, chairs and the people of fixed items, by `People.main_spelling`."""
    mentions: list[tuple[str, Person | Chair]]
    mentions = [(i, person) for i, paper in facts.papers.items() for person in people_of(paper)]
    mentions += [("", chair) for chair in facts.problem.chairs]
    mentions += [("", person) for item in facts.problem.fixed_items for person in item.people]
    names: dict[str, Name] = {}
    for mention in mentions:
        if (key := facts.people.main_spelling(mention[1].name)) not in names:
            names[key] = Name(key)
        names[key].mentions.append(mention)
    return names
