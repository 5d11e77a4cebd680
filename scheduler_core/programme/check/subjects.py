"""What findings point at."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import islice

from scheduler_core.findings import Subject
from scheduler_core.messages import Message

PAPERS, GRID, CHAIRS, SETTINGS = (
    (Subject(page, ""),) for page in ("papers", "grid", "chairs", "settings")
)
_MOST_NAMED = 12


def about(kind: str, keys: Iterable[str]) -> tuple[Subject, ...]:
    return tuple(Subject(kind, key) for key in islice(dict.fromkeys(keys), _MOST_NAMED))


def listed(names: Iterable[str]) -> tuple[str | Message, ...]:
    """The names for a sentence, cut short where there are many."""
    every = tuple(names)
    if len(every) <= _MOST_NAMED:
        return every
    return (*every[:_MOST_NAMED], Message("and %(count)s more", count=len(every) - _MOST_NAMED))
