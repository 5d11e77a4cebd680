"""One day's entries, with what the calendar needs to lay them out."""

from __future__ import annotations

import datetime as dt
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby

from django.utils.translation import gettext as _

from confweb.events.models import Event
from confweb.planners.programme import models
from confweb.planners.programme.timetable.entries import (
    KINDS,
    Entry,
    boards_by_room,
    key_of,
    kind_of,
    rooms_of,
)
from confweb.planners.programme.timetable.forms import LATEST
from confweb.planners.programme.wording import time_span
from scheduler_core.programme.check.amounts import amount
from scheduler_core.programme.problem.supply import BOARDS, MINUTES, SLOTS

_FIRST_HOUR, _LAST_HOUR = 8, 19


@dataclass(frozen=True)
class Box:
    """An entry over neighbouring rooms, `first` to `last` from 0. It covers `depth` others.

    An entry whose rooms are apart has several boxes, of which only the first is `main`.
    """

    key: str
    kind: str
    title: str
    time: str
    detail: str
    rooms: str
    start: int
    end: int
    first: int
    last: int
    depth: int
    main: bool


@dataclass(frozen=True)
class Calendar:
    rooms: dict[str, int | None]
    boxes: list[Box]
    start: int
    end: int

    @property
    def hours(self) -> list[str]:
        return [f"{hour % 24:02}:00" for hour in range(self.start // 60, self.end // 60)]


def days_of(event: Event) -> list[dt.date]:
    tables = (models.Block.objects, models.FixedItem.objects)
    dates = (table.filter(event=event).values_list("date", flat=True) for table in tables)
    return sorted(set().union(*dates))


def calendar_of(event: Event, day: dt.date) -> Calendar:
    rooms = boards_by_room(event)
    entries: list[Entry] = [
        *models.Block.objects.filter(event=event, date=day),
        *models.FixedItem.objects.filter(event=event, date=day),
    ]
    boxes: list[Box] = []
    for entry in sorted(entries, key=lambda entry: (entry.start, -entry.end)):
        boxes += list(_boxes(entry, rooms, boxes))
    start = min([_FIRST_HOUR, *(box.start // 60 - 1 for box in boxes)])
    end = max([_LAST_HOUR, *(-(-box.end // 60) + 1 for box in boxes)])
    return Calendar(rooms, boxes, max(0, 60 * start), min(LATEST, 60 * end))


def _boxes(entry: Entry, rooms: dict[str, int | None], earlier: list[Box]) -> Iterator[Box]:
    # An entry whose room is gone is drawn across all, so that it can still be reached.
    own = [room for room in rooms_of(entry, rooms) if room in rooms] or list(rooms)
    columns = [n for n, room in enumerate(rooms) if room in own] or [0]
    title, detail = _words(entry, [rooms[room] for room in own])
    where = _("All rooms") if len(own) == len(rooms) else ", ".join(own)
    for _gap, run in groupby(enumerate(columns), lambda pair: pair[1] - pair[0]):
        first, last = (taken := [column for _n, column in run])[0], taken[-1]
        under = (b for b in earlier if b.end > entry.start and b.first <= last and first <= b.last)
        yield Box(
            *(key_of(entry), kind_of(entry), title, time_span(entry), detail, where),
            *(entry.start, entry.end, first, last),
            depth=max((box.depth + 1 for box in under), default=0),
            main=first == columns[0],
        )


def _words(entry: Entry, boards: list[int | None]) -> tuple[str, str]:
    if isinstance(entry, models.FixedItem):
        return entry.title, ", ".join(person["name"] for person in entry.people) or entry.place
    if entry.posters:
        count = sum(entry.slots or own or 0 for own in boards)
        size = str(amount(count, BOARDS)) if count else ""
    else:
        size = str(
            amount(entry.slots or entry.end - entry.start, SLOTS if entry.slots else MINUTES)
        )
    title = f"{KINDS[kind_of(entry)]} {entry.code}"
    return title, " · ".join(filter(None, (size, *entry.formats)))
