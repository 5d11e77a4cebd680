"""Every cost that can be set, with its default."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

from scheduler_core.messages import Message
from scheduler_core.rules import LARGEST_WEIGHT
from scheduler_core.workshops.problem import Problem, Settings, Workshop


class Cost(NamedTuple):
    default: int
    title: Message
    most: int = LARGEST_WEIGHT


COSTS = {
    "choice 1": Cost(1, Message("First choice")),
    "choice 2": Cost(500, Message("Second choice")),
    "choice 3": Cost(5_000, Message("Third choice")),
    "no date": Cost(30_000, Message("None of its choices")),
    "insists choice 1": Cost(1, Message("First choice, where it insists")),
    "insists choice 2": Cost(5_000, Message("Second choice, where it insists")),
    "insists choice 3": Cost(50_000, Message("Third choice, where it insists")),
    "insists no date": Cost(300_000, Message("None of its choices, where it insists")),
    "blackout strong": Cost(10_000, Message("Each workshop too many in a strong blackout")),
    "blackout medium": Cost(5_000, Message("Each workshop too many in a medium blackout")),
    "blackout weak": Cost(1_000, Message("Each workshop too many in a weak blackout")),
    "apart strong": Cost(45_000, Message("A strong pair in one week")),
    "apart medium": Cost(30_000, Message("A medium pair in one week")),
    "apart weak": Cost(10_000, Message("A weak pair in one week")),
    "room": Cost(1, Message("Each attendee, for each room that is larger than theirs"), 1_000),
    "moved": Cost(20_000, Message("Each workshop whose dates change in planning again")),
}
# A change of room alone costs this share of a change of dates.
_ROOM_CHANGES_A_MOVE = 4
_STABILITY = {"strong": 50, "medium": 1, "weak": 0.1}


def cost(settings: Settings, name: str) -> int:
    return settings.weights.get(name, COSTS[name].default)


def choice_cost(settings: Settings, workshop: Workshop, rank: int) -> int:
    """Rank 0 is no date. Later choices go 1/2, 2/3, 3/4… of the way from the third to no date."""
    prefix = "insists " * workshop.insists
    if rank <= 3:
        return cost(settings, prefix + (f"choice {rank}" if rank else "no date"))
    third, none = (cost(settings, prefix + name) for name in ("choice 3", "no date"))
    return third + (none - third) * (rank - 3) // (rank - 2)


def room_change_cost(settings: Settings) -> int:
    return cost(settings, "moved") // _ROOM_CHANGES_A_MOVE


def with_stability(problem: Problem, strength: str) -> Problem:
    """The problem with changes made dearer or cheaper than its settings have them."""
    settings = problem.settings
    moved = min(LARGEST_WEIGHT, int(cost(settings, "moved") * _STABILITY[strength]))
    return replace(
        problem, settings=replace(settings, weights={**settings.weights, "moved": moved})
    )
