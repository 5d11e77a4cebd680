"""What a Celery worker does: runs, and between them its sign of life and housekeeping."""

from __future__ import annotations

import logging
import os
import socket
from contextlib import ExitStack
from typing import Any

from celery import signals
from django.utils import timezone

from confweb.celery import app
from confweb.events.adapter import ADAPTERS
from confweb.runs import lifecycle
from confweb.runs.execution import HEARTBEAT_SECONDS, execute, repeating
from confweb.runs.models import Worker

log = logging.getLogger(__name__)
_background = ExitStack()


@app.task(name=lifecycle.TASK)
def run(pk: int) -> None:
    execute(pk)


def _name() -> str:
    return f"{socket.gethostname()}:{os.getpid()}"


def _show_life(**fields: Any) -> None:
    Worker.objects.update_or_create(name=_name(), defaults={"heartbeat": timezone.now(), **fields})


def _keep_house() -> None:
    _show_life()
    Worker.objects.filter(heartbeat__lt=timezone.now() - lifecycle.STALE_AFTER).delete()
    lifecycle.recover()


@signals.worker_ready.connect
def _start(**_: Any) -> None:
    _show_life(compiling=True)
    _background.enter_context(repeating(HEARTBEAT_SECONDS, _keep_house))
    for adapter in ADAPTERS.values():
        try:
            adapter.planner.compile()
        except Exception:
            log.exception("The %s planner did not compile", adapter.name)
    _show_life(compiling=False)


@signals.worker_shutdown.connect
def _end(**_: Any) -> None:
    _background.close()
    Worker.objects.filter(name=_name()).delete()
