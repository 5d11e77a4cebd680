"""What an organiser asks of a grid, and one day's sessions laid around lunch and fixed items."""

from __future__ import annotations

import datetime as dt
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from scheduler_core.messages import Message
from scheduler_core.programme.problem import FixedItem, Problem, Settings
from scheduler_core.programme.problem.clock import Span, midnight, span_of

BREAK, MEAL = "break", "meal"


@dataclass(frozen=True)
class Day:
    """`rooms` is the most to be had that day, or 0 for as many as needed. Times are minutes."""

    date: dt.date
    rooms: int = 0
    start: int = 9 * 60
    end: int = 18 * 60


@dataclass(frozen=True)
class GridRequest:
    """Lunch starts near `lunch_start`, when a block ends; `lunch_minutes` of 0 means none.

    `talk_minutes` is for the talks that have no length of their own. A session may overrun by
    `extra_slots` of them. Rooms take `room_names`, then the problem's names. `boards` of 0 means
    as many as needed.
    """

    days: tuple[Day, ...]
    talk_minutes: int = 20
    session_minutes: int = 80
    lunch_start: int = 12 * 60
    lunch_minutes: int = 60
    extra_slots: int = 0
    room_names: tuple[str, ...] = ()
    poster_minutes: int = 90
    boards: int = 0


def is_plain_pause(item: FixedItem) -> bool:
    """A break or lunch as a proposal makes it, with nothing that the organiser added."""
    titles = ("Break", "Lunch", str(Message("Break")), str(Message("Lunch")))
    plain = FixedItem(item.title, item.date, item.start, item.end, kind=item.kind)
    return item.kind in (BREAK, MEAL) and item.title in titles and item == plain


def break_minutes(settings: Settings) -> int:
    """The first round length among the legal ones."""
    legal = range(settings.shortest_break, settings.longest_break + 1)
    return next((n for n in (15, 10, *legal[:5]) if n in legal and n % 5 == 0), legal.start)


class DayPlan:
    """Gives each further session of a day its start. A shallow copy can be filled on trial."""

    def __init__(self, day: Day, request: GridRequest, problem: Problem) -> None:
        self.day, self._request, settings = day, request, problem.settings
        self._pause = break_minutes(settings)
        self._lunch = request.lunch_minutes and max(request.lunch_minutes, settings.shortest_lunch)
        zero = midnight(day.date)
        spans = (span_of(item) for item in problem.fixed_items if not item.room)
        self._plenaries = [Span(own.start - zero, own.end - zero) for own in spans]
        self._rests = {
            span_of(item).end - zero for item in problem.fixed_items if item.kind in (BREAK, MEAL)
        }
        self._next = self._free_since = day.start
        self._hungry = bool(self._lunch) and day.start < request.lunch_start
        self._lunch_at: Span | None = None
        self._taken: tuple[Span, ...] = ()

    def add(self, minutes: int, overrun: int = 0) -> int | None:
        """The session's start, or None if the day has no time for it."""
        while self._next + minutes <= self.day.end:
            own = Span(self._next, self._next + minutes)
            # Lunch falls at whichever end of this session is nearer to the time asked for.
            if self._hungry and own.start + own.end > 2 * self._request.lunch_start:
                self._have_lunch()
            elif met := [
                p for p in self._plenaries if p.start < own.end and own.start < self._after(p.end)
            ]:
                self._free_since = max(item.end for item in met)
                self._next = self._after(self._free_since)
            else:
                self._next, self._free_since = own.end + self._pause, own.end + overrun
                self._taken += (own,)
                return own.start
        return None

    def _after(self, end: int) -> int:
        """A break or a meal needs no break after it."""
        return end if end in self._rests else end + self._pause

    def _have_lunch(self) -> None:
        lunch = Span(self._free_since, self._free_since + self._lunch)
        if ahead := [item for item in self._plenaries if item.meets(lunch)]:
            self._free_since = max(item.end for item in ahead)
            self._next = max(self._next, self._after(self._free_since))
            # An item over lunchtime, such as one called "Lunch", is the lunch.
            self._hungry = not any(
                i.start <= self._request.lunch_start < i.end and i.end - i.start >= self._lunch
                for i in ahead
            )
        else:
            self._next, self._hungry, self._lunch_at = max(self._next, lunch.end), False, lunch

    def pauses(self) -> Iterator[FixedItem]:
        """The lunch and the breaks. Sessions that may overrun have no fixed breaks."""
        date, lunch = self.day.date, self._lunch_at
        if lunch and any(own.start >= lunch.end for own in self._taken):
            yield FixedItem(str(Message("Lunch")), date, *lunch, kind=MEAL)
        for one, other in pairwise(sorted((*self._taken, *self._plenaries))):
            exact = 0 < other.start - one.end == self._pause and other in self._taken
            if exact and not self._request.extra_slots:
                yield FixedItem(str(Message("Break")), date, one.end, other.start, kind=BREAK)
