"""A mail before it is stored, and what makes users' text safe in its headers."""

from __future__ import annotations

import unicodedata
from dataclasses import dataclass
from typing import NamedTuple

from django.conf import settings
from django.core.exceptions import ValidationError
from django.core.validators import validate_email
from django.http import HttpRequest

LONGEST_HEADER = 200


class Attachment(NamedTuple):
    filename: str
    content: bytes
    mime_type: str


@dataclass(frozen=True)
class Letter:
    """Plain text. An event sends each `key` at most once.

    The body of a `private` letter is hidden from the outbox, and erased once it is sent.
    """

    name: str
    address: str
    subject: str
    body: str
    key: str
    attachments: tuple[Attachment, ...] = ()
    private: bool = False

    @property
    def deliverable(self) -> bool:
        return is_address(self.address)


def is_address(text: str) -> bool:
    """Exactly one plain address, which nothing on the way could read as another."""
    try:
        validate_email(text)
    except ValidationError:
        return False
    return '"' not in text and "=?" not in text


def one_line(text: str) -> str:
    """With no control character, and nothing that a mail program would decode into one."""
    plain = "".join(" " if unicodedata.category(c) in ("Cc", "Zl", "Zp") else c for c in text)
    return plain.replace("=?", "= ?").strip()[:LONGEST_HEADER]


def site_url(request: HttpRequest) -> str:
    """What goes before a path to make a link that works from a mail."""
    return settings.PUBLIC_URL or request.build_absolute_uri("/").rstrip("/")
