"""What a roster is made from, and the roster itself. Times are the event's wall clock."""

from __future__ import annotations

import datetime as dt
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from scheduler_core.rules import Weight

MUST, PREFER = "must", "prefer"


class Period(NamedTuple):
    """Periods that only touch do not meet."""

    start: dt.datetime
    end: dt.datetime

    def meets(self, other: Period) -> bool:
        return self.start < other.end and other.start < self.end

    def __str__(self) -> str:
        short = self.end - self.start < dt.timedelta(days=1)
        return f"{self.start:%Y-%m-%d %H:%M}–{self.end:{'%H:%M' if short else '%Y-%m-%d %H:%M'}}"


@dataclass(frozen=True)
class Person:
    """`duties` are the times at which they speak or chair. They count as `unavailable` does."""

    id: str
    name: str = ""
    email: str = ""
    tags: tuple[str, ...] = ()
    unavailable: tuple[Period, ...] = ()
    max_jobs: int | None = None
    variety: bool = False
    duties: tuple[Period, ...] = ()
    withdrawn: bool = False
    extra: Mapping[str, str] = field(default_factory=dict)

    @property
    def absences(self) -> tuple[Period, ...]:
        return self.unavailable + self.duties

    def is_away(self, period: Period) -> bool:
        return any(start < period.end and period.start < end for start, end in self.absences)

    def __str__(self) -> str:
        return self.name or self.id


@dataclass(frozen=True)
class Job:
    """A job that crosses midnight belongs to the day on which it starts."""

    id: str
    kind: str
    start: dt.datetime
    end: dt.datetime
    needed: int = 1
    place: str = ""
    requires: tuple[str, ...] = ()
    rest_day: bool = False
    extra: Mapping[str, str] = field(default_factory=dict)

    @property
    def period(self) -> Period:
        return Period(self.start, self.end)

    def __str__(self) -> str:
        return (
            f"{self.kind} ({self.id}, {self.period})" if self.kind else f"{self.id} ({self.period})"
        )


@dataclass(frozen=True)
class Wish:
    """`job` is an id, or a kind, of which any one job will do."""

    job: str
    person: str
    strength: str = PREFER

    def is_met_by(self, job: Job) -> bool:
        return self.job in (job.id, job.kind)


@dataclass(frozen=True)
class Cover:
    """So many people with the tag are neither working nor unavailable."""

    tag: str
    start: dt.datetime
    end: dt.datetime
    at_least: int = 1

    @property
    def period(self) -> Period:
        return Period(self.start, self.end)


@dataclass(frozen=True)
class Assignment:
    job: str
    person: str


class Pause(NamedTuple):
    """Jobs with less than `minutes` between them are one stint, which may last `after` minutes."""

    minutes: int
    after: int


@dataclass(frozen=True)
class Settings:
    """A limit of 0 is no limit. The `strict` ones make a soft rule hard."""

    name: str = ""
    time_zone: str = ""
    weights: Mapping[str, Weight] = field(default_factory=dict)
    extra: Mapping[str, str] = field(default_factory=dict)
    walking_minutes: int = 0
    most_hours: float = 0
    rest_hours: float = 0
    meal_minutes: int = 0
    meal_after_hours: float = 5
    strict_tags: bool = False
    strict_availability: bool = False

    @property
    def rest(self) -> Pause:
        return Pause(round(60 * self.rest_hours), round(60 * (24 - self.rest_hours)))

    @property
    def meal(self) -> Pause:
        return Pause(self.meal_minutes, round(60 * self.meal_after_hours))


@dataclass(frozen=True)
class Problem:
    staff: tuple[Person, ...] = ()
    jobs: tuple[Job, ...] = ()
    wishes: tuple[Wish, ...] = ()
    cover: tuple[Cover, ...] = ()
    pins: tuple[Assignment, ...] = ()
    settings: Settings = field(default_factory=Settings)


@dataclass(frozen=True)
class Plan:
    """A job with fewer assignments than it needs has open places."""

    assignments: tuple[Assignment, ...] = ()
