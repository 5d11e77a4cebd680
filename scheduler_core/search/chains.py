"""Running one search on each core, under one budget."""

from __future__ import annotations

import os
import time
from collections.abc import Callable
from concurrent.futures import FIRST_EXCEPTION, ThreadPoolExecutor, wait
from dataclasses import dataclass
from typing import Generic, TypeVar

import numpy as np

from scheduler_core.search.control import Control, Outcome, Progress

PlanT = TypeVar("PlanT")
Saved = TypeVar("Saved")

_SECONDS_BETWEEN_REPORTS = 0.1


@dataclass(frozen=True)
class Best(Generic[Saved]):
    hard: int
    cost: int
    saved: Saved

    @property
    def rank(self) -> tuple[int, int]:
        return self.hard, self.cost


class SearchThread(Generic[Saved]):
    """One thread's share of a search: its random numbers, its budget and its best result."""

    def __init__(
        self, control: Control, number: int, bound: int, peers: list[SearchThread[Saved]]
    ) -> None:
        self.number = number
        self.random = np.random.default_rng([control.seed % (1 << 64), number])
        self.best: Best[Saved] | None = None
        self.steps = 0
        self.halted = False
        self._control, self._bound, self._peers = control, bound, peers
        self._began = time.perf_counter()

    @property
    def seconds(self) -> float:
        return time.perf_counter() - self._began

    @property
    def fraction(self) -> float:
        """How much of the budget is spent. Add the moves that you try to `steps`."""
        if self._control.steps is not None:
            return min(1.0, self.steps / max(1, self._control.steps))
        return min(1.0, self.seconds / max(1e-9, self._control.seconds))

    @property
    def running(self) -> bool:
        return not self.halted and self.fraction < 1

    def offer(self, hard: int, cost: int, save: Callable[[], Saved]) -> None:
        """Keep this result if it is the thread's best. Meeting the bound ends the search."""
        if self.best is None or (hard, cost) < self.best.rank:
            self.best = Best(hard, cost, save())
            if hard == 0 and cost <= self._bound:
                # Under a step budget, what a thread finds must not depend on another's speed.
                for thread in self._peers if self._control.steps is None else [self]:
                    thread.halted = True


def available_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def run_chains(
    search: Callable[[SearchThread[Saved]], None],
    to_plan: Callable[[Saved], PlanT],
    control: Control,
    bound: int = 0,
) -> Outcome[PlanT]:
    """Call `search` on each thread, and return the best that any of them offered.

    `search` must offer a result before it looks at the budget, and return soon after
    `thread.running` turns false.
    """
    threads: list[SearchThread[Saved]] = []
    threads += [
        SearchThread(control, n, bound, threads)
        for n in range(control.threads or available_cores())
    ]

    def best_so_far() -> Best[Saved] | None:
        return min(
            (thread.best for thread in threads if thread.best), key=lambda b: b.rank, default=None
        )

    def report(best: Best[Saved]) -> None:
        fraction, seconds = min(thread.fraction for thread in threads), threads[0].seconds
        control.on_progress(
            Progress("searching", fraction, seconds, *best.rank, lambda: to_plan(best.saved))
        )

    stopped = False
    with ThreadPoolExecutor(len(threads), "chain") as pool:
        pending = {pool.submit(search, thread) for thread in threads}
        try:
            while pending and not stopped:
                done, pending = wait(pending, _SECONDS_BETWEEN_REPORTS, FIRST_EXCEPTION)
                for future in done:
                    future.result()
                if best := best_so_far():
                    report(best)
                stopped = bool(pending) and control.should_stop()
        finally:
            for thread in threads:
                thread.halted = True
    for future in pending:
        future.result()
    if (best := best_so_far()) is None:
        raise RuntimeError("no chain offered a result")
    seconds, steps = threads[0].seconds, sum(thread.steps for thread in threads)
    return Outcome(to_plan(best.saved), bound, seconds, steps, stopped)
