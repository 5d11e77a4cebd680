"""How a caller budgets, watches and stops a search."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, Generic, Literal, TypeVar

from scheduler_core.messages import Message

PlanT = TypeVar("PlanT")
Phase = Literal["compiling", "searching", "finishing"]


@dataclass(frozen=True)
class Progress(Generic[PlanT]):
    """`best` builds the best plan so far. It takes time, so call it only to save the plan.

    `note` says what a long preparation is doing.
    """

    phase: Phase
    fraction: float = 0.0
    seconds: float = 0.0
    hard: int | None = None
    cost: int | None = None
    best: Callable[[], PlanT] | None = None
    note: Message | None = None


@dataclass(frozen=True)
class Control:
    """The budget is `seconds` of search, or else `steps` moves a thread, which is repeatable.

    `threads` defaults to every core. `on_progress` and `should_stop` are called several times a
    second, always on the caller's thread.
    """

    seconds: float = 10.0
    steps: int | None = None
    seed: int = 1
    threads: int | None = None
    on_progress: Callable[[Progress[Any]], None] = lambda progress: None
    should_stop: Callable[[], bool] = lambda: False


@dataclass(frozen=True)
class Outcome(Generic[PlanT]):
    """`bound` is a cost below which no plan that keeps the hard rules can go.

    `details` holds a method's own figures, such as the gap that an exact step left.
    """

    plan: PlanT
    bound: int = 0
    seconds: float = 0.0
    steps: int = 0
    stopped: bool = False
    details: dict[str, float] = field(default_factory=dict)
