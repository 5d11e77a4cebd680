"""The web server and one Celery worker, started and stopped together."""

from __future__ import annotations

import os
import signal
import socket
import sqlite3
import subprocess
import sys
from contextlib import closing, suppress
from pathlib import Path
from threading import Event, Thread

import waitress

# Browsers keep connections open, and waitress's usual 100 would shut out a crowd of authors.
SERVER_OPTIONS = {
    "threads": 8,
    "connection_limit": 500,
    "channel_timeout": 15,
    "cleanup_interval": 5,
    "asyncore_use_poll": True,
}
FORWARDED = "x-forwarded-for x-forwarded-proto"
EVERYWHERE = ("0.0.0.0", "::")


class WorkerProcess:
    """Keeps a worker running, since one that ran out of memory would leave every run queued."""

    COMMAND = ("-m", "celery", "--app", "confweb.celery", "--quiet", "worker")
    OPTIONS = ("--without-gossip", "--without-mingle", "--without-heartbeat")

    def __init__(self) -> None:
        self.ending = Event()
        self.process = self._spawn()
        self.watcher = Thread(target=self._watch, daemon=True)
        self.watcher.start()

    def _spawn(self) -> subprocess.Popen[bytes]:
        # C_FORCE_ROOT only quiets a warning about pickled messages, which are never accepted here.
        return subprocess.Popen(
            [sys.executable, *self.COMMAND, *self.OPTIONS],
            env={**os.environ, "C_FORCE_ROOT": "1", "PYTHONWARNINGS": "ignore:You're running"},
            stdin=subprocess.DEVNULL,
        )

    def _watch(self) -> None:
        while not self.ending.wait(2):
            if self.process.poll() is not None:
                print("The worker ended; starting another.", file=sys.stderr, flush=True)
                self.process = self._spawn()

    def stop(self) -> None:
        """A run that is cut short resumes from its saved best at the next start."""
        self.ending.set()
        self.watcher.join()
        self.process.terminate()
        try:
            self.process.wait(2)
        except subprocess.TimeoutExpired:
            self.process.kill()
            self.process.wait()


def _forget_delivered_jobs(queue: Path) -> None:
    """The SQLite transport never deletes a message."""
    if queue.exists():
        with suppress(sqlite3.OperationalError), closing(sqlite3.connect(queue)) as db, db:
            db.execute("DELETE FROM kombu_message WHERE NOT visible")


def _prepare(host: str) -> str | None:
    """Set Django up and migrate. Returns the path of the first-account link, if one is needed."""
    import django
    from django.conf import settings
    from django.core.management import call_command

    django.setup()
    from confweb.accounts.first_account import first_account_path

    names = [host]
    if host in EVERYWHERE:
        names.append(socket.gethostname())
        with suppress(OSError):
            names += socket.gethostbyname_ex(socket.gethostname())[2]
    settings.ALLOWED_HOSTS += names
    call_command("migrate", verbosity=0, interactive=False)
    _forget_delivered_jobs(settings.DATA_DIR / "queue.sqlite3")
    return first_account_path()


def serve(host: str = "127.0.0.1", port: int = 8000, data: Path | None = None) -> int:
    """Serve until Ctrl-C, and return the exit code. Port 0 takes any free one."""
    os.environ["DJANGO_SETTINGS_MODULE"] = "confweb.settings"
    if data:
        os.environ["CONFWEB_DATA"] = str(Path(data).resolve())
    from django.conf import settings
    from django.db import OperationalError

    try:
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        listener = socket.create_server((host, port), family=family)
    except (OSError, OverflowError) as error:
        print(f"Cannot listen on {host}:{port} ({error}). Try --port.", file=sys.stderr)
        return 2
    try:
        welcome = _prepare(host)
    except (OSError, OperationalError) as error:
        print(f"Cannot open the data folder or the database: {error}", file=sys.stderr)
        return 2

    from confweb.wsgi import application

    forwarded = {"trusted_proxy": settings.PROXY, "trusted_proxy_headers": FORWARDED}
    server = waitress.create_server(
        application, sockets=[listener], **SERVER_OPTIONS, **(forwarded if settings.PROXY else {})
    )
    shown = "localhost" if host in EVERYWHERE else f"[{host}]" if ":" in host else host
    address = settings.PUBLIC_URL or f"http://{shown}:{listener.getsockname()[1]}"
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    worker = WorkerProcess()
    try:
        print(f"Confweb is running at {address}/ with its data in {settings.DATA_DIR}")
        if welcome:
            print(f"Create the first account with this one-time link: {address}{welcome}")
        print("Press Ctrl-C to stop.", flush=True)
        with suppress(KeyboardInterrupt):
            server.run()
    finally:
        for number in (signal.SIGINT, signal.SIGTERM):
            signal.signal(number, signal.SIG_IGN)
        worker.stop()
    return 0
