"""One day of a roster as table rows. A column is a few minutes, and a job spans its columns."""

from __future__ import annotations

import datetime as dt
import json
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import groupby
from typing import NamedTuple

from confweb.planners.roster.wording import roster_of
from confweb.runs.results import Result
from scheduler_core.roster.exports import clock_span, hours_text
from scheduler_core.roster.problem import Assignment, Job, Period, Person
from scheduler_core.roster.problem.periods import HOUR
from scheduler_core.roster.rules import catalogue as rules
from scheduler_core.rules import Violation

COLUMNS_AN_HOUR = 12
HUES = 10
_STEP = HOUR / COLUMNS_AN_HOUR
_LONGEST_DAY = 36 * HOUR


def place_key(job: str, person: str = "") -> str:
    """How a drag names a person's place in a job, or an open place."""
    return json.dumps([job, person], ensure_ascii=False)


class Mark(NamedTuple):
    """The gravest level among a place's violations, and all their sentences."""

    level: str = ""
    text: str = ""


class Seat(NamedTuple):
    """An open place has no person, and stands for so many `places`."""

    person: Person | None
    key: str
    mark: Mark
    pinned: bool = False
    lit: bool = False
    places: int = 1


class Cell(NamedTuple):
    """A job, or else a gap, in which the row's person may be `away`."""

    span: int
    job: Job | None = None
    time: str = ""
    hue: int = 0
    seats: Sequence[Seat] = ()
    away: bool = False

    @property
    def key(self) -> str:
        return place_key(self.job.id) if self.job else ""


@dataclass
class Row:
    """Jobs that overlap go in further lanes, so that none is hidden."""

    title: str
    detail: str
    person: Person | None = None
    lanes: list[list[Cell]] = field(default_factory=list)


def faults_of(result: Result) -> dict[tuple[str, str], list[Violation]]:
    """By job and person. Accepted violations and unmet wishes mark nothing."""
    found = defaultdict(list)
    for violation in result.report.violations:
        if violation.rule != rules.PREFER_WISH and not result.note_on(violation):
            for (job,) in violation.places:
                for person in violation.items or [""]:
                    found[job, person].append(violation)
    return found


class Day:
    """A job belongs to the day on which it starts; the next morning shows its end too."""

    def __init__(self, result: Result, date: dt.date, jobs_lit: set[str], people_lit: set[str]):
        self.roster, self.faults = roster_of(result), faults_of(result)
        self.jobs_lit, self.people_lit = jobs_lit, people_lit
        facts = self.roster.facts
        own = [job for job in facts.jobs.values() if job.start.date() == date]
        start = own[0].start.replace(minute=0, second=0)
        hours = -((start - min(max(job.end for job in own), start + _LONGEST_DAY)) // HOUR)
        self.hours = [start + step * HOUR for step in range(max(1, hours))]
        self.window = Period(start, self.hours[-1] + HOUR)
        self.columns = len(self.hours) * COLUMNS_AN_HOUR
        self.hues = {kind: number % HUES for number, kind in enumerate(facts.kinds)}

    def person_row(self, person: Person) -> Row:
        jobs = self.roster.loads[person.id]
        seats = {job.id: [self.seat(job, person)] for job in jobs}
        hours = hours_text(self.roster.minutes(person.id))
        return Row(str(person), hours, person, self._lanes(jobs, seats, person.absences))

    def job_groups(self) -> list[list[Job]]:
        """The day's jobs, by kind and place."""
        groups = defaultdict(list)
        for job in self.roster.facts.jobs.values():
            if job.period.meets(self.window):
                groups[job.kind, job.place].append(job)
        return [groups[key] for key in sorted(groups)]

    def job_row(self, jobs: list[Job]) -> Row:
        seats = {job.id: self.seats(job) for job in jobs}
        return Row(jobs[0].kind, jobs[0].place, None, self._lanes(jobs, seats))

    def seats(self, job: Job) -> list[Seat]:
        filled = [self.seat(job, person) for person in self.roster.crews[job.id]]
        if count := self.roster.open_places(job):
            return [*filled, self.seat(job, None)._replace(places=count)]
        return filled

    def seat(self, job: Job, person: Person | None) -> Seat:
        key = person.id if person else ""
        faults = self.faults.get((job.id, key), [])
        level = "error" if any(v.rule.hard for v in faults) else "warning" if faults else ""
        mark = Mark(level, " ".join(str(violation.message) for violation in faults))
        lit = bool(self.jobs_lit or self.people_lit) and (
            (not self.jobs_lit or job.id in self.jobs_lit)
            and (not self.people_lit or key in self.people_lit)
        )
        pinned = Assignment(job.id, key) in self.roster.facts.pins
        return Seat(person, place_key(job.id, key), mark, pinned, lit)

    def _column(self, moment: dt.datetime) -> int:
        return max(0, min(self.columns, round((moment - self.window.start) / _STEP)))

    def _lanes(
        self, jobs: Iterable[Job], seats: dict[str, list[Seat]], absences: Iterable[Period] = ()
    ) -> list[list[Cell]]:
        away = [False] * self.columns
        for first, last in (map(self._column, period) for period in absences):
            away[first:last] = [True] * (last - first)

        def gap(first: int, last: int) -> list[Cell]:
            return [Cell(len(list(run)), away=it) for it, run in groupby(away[first:last])]

        lanes: list[list[Cell]] = [[]]
        ends = [0]
        for job in (job for job in jobs if job.period.meets(self.window)):
            first = min(self._column(job.start), self.columns - 1)
            last = max(first + 1, self._column(job.end))
            lane = next((n for n, end in enumerate(ends) if end <= first), len(ends))
            if lane == len(ends):
                lanes.append([])
                ends.append(0)
            bar = Cell(
                last - first, job, clock_span(job.period), self.hues[job.kind], seats[job.id]
            )
            lanes[lane] += [*gap(ends[lane], first), bar]
            ends[lane] = last
        return [lane + gap(end, self.columns) for lane, end in zip(lanes, ends, strict=True)]
