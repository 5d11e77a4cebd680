"""A Celery worker as a command."""

from __future__ import annotations

import os
import socket
import warnings
from pathlib import Path

from confweb.installation import opened

OPTIONS = ("--without-gossip", "--without-mingle", "--without-heartbeat")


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
