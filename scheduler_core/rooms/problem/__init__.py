"""The facts that a room plan is built from, and the plan itself.

Records refer to each other by name, as the workbook does. A reference may dangle: the data check
reports it, and the rules and the search pass over it. Blocks count from 1.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from scheduler_core.messages import Message
from scheduler_core.rules import Weight

SIZES = {1: Message("small"), 2: Message("medium-sized"), 3: Message("large")}
MOST_BLOCKS = 200
MOST_SESSIONS = 2_000
LONGEST_DISTANCE = 100_000
HEAVIEST_RELATION = 100_000


@dataclass(frozen=True)
class Pin:
    """Where a cluster must stay. Without a `first` block it may move inside the room.

    `sessions` is the length of the pinned part of a split cluster, and otherwise 0.
    """

    room: str
    first: int | None = None
    sessions: int = 0


@dataclass(frozen=True)
class Cluster:
    """A run of sessions by one interest group. Only a split cluster has several pins."""

    name: str
    sessions: int
    size: int = 1
    pinned: tuple[Pin, ...] = ()
    extra: Mapping[str, str] = field(default_factory=dict)
    unavailable: tuple[int, ...] = ()


@dataclass(frozen=True)
class Relation:
    """How related `target` is, as `source` sees it, from 1 to 5."""

    source: str
    target: str
    level: int
    weight: float = 1


@dataclass(frozen=True)
class Room:
    name: str
    size: int = 1
    building: str = ""
    floor: int | None = None
    x: float | None = None
    y: float | None = None
    extra: Mapping[str, str] = field(default_factory=dict)
    closed: tuple[int, ...] = ()


@dataclass(frozen=True)
class Distances:
    """The way from the room called `name` to other rooms."""

    name: str
    to: Mapping[str, float] = field(default_factory=dict)


@dataclass(frozen=True)
class Settings:
    """The two distances are added where a way is worked out from the rooms' positions.

    `weights` holds only what the organiser chose, by rule id. `dates` has each day's ISO date, and
    `times` those of a day's blocks, such as "09:00-10:30". Either may be short.
    """

    name: str = ""
    blocks: int = 16
    related_from: int = 4
    blocks_per_day: int = 4
    floor_distance: int = 30
    building_distance: int = 200
    weights: Mapping[str, Weight] = field(default_factory=dict)
    extra: Mapping[str, str] = field(default_factory=dict)
    dates: tuple[str, ...] = ()
    times: tuple[str, ...] = ()


@dataclass(frozen=True)
class Problem:
    clusters: tuple[Cluster, ...] = ()
    relatedness: tuple[Relation, ...] = ()
    rooms: tuple[Room, ...] = ()
    distances: tuple[Distances, ...] = ()
    settings: Settings = field(default_factory=Settings)


@dataclass(frozen=True)
class Part:
    """Consecutive sessions of a cluster in one room: all of them, unless it is split."""

    cluster: str
    room: str
    first: int
    sessions: int

    @property
    def last(self) -> int:
        return self.first + self.sessions - 1

    def shared_blocks(self, other: Part) -> int:
        return max(0, min(self.last, other.last) - max(self.first, other.first) + 1)

    def among(self, blocks: Iterable[int]) -> list[int]:
        return [block for block in blocks if self.first <= block <= self.last]

    def keeps(self, pin: Pin) -> bool:
        return self.room == pin.room and pin.first in (None, self.first)


@dataclass(frozen=True)
class Plan:
    parts: tuple[Part, ...] = ()
