"""One connection to the SMTP server.

Django's backend cannot say at which step a mail failed, names the machine in its greeting, and
takes only ASCII passwords.
"""

from __future__ import annotations

import base64
import ipaddress
import re
import smtplib
import ssl
from contextlib import suppress
from urllib.parse import urlsplit

from django.conf import settings

from confweb.mail.composing import sender_address
from confweb.mail.replies import Failure, Step


class Session:
    """It connects and logs in once, when it is first opened. `accepted` counts the mails since."""

    def __init__(self) -> None:
        self.server: smtplib.SMTP | None = None
        self.accepted = 0

    def open(self) -> None:
        """Raises Failure."""
        if self.server:
            return
        self.accepted = 0
        try:
            self._connect()
        except smtplib.SMTPResponseException as error:
            self.close()
            raise Failure(Step.LOGIN, error.smtp_code, error.smtp_error) from error
        except (OSError, ValueError) as error:
            self.close()
            raise Failure(Step.LOGIN, 0, str(error)) from error

    def _connect(self) -> None:
        address = settings.EMAIL_HOST, settings.EMAIL_PORT, "localhost"
        timeout = settings.EMAIL_TIMEOUT
        self.server = server = (
            smtplib.SMTP_SSL(*address, timeout=timeout, context=ssl.create_default_context())
            if settings.EMAIL_USE_SSL
            else smtplib.SMTP(*address, timeout=timeout)
        )
        assert server.sock
        server.local_hostname = _greeting_name(server.sock.getsockname()[0])
        if settings.EMAIL_USE_TLS:
            server.starttls(context=ssl.create_default_context())
        server.ehlo_or_helo_if_needed()
        if settings.EMAIL_HOST_USER and settings.EMAIL_HOST_PASSWORD:
            _log_in(server, settings.EMAIL_HOST_USER, settings.EMAIL_HOST_PASSWORD)

    def send(self, sender: str, recipient: str, content: bytes) -> None:
        """Raises Failure. After a refusal the connection stays open for the next mail."""
        server, step = self.server, Step.SENDER
        assert server
        try:
            _expect(step, server.mail(sender), 250)
            step = Step.RECIPIENT
            _expect(step, server.rcpt(recipient), 250, 251)
            step = Step.DATA
            _expect(step, server.docmd("DATA"), 354)
            step = Step.CONTENT
            server.send(re.sub(rb"(?m)^\.", b"..", content).removesuffix(b"\r\n") + b"\r\n.\r\n")
            _expect(step, server.getreply(), 250)
        except Failure:
            try:
                _expect(step, server.rset(), 250)
            except (OSError, Failure):
                self.close()
            raise
        except OSError as error:
            self.close()
            raise Failure(step, 0, str(error)) from error
        self.accepted += 1

    def close(self) -> None:
        if self.server:
            with suppress(OSError):
                self.server.quit()
            self.server.close()
        self.server = None


def _expect(step: Step, reply: tuple[int, bytes], *codes: int) -> None:
    if reply[0] not in codes:
        raise Failure(step, max(reply[0], 0), reply[1])


def _greeting_name(own_address: str) -> str:
    """Strict servers want a full domain name or an address, and a container's name is neither."""
    for name in (urlsplit(settings.PUBLIC_URL).hostname or "", sender_address().rpartition("@")[2]):
        if "." in name and not name[-1].isdigit():
            return name.encode("idna").decode()
    address = ipaddress.ip_address(own_address.partition("%")[0])
    return f"[IPv6:{address}]" if address.version == 6 else f"[{address}]"


def _log_in(server: smtplib.SMTP, user: str, password: str) -> None:
    """smtplib encodes credentials as ASCII, where RFC 4616 says UTF-8."""
    if (user + password).isascii():
        server.login(user, password)
        return
    plain = "PLAIN" in server.esmtp_features.get("auth", "").upper().split()
    code, text = server.docmd("AUTH", "PLAIN" if plain else "LOGIN")
    for answer in [f"\0{user}\0{password}"] if plain else [user, password]:
        if code == 334:
            code, text = server.docmd(base64.b64encode(answer.encode()).decode())
    if code != 235:
        raise smtplib.SMTPAuthenticationError(code, text)
