"""Keys for letters that tell each person a state of affairs, and again whenever it changes."""

from __future__ import annotations

import hashlib
from typing import NamedTuple

from confweb.events.models import Event


class Notice(NamedTuple):
    """`first` is false where the address has been told something else before."""

    key: str
    first: bool


class News:
    """A key counts a person's letters, so that a change back to an earlier state is told too."""

    def __init__(self, event: Event, kind: str) -> None:
        self.kind = kind
        keys = event.mails.filter(key__startswith=f"{kind}:").order_by("pk")
        parts = (key.split(":") for key in keys.values_list("key", flat=True))
        self.last = {who: (int(count), state) for _kind, who, count, state in parts}

    def notice(self, person: str, address: str, state: object) -> Notice:
        """A corrected address has been told nothing. An unchanged state repeats its last key."""
        who, now = _digest((person, address.casefold())), _digest(state)
        count, before = self.last.get(who, (0, ""))
        count += now != before
        return Notice(f"{self.kind}:{who}:{count}:{now}", count == 1)


def _digest(value: object) -> str:
    return hashlib.sha256(repr(value).encode()).hexdigest()[:16]
