"""Putting letters into the outbox."""

from __future__ import annotations

import logging
from collections.abc import Iterable

from django.conf import settings
from django.db import transaction

from confweb.celery import wake_worker
from confweb.events.models import Event
from confweb.mail.letters import Letter, is_address, one_line
from confweb.mail.models import Enclosure, Mail

log = logging.getLogger(__name__)

TASK = "confweb.mail"


def can_send() -> bool:
    return bool(settings.EMAIL_HOST)


def unsent(event: Event | None, letters: Iterable[Letter]) -> list[Letter]:
    """The letters that have an address, and that the outbox has not seen."""
    seen = set(Mail.objects.filter(event=event).values_list("key", flat=True))
    fresh = {one.key: one for one in letters if one.deliverable and one.key not in seen}
    return list(fresh.values())


@transaction.atomic
def post(event: Event | None, letters: Iterable[Letter], reply_to: str = "") -> int:
    """Store the letters that are `unsent`, have a worker send them, and say how many."""
    if event:
        event.lock()
    letters = unsent(event, letters)
    mails = [
        Mail(
            event=event,
            key=letter.key,
            name=one_line(letter.name),
            address=letter.address,
            reply_to=reply_to if is_address(reply_to) else "",
            subject=one_line(letter.subject),
            body=letter.body,
            private=letter.private,
        )
        for letter in letters
    ]
    Mail.objects.bulk_create(mails)
    Enclosure.objects.bulk_create(
        Enclosure(mail=mail, filename=one_line(filename), content=content, mime_type=mime_type)
        for mail, letter in zip(mails, letters, strict=True)
        for filename, content, mime_type in letter.attachments
    )
    if mails:
        transaction.on_commit(start_delivery)
    return len(mails)


def start_delivery() -> None:
    if can_send() and not wake_worker(TASK):
        log.warning("The broker could not be told of new mail.")
