"""A calendar as a mail's attachments, by RFC 6047."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from email.utils import parseaddr

from django.conf import settings

from confweb.mail.letters import Attachment, Letter
from scheduler_core.documents.scheduling import Party, scheduling_messages


def with_calendar(
    letter: Letter,
    event_name: str,
    stem: str,
    content: bytes,
    earlier: Iterable[bytes] = (),
    sequence: int = 0,
) -> Letter:
    """The letter with a file for each entry, and for each that only `earlier` has.

    The organiser is the mail's sender, as clients take an update only from the same one.
    """
    organiser = Party(event_name, parseaddr(settings.DEFAULT_FROM_EMAIL)[1])
    attendee = Party(letter.name, letter.address)
    messages = scheduling_messages(content, organiser, attendee, earlier, sequence)
    files = (
        Attachment(
            f"{stem}-{number}.ics" if len(messages) > 1 else f"{stem}.ics",
            message.content,
            f"text/calendar; method={message.method}",
        )
        for number, message in enumerate(messages, 1)
    )
    return replace(letter, attachments=tuple(files))
