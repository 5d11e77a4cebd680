"""waitress, set up for one web process."""

from __future__ import annotations

import socket
import sys
import time
from collections.abc import Callable
from contextlib import suppress
from typing import Any

import waitress
from django.conf import settings
from django.urls import reverse
from waitress.channel import HTTPChannel

# Browsers keep connections open, and waitress's usual 100 would refuse authors at peak times.
MOST_CONNECTIONS = 500
# For the database, the cache and the process itself.
SPARE_FILES = 100
# With more connections than this, one that is idle for so many seconds makes way.
CROWD, IDLE_IN_A_CROWD = 50, 1
OPTIONS = {
    "threads": 8,
    "channel_timeout": 15,
    "cleanup_interval": 5,
    "asyncore_use_poll": True,
    # A larger page would go through a temporary file, which fails on a full disk.
    "outbuf_overflow": 64 * 2**20,
}
FORWARDED = "x-forwarded-for x-forwarded-proto"


class _Channel(HTTPChannel):
    def writable(self) -> bool:
        """A request's thread sends its own output. The loop would only spin, and hold it up."""
        if self.requests and self.total_outbufs_len <= self.adj.outbuf_high_watermark:
            return self.will_close
        return super().writable()

    def readable(self) -> bool:
        """A crowd's browsers would hold every connection long after they have their page."""
        if len(self.server.active_channels) > CROWD:
            asked = self.last_activity > self.creation_time
            busy = self.request or self.requests or self.total_outbufs_len
            if asked and not busy and time.time() - self.last_activity > IDLE_IN_A_CROWD:
                self.will_close = True
        return super().readable()


def _connection_limit() -> int:
    """macOS starts a process with 256 open files. A connection may also need one for its file."""
    if sys.platform == "win32":
        return MOST_CONNECTIONS
    import resource

    wanted = 2 * MOST_CONNECTIONS + SPARE_FILES
    soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
    if not 0 <= soft < wanted:
        return MOST_CONNECTIONS
    with suppress(ValueError, OSError):
        resource.setrlimit(resource.RLIMIT_NOFILE, (hard if 0 <= hard < wanted else wanted, hard))
    return max(10, (resource.getrlimit(resource.RLIMIT_NOFILE)[0] - SPARE_FILES) // 2)


def _with_whole_address(application: Callable[..., Any]) -> Callable[..., Any]:
    """waitress splits a forwarded ::ffff:1.2.3.4 into the address ::ffff and the port 1.2.3.4."""

    def mended(environ: dict[str, Any], start_response: Any) -> Any:
        if "." in environ.get("REMOTE_PORT", ""):
            environ["REMOTE_ADDR"] += f":{environ.pop('REMOTE_PORT')}"
        return application(environ, start_response)

    return mended


def http_server(listener: socket.socket) -> Any:
    from confweb.wsgi import application

    # Django would load the views at the first request, which may be one of a crowd.
    reverse("health")
    forwarded = {"trusted_proxy": settings.PROXY, "trusted_proxy_headers": FORWARDED}
    server = waitress.create_server(
        _with_whole_address(application),
        sockets=[listener],
        connection_limit=_connection_limit(),
        # Unless a trusted proxy says otherwise; one that says nothing would be redirected for ever.
        url_scheme="https" if settings.SECURE_SSL_REDIRECT else "http",
        **OPTIONS,
        **(forwarded if settings.PROXY else {}),
    )
    server.channel_class = _Channel
    return server
