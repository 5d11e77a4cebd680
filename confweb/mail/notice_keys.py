"""Deduplication keys for notices, so that a person is mailed again only after a change."""

from __future__ import annotations

import hashlib
from typing import NamedTuple

from confweb.events.models import Event
from confweb.mail.letters import Attachment
from confweb.mail.models import Enclosure, State
from scheduler_core import codec
from scheduler_core.documents.ical import superseding


class Notice(NamedTuple):
    """`first` is false where the address has been told something else before.

    `replaces` is the primary key of the mail that this one makes out of date.
    """

    key: str
    first: bool
    replaces: int | None

    def calendar(self, filename: str, content: bytes, sequence: int) -> tuple[Attachment]:
        """A calendar file that also cancels the entries that only the previous mail had."""
        if self.replaces and (earlier := Enclosure.objects.filter(mail=self.replaces).first()):
            content = superseding(content, bytes(earlier.content), sequence)
        return (Attachment(filename, content, "text/calendar"),)


class NoticeKeys:
    """A key counts a person's letters, so a return to an earlier state is mailed too."""

    def __init__(self, event: Event, kind: str) -> None:
        self.kind = kind
        mails = event.mails.filter(key__startswith=f"{kind}:").order_by("pk")
        self.last: dict[str, tuple[int, str, int | None]] = {}
        # By person: the count of the first letter that was not refused.
        self.reached: dict[str, int] = {}
        for pk, key, delivery in mails.values_list("pk", "key", "state"):
            _kind, who, count, state = key.split(":")
            self.last[who] = int(count), state, pk
            if delivery != State.FAILED:
                self.reached.setdefault(who, int(count))

    def notice(self, person: str, address: str, state: object) -> Notice:
        """A corrected address counts as a new recipient. An unchanged state gets its last key."""
        who, now = _digest((person, address.casefold())), _digest(state)
        count, before, mail = self.last.get(who, (0, "", None))
        count += now != before
        first = self.reached.get(who, count) == count
        return Notice(f"{self.kind}:{who}:{count}:{now}", first, mail if now != before else None)


def _digest(value: object) -> str:
    return hashlib.sha256(codec.dumps(value).encode()).hexdigest()[:16]
