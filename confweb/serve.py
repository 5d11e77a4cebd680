"""The web server, with the further web processes and the worker that start and stop with it."""

from __future__ import annotations

import signal
import socket
import sqlite3
import sys
from contextlib import ExitStack, closing, suppress
from functools import partial
from pathlib import Path

from django.conf import settings
from django.core.management import call_command

from confweb.children import Job, running
from confweb.http_server import http_server
from confweb.installation import opened
from confweb.worker import work

EVERYWHERE = ("0.0.0.0", "::")


def _forget_delivered_jobs(queue: Path) -> None:
    """The SQLite transport never deletes a message."""
    if queue.exists():
        with suppress(sqlite3.OperationalError), closing(sqlite3.connect(queue)) as db, db:
            db.execute("DELETE FROM kombu_message WHERE NOT visible")


def _prepare(host: str) -> str | None:
    """Migrate and tidy up. Returns the path of the first-account link, if one is needed."""
    from confweb.accounts.first_account import first_account_path
    from confweb.uploads.originals import remove_strays

    names = [host]
    if host in EVERYWHERE:
        names.append(socket.gethostname())
        with suppress(OSError):
            names += socket.gethostbyname_ex(socket.gethostname())[2]
    settings.ALLOWED_HOSTS += names
    call_command("migrate", verbosity=0, interactive=False)
    call_command("clearsessions")
    _forget_delivered_jobs(settings.DATA_DIR / "queue.sqlite3")
    remove_strays()
    return first_account_path()


def _serve_too(listener: socket.socket, hosts: list[str]) -> None:
    """A further web process. Whichever is free takes the next connection."""
    with opened(None):
        settings.ALLOWED_HOSTS = hosts
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    http_server(listener).run()


def _jobs(listener: socket.socket, worker: bool) -> list[tuple[str, Job]]:
    web = "web process", partial(_serve_too, listener, settings.ALLOWED_HOSTS)
    further = 0 if sys.platform == "win32" else settings.WEB_PROCESSES - 1
    return [*[("worker", work)] * worker, *[web] * further]


def serve(
    host: str = "127.0.0.1", port: int = 8000, data: Path | None = None, worker: bool = True
) -> int:
    """Serve until Ctrl-C, and return the exit code. Port 0 takes any free one."""
    try:
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        listener = socket.create_server((host, port), family=family)
    except (OSError, OverflowError) as error:
        print(f"Cannot listen on {host}:{port} ({error}). Try --port.", file=sys.stderr)
        return 2
    with opened(data):
        # This thread's connection stays open. Without one, SQLite would remove its journal's index,
        # and could not even read once the disk is full.
        welcome = _prepare(host)

    server = http_server(listener)
    shown = "localhost" if host in EVERYWHERE else f"[{host}]" if ":" in host else host
    address = settings.PUBLIC_URL or f"http://{shown}:{listener.getsockname()[1]}"
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    with ExitStack() as ending, suppress(KeyboardInterrupt):
        ending.enter_context(running(_jobs(listener, worker)))
        for number in (signal.SIGINT, signal.SIGTERM):
            ending.callback(signal.signal, number, signal.SIG_IGN)
        print(f"Confweb is running at {address}/ with its data in {settings.DATA_DIR}")
        if welcome:
            print(f"Create the first account with this one-time link: {address}{welcome}")
        print("Press Ctrl-C to stop.", flush=True)
        server.run()
    return 0
