"""From the outbox to the SMTP server, at most once.

A mail is claimed before it is handed over. If the worker or the connection dies in between, nobody
can know whether it arrived, so it is left for an organiser to decide.
"""

from __future__ import annotations

import datetime as dt
import smtplib
from contextlib import suppress
from email.utils import formataddr, parseaddr

from django.conf import settings
from django.core.mail import EmailMessage
from django.core.mail.backends.smtp import EmailBackend
from django.db.models import F, QuerySet
from django.utils import timezone

from confweb.mail.letters import one_line
from confweb.mail.models import Mail, State
from confweb.mail.outbox import can_send

STALE_AFTER = dt.timedelta(minutes=10)
RETRY_AFTER = dt.timedelta(minutes=2)
MOST_ATTEMPTS = 8
# Mail that belongs to no event resets a password, and its link soon expires.
KEEP_LOOSE_MAIL = dt.timedelta(hours=2)
LONGEST_NAME = 60


def deliver() -> None:
    """Send whatever is due. Any number of workers may do so at once."""
    now = timezone.now()
    lost = Mail.objects.filter(state=State.SENDING, due__lt=now - STALE_AFTER)
    if lost.exists():
        lost.update(state=State.UNSURE)
    Mail.objects.filter(event=None, created__lt=now - KEEP_LOOSE_MAIL).delete()
    due = Mail.objects.filter(state=State.WAITING, due__lte=now)
    if not can_send():
        return
    server = EmailBackend()
    try:
        while mail := due.select_related("event").order_by("-private", "pk").first():
            server.open()
            if _claim(due, mail) and not _hand_over(server, mail):
                server.close()
    except OSError as error:
        due.update(due=timezone.now() + RETRY_AFTER, error=_reason(error))
    finally:
        with suppress(OSError):
            server.close()


def _claim(due: QuerySet[Mail], mail: Mail) -> bool:
    claim = {"state": State.SENDING, "due": timezone.now(), "attempts": F("attempts") + 1}
    return bool(due.filter(pk=mail.pk).update(**claim))


def _hand_over(server: EmailBackend, mail: Mail) -> bool:
    row = Mail.objects.filter(pk=mail.pk)
    try:
        server.send_messages([message_of(mail)])
    except (smtplib.SMTPResponseException, smtplib.SMTPRecipientsRefused) as error:
        if 400 <= _reply(error)[0] < 500 and mail.attempts + 1 < MOST_ATTEMPTS:
            later = timezone.now() + RETRY_AFTER * 2**mail.attempts
            row.update(state=State.WAITING, due=later, error=_reason(error))
        else:
            row.update(state=State.FAILED, error=_reason(error))
    except OSError as error:
        row.update(state=State.UNSURE, error=_reason(error))
    except ValueError as error:
        row.update(state=State.FAILED, error=_reason(error))
    else:
        row.update(state=State.SENT, error="", body="" if mail.private else mail.body)
        return True
    return False


def _reply(error: Exception) -> tuple[int, bytes | str]:
    if isinstance(error, smtplib.SMTPRecipientsRefused):
        return next(iter(error.recipients.values()))
    if isinstance(error, smtplib.SMTPResponseException):
        return error.smtp_code, error.smtp_error
    return 0, str(error)


def _reason(error: Exception) -> str:
    code, text = _reply(error)
    return one_line(
        f"{code or ''} {text.decode(errors='replace') if isinstance(text, bytes) else text}"
    )


def _mailbox(name: str, address: str) -> str:
    """A name that is too long for one encoded word is left out, as folding it breaks the header."""
    local, _, domain = address.rpartition("@")
    address = f"{local}@{domain.encode('idna').decode()}"
    mailbox = formataddr((name, address))
    return mailbox if len(name.encode()) <= LONGEST_NAME else address


def message_of(mail: Mail) -> EmailMessage:
    name, address = parseaddr(settings.DEFAULT_FROM_EMAIL)
    message = EmailMessage(
        mail.subject,
        mail.body,
        address,
        to=[mail.address],
        reply_to=[mail.reply_to] if mail.reply_to else [],
        headers={
            "From": _mailbox(one_line(mail.event.name) if mail.event else name, address),
            "To": _mailbox(mail.name, mail.address),
            "Auto-Submitted": "auto-generated",
        },
    )
    for file in mail.enclosures.all():
        message.attach(file.filename, bytes(file.content), file.mime_type)
    return message
