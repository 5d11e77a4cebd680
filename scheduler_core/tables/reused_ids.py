"""Telling a corrected row from another row under the same id, before a newer file is merged.

Otherwise the newcomer would inherit all that was entered for the id's former holder.
"""

from __future__ import annotations

import unicodedata
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from itertools import count
from typing import Any

from rapidfuzz import fuzz

from scheduler_core.tables.names import name_key

# Below this likeness, a changed name is another person's, whatever else agrees.
SAME_NAME = 60
# From this likeness, two texts differ only by a slip, or by a word that one of them lacks.
MISTYPED = 85


def likeness(one: str, other: str) -> float:
    """From 0 to 100."""
    keys = fuzz.ratio(name_key(one), name_key(other))
    return max(keys, fuzz.token_set_ratio(one.casefold(), other.casefold()))


def _is_latin(name: str) -> bool:
    return any(unicodedata.name(letter, "").startswith("LATIN") for letter in name_key(name))


def same_person(name: str, email: str, other_name: str, other_email: str) -> bool:
    """An address alone does not decide, as a group's address may pass to another member."""
    if not name or not other_name:
        return not (email and other_email) or email.casefold() == other_email.casefold()
    if email and email.casefold() == other_email.casefold():
        return likeness(name, other_name) >= SAME_NAME or _is_latin(name) != _is_latin(other_name)
    if email and other_email:
        return name_key(name) == name_key(other_name)
    return likeness(name, other_name) >= MISTYPED


def moved_ids(
    known: Iterable[Any],
    listed: Sequence[Any],
    same: Callable[[Any, Any], bool],
    mark: Callable[[Any], str],
    complete: bool,
) -> dict[str, str]:
    """The new id of each `known` record whose id the file gives to another.

    That is the id of the file's row with the same `mark`, such as a name, or else an unused one.
    `known` may hold several versions of a record. In a `complete` list, a record whose own id is
    gone may also move into one of the ids that became free.
    """
    versions, marked = defaultdict(list), defaultdict(list)
    for record in known:
        versions[record.id].append(record)
    rows = {row.id: row for row in listed}
    settled = {i for i, row in rows.items() if mark(row) in map(mark, versions.get(i, ()))}
    for i, row in rows.items():
        if i not in settled and mark(row):
            marked[mark(row)].append(row)

    def elsewhere(i: str) -> list[str]:
        found = (row.id for old in versions[i] for row in marked[mark(old)] if same(old, row))
        return list(dict.fromkeys(found))

    displaced = dict.fromkeys(
        i
        for i, row in rows.items()
        if i in versions and i not in settled
        if elsewhere(i) or not any(same(old, row) for old in versions[i])
    )
    free = {i for i in rows if i in displaced or i not in versions}
    moved: dict[str, str] = {}
    for i in [*displaced, *(i for i in versions if complete and i not in rows)]:
        targets = [t for t in elsewhere(i) if t in free and (i in displaced or t in displaced)]
        if len(targets) == 1:
            moved[i] = targets[0]
            free.remove(targets[0])
        elif i in displaced:
            spare = (f"{i}-old{n if n > 1 else ''}" for n in count(1))
            moved[i] = next(own for own in spare if own not in versions and own not in rows)
    return moved
