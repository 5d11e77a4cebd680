"""The smallest grid of blocks and rooms that fits the papers."""

from __future__ import annotations

import datetime as dt
from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import count, islice

from scheduler_core.findings import Finding, InputError, Subject
from scheduler_core.messages import Message
from scheduler_core.programme.problem import Block, Problem, Room, Settings
from scheduler_core.programme.problem.demand import Demand
from scheduler_core.programme.problem.facts import Facts
from scheduler_core.tables.table import column_letters

MOST_ROOMS = 5_000
# A day of the grid that is assumed for an input with none.
_ASSUMED_BLOCKS_A_DAY = 4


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

    A session may overrun by `extra_slots`. Rooms take `room_names`, then the problem's names.
    """

    days: tuple[Day, ...]
    talk_minutes: int = 20
    session_minutes: int = 80
    lunch_start: int = 12 * 60
    lunch_minutes: int = 60
    extra_slots: int = 0
    room_names: tuple[str, ...] = ()


@dataclass(frozen=True)
class Proposal:
    """`places` and `needed` count slots. If nothing `fits`, this is the largest grid allowed."""

    blocks: tuple[Block, ...]
    rooms: tuple[Room, ...]
    places: int
    needed: int
    fits: bool
    findings: tuple[Finding, ...] = ()


def propose_grid(problem: Problem, request: GridRequest) -> Proposal:
    """The fewest parallel rooms, then the fewest blocks. Raises InputError."""
    if faults := list(_faults(request)):
        raise InputError(*faults)
    days = {day.date: day for day in sorted(request.days, key=lambda day: day.date)}
    blocks = [
        block
        for number, day in enumerate(days.values(), 1)
        for block in _blocks_of(day, number, request, problem)
    ]
    if not blocks:
        raise InputError(Message("No session of this length fits between a day's start and end."))
    demand = Demand(Facts(problem))
    sessions = max(1, demand.sessions_for(blocks[0].slots))

    def open_sessions(rooms: tuple[Room, ...], blocks: list[Block]) -> int:
        return len(Facts(replace(problem, blocks=tuple(blocks), rooms=rooms)).open_cells)

    most = max(day.rooms or MOST_ROOMS for day in days.values())
    limits = [days[block.date].rooms or most for block in blocks]
    size = next((n for n in range(1, most) if sum(min(n, m) for m in limits) >= sessions), most)
    rooms = _rooms(problem, request, size)
    while size < most and open_sessions(rooms, blocks) < sessions:
        size += 1
        rooms = _rooms(problem, request, size)
    # Spare blocks stay where a busy author or a long topic would need them.
    wanted = max(1, demand.blocks_for(blocks[0].slots))
    enough = bisect_left(
        range(len(blocks)), sessions, key=lambda n: open_sessions(rooms, blocks[:n])
    )
    del blocks[max(wanted, enough) :]
    available = open_sessions(rooms, blocks)
    findings = tuple(_shortfalls(demand, blocks[0], sessions, available, len(blocks)))
    places = available * blocks[0].slots
    return Proposal(tuple(blocks), rooms, places, demand.slots, not findings, findings)


def with_assumed_grid(problem: Problem, first_day: dt.date) -> Problem:
    """The problem with blocks, rooms or both made up, where it has none."""
    facts = Facts(problem)
    demand = Demand(facts)
    if problem.blocks:
        if problem.rooms:
            return problem
        sessions = demand.sessions_for(min(block.slots for block in problem.blocks))
        size = max(1, -(-sessions // len(problem.blocks)))
        return replace(problem, rooms=_rooms(problem, GridRequest(()), size))
    slots = max(4, demand.longest)
    request = GridRequest((), max(1, 80 // slots), slots * max(1, 80 // slots))
    sessions = demand.sessions_for(slots)
    blocks = max(demand.blocks_for(slots), min(sessions // 2, 3 * _ASSUMED_BLOCKS_A_DAY))
    if problem.rooms:
        blocks = max(blocks, -(-sessions // len(problem.rooms)))
    first_day = min((item.date for item in problem.fixed_items), default=first_day)
    dates = (first_day + dt.timedelta(n) for n in count())
    taken = len({item.date for item in problem.fixed_items})
    length = max(1, -(-blocks // _ASSUMED_BLOCKS_A_DAY)) + taken
    days = tuple(Day(date, len(problem.rooms)) for date in islice(dates, length))
    proposal = propose_grid(problem, replace(request, days=days))
    return replace(problem, blocks=proposal.blocks, rooms=problem.rooms or proposal.rooms)


def _faults(request: GridRequest) -> Iterator[Message]:
    if not request.days:
        yield Message("Give at least one day.")
    if len({day.date for day in request.days}) < len(request.days):
        yield Message("Give each day only once.")
    if not 0 < request.talk_minutes <= request.session_minutes:
        yield Message("A talk must last at least a minute, and no longer than a session.")
    if min(request.lunch_minutes, request.extra_slots) < 0:
        yield Message("Lengths cannot be negative.")
    for day in request.days:
        if day.end <= day.start:
            yield Message("%(date)s ends before it starts.", date=day.date)
        if not 0 <= day.rooms <= MOST_ROOMS:
            yield Message("A day can have at most %(most)s rooms.", most=MOST_ROOMS)


def _break_minutes(settings: Settings) -> int:
    """The first round length among the legal ones."""
    legal = range(settings.shortest_break, settings.longest_break + 1)
    return next((n for n in (15, 10, *legal[:5]) if n in legal and n % 5 == 0), legal.start)


def _blocks_of(day: Day, number: int, request: GridRequest, problem: Problem) -> Iterator[Block]:
    slots = request.session_minutes // request.talk_minutes
    length, pause = slots * request.talk_minutes, _break_minutes(problem.settings)
    lunch = request.lunch_minutes and max(request.lunch_minutes, problem.settings.shortest_lunch)
    overrun = request.extra_slots * request.talk_minutes
    plenaries = [i for i in problem.fixed_items if i.date == day.date and not i.room]
    most = slots + request.extra_slots if request.extra_slots else 0
    start, free_since, made = day.start, day.start, 0
    hungry = bool(lunch) and day.start < request.lunch_start
    while start + length <= day.end:
        end = start + length
        # Lunch falls at whichever end of this block is nearer to the time asked for.
        if hungry and start + end > 2 * request.lunch_start:
            ahead = [i for i in plenaries if i.start < free_since + lunch and i.end > free_since]
            if not ahead:
                start, hungry = max(start, free_since + lunch), False
            else:
                free_since = max(item.end for item in ahead)
                start = max(start, free_since + pause)
                # An item over lunchtime, such as one called "Lunch", is the lunch.
                hungry = not any(
                    i.start <= request.lunch_start < i.end and i.end - i.start >= lunch
                    for i in ahead
                )
        elif met := [i for i in plenaries if i.start < end and start < i.end + pause]:
            free_since = max(item.end for item in met)
            start = free_since + pause
        else:
            yield Block(f"{number}{column_letters(made)}", day.date, start, end, slots, most)
            start, free_since, made = end + pause, end + overrun, made + 1


def _rooms(problem: Problem, request: GridRequest, size: int) -> tuple[Room, ...]:
    """A room that the problem has keeps its seats, and the dates on which it is closed."""
    known = {room.name: room for room in problem.rooms}
    numbered = (str(Message("Room %(number)s", number=n)) for n in range(1, size + 1))
    names = list(dict.fromkeys((*request.room_names, *known, *numbered)))[:size]
    dates = {str(day.date) for day in request.days}
    rooms = []
    for place, name in enumerate(names):
        room = known.get(name, Room(name))
        closed = {str(day.date) for day in request.days if 0 < day.rooms <= place}
        rooms.append(replace(room, closed=tuple(sorted(closed | dates.intersection(room.closed)))))
    return tuple(rooms)


def _shortfalls(
    demand: Demand, block: Block, sessions: int, available: int, blocks: int
) -> Iterator[Finding]:
    grid = (Subject("grid", ""),)
    if available < sessions:
        message = Message(
            "Sessions needed for these papers: %(needed)s. Only %(available)s fit.",
            needed=sessions,
            available=available,
        )
        advice = Message(
            "Add rooms (%(rooms)s more each day), add a day, or shorten the talks.",
            rooms=-(-(sessions - available) // blocks),
        )
        yield Finding("too few sessions", "warning", message, advice, grid)
    if demand.longest > block.capacity:
        message = Message(
            "The longest talk takes %(slots)s slots, but a session holds %(capacity)s.",
            slots=demand.longest,
            capacity=block.capacity,
        )
        yield Finding("talk too long", "warning", message, Message("Lengthen the sessions."), grid)
