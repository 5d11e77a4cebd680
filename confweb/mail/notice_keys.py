"""Deduplication keys for notices, so that a person is mailed again only after a change."""

from __future__ import annotations

import hashlib
from typing import NamedTuple

from confweb.events.models import Event
from confweb.mail.models import Enclosure, State
from scheduler_core import codec
from scheduler_core.documents.scheduling import CANCEL


class Notice(NamedTuple):
    """`first` is false where the address has been told something else before.

    `replaces` is the primary key of the mail that this one makes out of date.
    """

    key: str
    first: bool
    replaces: int | None

    def earlier_calendars(self) -> list[bytes]:
        """The previous mail's. Its cancellations are repeated only if it may not have arrived."""
        files = Enclosure.objects.filter(mail=self.replaces).order_by("pk")
        files = files.exclude(mime_type__endswith=CANCEL, mail__state=State.SENT)
        return [bytes(file.content) for file in files] if self.replaces else []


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
