"""Keys for letters that tell each person a state of affairs, and again whenever it changes."""

from __future__ import annotations

import hashlib
from typing import NamedTuple

from confweb.events.models import Event
from confweb.mail.models import State
from scheduler_core import codec


class Notice(NamedTuple):
    """`first` is false where the address has been told something else before."""

    key: str
    first: bool


class News:
    """A key counts a person's letters, so that a change back to an earlier state is told too."""

    def __init__(self, event: Event, kind: str) -> None:
        self.kind = kind
        mails = event.mails.filter(key__startswith=f"{kind}:").order_by("pk")
        self.last: dict[str, tuple[int, str]] = {}
        # By person: the count of the first letter that was not refused.
        self.reached: dict[str, int] = {}
        for key, delivery in mails.values_list("key", "state"):
            _kind, who, count, state = key.split(":")
            self.last[who] = int(count), state
            if delivery != State.FAILED:
                self.reached.setdefault(who, int(count))

    def notice(self, person: str, address: str, state: object) -> Notice:
        """A corrected address has been told nothing. An unchanged state repeats its last key."""
        who, now = _digest((person, address.casefold())), _digest(state)
        count, before = self.last.get(who, (0, ""))
        count += now != before
        return Notice(f"{self.kind}:{who}:{count}:{now}", self.reached.get(who, count) == count)


def _digest(value: object) -> str:
    return hashlib.sha256(codec.dumps(value).encode()).hexdigest()[:16]
