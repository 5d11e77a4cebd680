"""Each person's public id. Their page and notices use it, so it is kept between versions."""

from __future__ import annotations

import hashlib
from collections.abc import Callable, Mapping
from itertools import count

from rapidfuzz import fuzz

from scheduler_core.markup import plain_text
from scheduler_core.programme.exports.agenda import Agenda, Participant
from scheduler_core.programme.exports.filing import fold
from scheduler_core.programme.problem import Person
from scheduler_core.programme.problem.facts import Facts
from scheduler_core.programme.problem.people import people_of
from scheduler_core.tables.names import name_key

# Out of 100.
_ALIKE = 60


def new_id(name: str, namesakes_before: int = 0) -> str:
    """Namesakes are numbered, since what tells them apart is private."""
    identity = f"{name_key(name)} {namesakes_before}".encode(errors="replace")
    return hashlib.sha256(identity).hexdigest()[:12]


def public_ids(facts: Facts, earlier: Agenda, addresses: Mapping[str, str]) -> dict[str, str]:
    """By person's key. `addresses` says where the holders of `earlier`'s ids were written to."""

    def same_name(person: Person, was: Participant) -> bool:
        return name_key(plain_text(person.name)) == name_key(plain_text(was.name))

    def respelt(person: Person, was: Participant) -> bool:
        """The address alone may be a group's, and stay with a new speaker."""
        address = addresses.get(was.id, "").casefold()
        if not address or person.email.casefold() != address:
            return False
        return fuzz.token_sort_ratio(person.name, was.name, processor=fold) >= _ALIKE

    ids: dict[str, str] = {}
    taken: set[str] = set()

    def inherit(is_same: Callable[[Person, Participant], bool]) -> None:
        for i, talk in earlier.talks.items():
            for person in people_of(facts.presentations[i]) if i in facts.presentations else ():
                key = facts.people.key(person)
                for was in talk.authors:
                    if key not in ids and was.id not in taken and is_same(person, was):
                        ids[key] = was.id
                        taken.add(was.id)

    inherit(same_name)
    inherit(respelt)
    for key, name in sorted(facts.people.names.items()):
        if key not in ids:
            ids[key] = next(own for n in count() if (own := new_id(name, n)) not in taken)
            taken.add(ids[key])
    return ids
