"""Whether an SMTP server's refusal is about one mail, or about the account that sends them all."""

from __future__ import annotations

import re
from enum import Enum, auto

from confweb.mail.letters import one_line

# Closing, throttled, or not logged in.
_ACCOUNT_CODES = {421, 432, 454, 530, 534, 535, 538}
# Enhanced status codes (RFC 3463): a bad sender's address, congestion, a wrong login.
_ACCOUNT_STATUS = re.compile(r"[45]\.(1\.[78]|4\.5|7\.[89])\b")
# A bad recipient's address, or a mailbox that is disabled or full.
_RECIPIENT_STATUS = re.compile(r"[45]\.(1\.(10|[0-36])|2\.[1-3])\b")
_RECIPIENT_WORDS = re.compile(
    r"mailbox|over ?quota|user unknown|unknown user|no such|(message|file) size|too (large|big)"
)
_ACCOUNT_WORDS = re.compile(
    r"quota|throttl|rate.?limit|(sending|daily|hourly|relay) (\w+ )?(limit|rate)|credits"
    r"|too many (messages|mails|e-?mails)|too much mail|sending (is )?(paused|suspended|disabled)"
    r"|relay(ing)? (access )?(denied|not permitted)|authenticat|sender address|send ?as\b|sendas"
)


class Step(Enum):
    LOGIN = auto()
    SENDER = auto()
    RECIPIENT = auto()
    DATA = auto()
    # Only from here on can the server have the mail.
    CONTENT = auto()


class Failure(Exception):
    """`code` is that of the server's reply, or 0 where the connection failed."""

    def __init__(self, step: Step, code: int, text: bytes | str) -> None:
        self.step, self.code = step, code
        self.text = text.decode(errors="replace") if isinstance(text, bytes) else text

    def __str__(self) -> str:
        return one_line(f"{self.code or ''} {self.text}")

    @property
    def temporary(self) -> bool:
        return 400 <= self.code < 500

    @property
    def wording(self) -> str:
        """Without addresses and ids, which differ from mail to mail and may hold any word."""
        return re.sub(r"\S*[@\d]\S*", "", self.text.lower())

    @property
    def about_account(self) -> bool:
        if self.step in (Step.LOGIN, Step.SENDER) or self.code in _ACCOUNT_CODES:
            return True
        if _ACCOUNT_STATUS.match(self.text) or "sender address" in self.wording:
            return True
        return not self.about_recipient and bool(_ACCOUNT_WORDS.search(self.wording))

    @property
    def about_recipient(self) -> bool:
        return bool(_RECIPIENT_STATUS.match(self.text) or _RECIPIENT_WORDS.search(self.wording))
