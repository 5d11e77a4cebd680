"""With BENCHMARK_TRIAL=1, every benchmark runs at a tiny size, only to show that it still works."""

from __future__ import annotations

import os
from typing import TypeVar

T = TypeVar("T")

IS_TRIAL = os.environ.get("BENCHMARK_TRIAL") == "1"


def sized(full: T, tiny: T) -> T:
    return tiny if IS_TRIAL else full


def budget(seconds: float) -> float:
    """A search's time. A trial's is long enough for one report of progress."""
    return sized(seconds, 0.2)
