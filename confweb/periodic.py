"""Running a function periodically, beside a worker's task."""

from __future__ import annotations

import logging
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from threading import Event, Thread

from django.db import Error, connection

log = logging.getLogger(__name__)


@contextmanager
def repeating(seconds: float, action: Callable[[], object]) -> Iterator[None]:
    """Call `action` on a thread of its own, so that a long silent step does not hold it up."""
    done = Event()

    def loop() -> None:
        while not done.wait(seconds):
            try:
                action()
            except Error as error:
                log.warning("The database did not answer: %s", error)
                connection.close()
            except Exception:
                log.exception("%s failed", action.__name__)
        connection.close()

    thread = Thread(target=loop, daemon=True)
    thread.start()
    try:
        yield
    finally:
        done.set()
        thread.join()
