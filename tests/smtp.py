"""A real SMTP server on loopback."""

import email
import email.policy
import socket
from contextlib import contextmanager

from aiosmtpd.controller import Controller


class Inbox:
    """`replies` answers chosen recipients with an error. With `hang_up`, no mail is confirmed."""

    def __init__(self):
        self.mails, self.recipients, self.replies, self.hang_up = [], [], {}, False
        self.port = free_port()

    async def handle_RCPT(self, server, session, envelope, address, options):
        if address not in self.replies:
            envelope.rcpt_tos.append(address)
        return self.replies.get(address, "250 OK")

    async def handle_DATA(self, server, session, envelope):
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
