"""Processes that the server keeps running, and that never outlive it."""

from __future__ import annotations

import multiprocessing
import os
import signal
import sys
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from functools import partial
from multiprocessing.process import BaseProcess
from threading import Event, Thread

SECONDS_TO_LEAVE = 8
Job = Callable[[], object]


@contextmanager
def running(jobs: Sequence[tuple[str, Job]]) -> Iterator[None]:
    """Each named job gets a process, and another if that ends, as for lack of memory."""
    processes, ending = [_start(*job) for job in jobs], Event()

    def watch() -> None:
        while not ending.wait(2):
            for number, (name, job) in enumerate(jobs):
                if not processes[number].is_alive():
                    print(f"The {name} ended; starting another.", file=sys.stderr, flush=True)
                    processes[number] = _start(name, job)

    watcher = Thread(target=watch, daemon=True)
    watcher.start()
    try:
        yield
    finally:
        ending.set()
        watcher.join()
        _stop(processes)


def _start(name: str, job: Job) -> BaseProcess:
    # A fork would share the database's connection, and is not safe on macOS.
    process = multiprocessing.get_context("spawn").Process(target=partial(_run, job), name=name)
    process.start()
    return process


def _stop(processes: Sequence[BaseProcess]) -> None:
    """A run that is cut short resumes from its saved best at the next start."""
    deadline = time.monotonic() + SECONDS_TO_LEAVE
    for process in processes:
        process.terminate()
    for process in processes:
        process.join(max(0, deadline - time.monotonic()))
        process.kill()
        process.join()


def _run(job: Job) -> None:
    Thread(target=_end_with_parent, daemon=True).start()
    with suppress(KeyboardInterrupt):
        job()


def _end_with_parent() -> None:
    """A parent that is killed cannot stop its children."""
    parent = multiprocessing.parent_process()
    assert parent
    parent.join()
    signal.raise_signal(signal.SIGTERM)
    time.sleep(SECONDS_TO_LEAVE)
    os._exit(1)
