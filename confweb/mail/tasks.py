"""Sending mail on a Celery worker."""

from __future__ import annotations

from contextlib import ExitStack
from typing import Any

from celery import signals

from confweb.celery import app
from confweb.mail import outbox
from confweb.mail.delivery import deliver
from confweb.periodic import repeating

SWEEP_SECONDS = 10
_background = ExitStack()


@app.task(name=outbox.TASK)
def send() -> None:
    deliver()


@signals.worker_init.connect
def _start(**_: Any) -> None:
    """A worker does one task at a time, and mail must not wait for a long search to end."""
    _background.enter_context(repeating(SWEEP_SECONDS, deliver))


@signals.worker_shutdown.connect
def _end(**_: Any) -> None:
    _background.close()
