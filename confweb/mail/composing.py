"""A stored mail as a MIME message."""

from __future__ import annotations

from email.charset import Charset
from email.utils import formataddr, parseaddr
from itertools import repeat

from django.conf import settings
from django.core.mail import EmailMessage
from django.utils.crypto import salted_hmac

from confweb.mail.letters import one_line
from confweb.mail.models import Mail

# RFC 2047 allows 75 characters, and the first word shares its line with the header's name.
LONGEST_ENCODED_WORD = 68


def ascii_address(address: str) -> str:
    local, _, domain = address.rpartition("@")
    return f"{local}@{domain.encode('idna').decode()}"


def sender_address() -> str:
    return ascii_address(parseaddr(settings.DEFAULT_FROM_EMAIL)[1])


def _mailbox(name: str, address: str) -> str:
    """Django would put a long name into one encoded word, which folding then breaks."""
    if name.isascii():
        return formataddr((name, address))
    words = Charset("utf-8").header_encode_lines(name, repeat(LONGEST_ENCODED_WORD))
    return f"{' '.join(filter(None, words))} <{address}>"


def _message_id(mail: Mail, sender: str) -> str:
    """The same at every attempt, so that a mailbox can drop a second copy."""
    digest = salted_hmac("confweb.mail", f"{mail.pk} {mail.created}", algorithm="sha256")
    return f"<{digest.hexdigest()[:32]}@{sender.rpartition('@')[2]}>"


def message_of(mail: Mail) -> EmailMessage:
    sender = sender_address()
    name = one_line(mail.event.name) if mail.event else parseaddr(settings.DEFAULT_FROM_EMAIL)[0]
    message = EmailMessage(
        mail.subject,
        mail.body,
        sender,
        to=[mail.address],
        reply_to=[mail.reply_to] if mail.reply_to else [],
        headers={
            "From": _mailbox(name, sender),
            "To": _mailbox(mail.name, ascii_address(mail.address)),
            "Message-ID": _message_id(mail, sender),
            "Auto-Submitted": "auto-generated",
        },
    )
    for file in mail.enclosures.all():
        # Django writes what follows the subtype, such as "; method=REQUEST", as it stands.
        message.attach(file.filename, bytes(file.content), file.mime_type)
    return message
