"""What a Celery worker does: searches, and beside them its heartbeat and housekeeping."""

from __future__ import annotations

import os
import socket
from contextlib import ExitStack, suppress
from threading import Lock
from typing import Any

from celery import signals
from django.db import Error
from django.utils import timezone

from confweb.celery import app, wake_worker
from confweb.events.registry import ADAPTERS
from confweb.periodic import repeating
from confweb.runs import fair_queue, lifecycle
from confweb.runs.execution import execute, leaving
from confweb.runs.models import Worker
from confweb.runs.warm_up import Compilers

NICENESS = 10

_background = ExitStack()
_compilers = Compilers()
_working = Lock()


@app.task(name=lifecycle.TASK)
def work() -> None:
    with _working:
        while not leaving.is_set() and execute(except_planners=_compilers.unfinished()):
            pass


def _name() -> str:
    return f"{socket.gethostname()}:{os.getpid()}"


def _show_life() -> None:
    fields = {"heartbeat": timezone.now(), "compiling": _compilers.unfinished()}
    Worker.objects.update_or_create(name=_name(), defaults=fields)
    Worker.objects.filter(heartbeat__lt=timezone.now() - fair_queue.STALE_AFTER).delete()
    lifecycle.recover()


def _look_for_work() -> None:
    """Recovers from a lost message. It has its own thread, as a broker can be slow to fail."""
    has_work = not _working.locked() and fair_queue.queued(_compilers.unfinished()).exists()
    connected = not has_work or wake_worker(lifecycle.TASK)
    Worker.objects.filter(name=_name()).exclude(connected=connected).update(connected=connected)


@signals.worker_init.connect
def _start(**_: Any) -> None:
    _compilers.start(list(ADAPTERS))
    _background.callback(_compilers.stop)
    with suppress(Error):
        _show_life()
    _background.enter_context(repeating(fair_queue.HEARTBEAT_SECONDS, _show_life))
    _background.enter_context(repeating(fair_queue.HEARTBEAT_SECONDS, _look_for_work))


@signals.worker_ready.connect
def _make_way(**_: Any) -> None:
    """A search takes every core, and pages must still answer at once."""
    if hasattr(os, "nice"):
        os.nice(NICENESS)


@signals.worker_shutting_down.connect
def _leave(**_: Any) -> None:
    leaving.set()


@signals.worker_shutdown.connect
def _end(**_: Any) -> None:
    _background.close()
    Worker.objects.filter(name=_name()).delete()
