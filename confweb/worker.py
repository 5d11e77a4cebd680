"""A Celery worker as a command, and as a child of the web server."""

from __future__ import annotations

import os
import socket
import subprocess
import sys
import warnings
from pathlib import Path
from threading import Event, Thread

from confweb.installation import opened

OPTIONS = ("--without-gossip", "--without-mingle", "--without-heartbeat")
SECONDS_TO_LEAVE = 8


def work(data: Path | None = None) -> int:
    """Take searches and send mail until Ctrl-C or SIGTERM."""
    # These only quiet a warning about pickled messages, which are never accepted here.
    os.environ["C_FORCE_ROOT"] = "1"
    warnings.filterwarnings("ignore", "You're running the worker with superuser")
    with opened(data):
        from confweb.celery import app
    return app.start(["--quiet", "worker", *OPTIONS]) or 0


def check(data: Path | None = None) -> int:
    """0 if a worker on this host has lately shown life, or else 1."""
    with opened(data):
        from confweb.runs.fair_queue import live_workers

        return int(not live_workers().filter(name__startswith=f"{socket.gethostname()}:").exists())


class WorkerProcess:
    """Keeps a worker running, since one that ran out of memory would leave every run queued."""

    def __init__(self) -> None:
        self.ending = Event()
        self.process = self._spawn()
        self.watcher = Thread(target=self._watch, daemon=True)
        self.watcher.start()

    def _spawn(self) -> subprocess.Popen[bytes]:
        command = [sys.executable, "-m", "confweb", "worker"]
        return subprocess.Popen(command, stdin=subprocess.DEVNULL)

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
            self.process.wait(SECONDS_TO_LEAVE)
        except subprocess.TimeoutExpired:
            self.process.kill()
            self.process.wait()
