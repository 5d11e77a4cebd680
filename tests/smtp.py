"""A real SMTP server on loopback."""

import email
import email.policy
import socket
from contextlib import contextmanager

from aiosmtpd.controller import Controller


class Inbox:
    """`replies` answers chosen recipients with an error. With `hang_up`, no mail is confirmed.

    Once `quota` mails have come, the command `at` gets `refusal`, or with none is cut off.
    """

    def __init__(self):
        self.mails, self.recipients, self.replies, self.hang_up = [], [], {}, False
        self.quota, self.at, self.refusal, self.greetings = 0, "", "", []
        self.port = free_port()

    def refuses(self, command, server):
        refusing = command == self.at and len(self.mails) >= self.quota
        if refusing and not self.refusal:
            server.transport.close()
        return refusing

    async def handle_EHLO(self, server, session, envelope, hostname, responses):
        session.host_name = hostname
        self.greetings.append(hostname)
        return responses

    async def handle_MAIL(self, server, session, envelope, address, options):
        if self.refuses("MAIL", server):
            return self.refusal
        envelope.mail_from = address
        return "250 OK"

    async def handle_RCPT(self, server, session, envelope, address, options):
        if self.refuses("RCPT", server):
            return self.refusal
        if address not in self.replies:
            envelope.rcpt_tos.append(address)
        return self.replies.get(address, "250 OK")

    async def handle_DATA(self, server, session, envelope):
        if self.refuses("DATA", server):
            return self.refusal
        self.mails.append(email.message_from_bytes(envelope.content, policy=email.policy.default))
        self.recipients.append(envelope.rcpt_tos)
        if self.hang_up:
            server.transport.close()
        return "250 OK"


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


@contextmanager
def receiving(**options):
    inbox = Inbox()
    server = Controller(
        inbox,
        hostname="127.0.0.1",
        port=inbox.port,
        server_hostname="test",
        ready_timeout=30,
        **options,
    )
    server.start()
    try:
        yield inbox
    finally:
        server.stop()
