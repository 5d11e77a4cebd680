"""One budget, shared out among the stages of a method."""

from __future__ import annotations

import time
from collections.abc import Callable
from dataclasses import replace
from typing import Any

from scheduler_core.search.control import Control, Progress


class Budget:
    """Under a step budget a stage is charged its whole share, so that a run repeats exactly."""

    def __init__(self, control: Control) -> None:
        self.control, self.stopped = control, False
        self._began, self._charged = time.perf_counter(), 0.0

    @property
    def seconds(self) -> float:
        return time.perf_counter() - self._began

    @property
    def fraction(self) -> float:
        if self.control.steps is not None:
            return self._charged
        return min(1.0, self.seconds / max(1e-9, self.control.seconds))

    def should_stop(self) -> bool:
        self.stopped = self.stopped or self.control.should_stop()
        return self.stopped

    @property
    def running(self) -> bool:
        return self.fraction < 1 and not self.should_stop()

    def stage(self, share: float, on_progress: Callable[[Progress[Any]], None]) -> Control:
        """The control of a stage that may use this share of what is left."""
        share *= 1 - self.fraction
        self._charged += share
        steps = self.control.steps
        return replace(
            self.control,
            seconds=share * self.control.seconds,
            steps=None if steps is None else round(share * steps),
            on_progress=on_progress,
            should_stop=self.should_stop,
        )
