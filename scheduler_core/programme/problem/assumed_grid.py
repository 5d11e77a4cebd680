"""A grid for an input that has none, so that the command line can solve it."""

from __future__ import annotations

import datetime as dt
from dataclasses import replace
from itertools import count, islice

from scheduler_core.programme.problem import Problem, Room
from scheduler_core.programme.problem.days import Day, GridRequest
from scheduler_core.programme.problem.grid import propose_grid
from scheduler_core.programme.problem.grid_needs import Needs
from scheduler_core.programme.problem.grid_rooms import talk_rooms

_ASSUMED_BLOCKS_A_DAY = 4


def with_assumed_grid(problem: Problem, first_day: dt.date) -> Problem:
    """The problem with blocks, rooms or both made up, where it has none."""
    if problem.blocks:
        return problem if problem.rooms else replace(problem, rooms=_assumed_rooms(problem))
    slots = max([4, *(paper.slots for paper in problem.papers if not paper.withdrawn)])
    talk = max(1, 80 // slots)
    longest = Needs(problem, GridRequest((), talk, slots * talk)).longest
    request = GridRequest((), talk, max(slots, -(-longest // talk)) * talk)
    needs = Needs(problem, request)
    blocks = max(needs.blocks, min(needs.sessions // 2, 3 * _ASSUMED_BLOCKS_A_DAY))
    rooms = sum(not room.boards for room in problem.rooms) or len(problem.rooms)
    if rooms:
        blocks = max(blocks, -(-needs.sessions // rooms))
    blocks += needs.poster_blocks(blocks, needs.paired)
    first_day = min((item.date for item in problem.fixed_items), default=first_day)
    taken = len({item.date for item in problem.fixed_items})
    length = max(1, -(-blocks // _ASSUMED_BLOCKS_A_DAY)) + taken
    dates = islice((first_day + dt.timedelta(n) for n in count()), length)
    end = max(Day.end, Day.start + request.lunch_minutes + request.session_minutes)
    days = tuple(Day(date, rooms, end=end) for date in dates)
    # The input's own breaks stay, and nobody asked for more.
    marked = tuple(replace(item, title="") for item in problem.fixed_items)
    grid = propose_grid(replace(problem, fixed_items=marked), replace(request, days=days))
    if problem.rooms and not needs.posters:
        every = tuple(replace(block, rooms=()) for block in grid.blocks)
        return replace(problem, blocks=every)
    given = {room.name: room for room in (*problem.rooms, *(r for r in grid.rooms if r.boards))}
    own = tuple(given.values()) if problem.rooms else grid.rooms
    return replace(problem, blocks=grid.blocks, rooms=own)


def _assumed_rooms(problem: Problem) -> tuple[Room, ...]:
    """Those that the blocks name, or else enough for sessions as short as the shortest."""
    if all(block.rooms for block in problem.blocks):
        return tuple(map(Room, dict.fromkeys(n for block in problem.blocks for n in block.rooms)))
    blocks = [b for b in problem.blocks if not (b.posters and problem.formats)] or problem.blocks
    block = min(blocks, key=lambda block: (block.slots, block.end - block.start))
    minutes = max(1, block.slots, block.end - block.start)
    talk = minutes // block.slots if block.slots else min(minutes, GridRequest.talk_minutes)
    request = GridRequest((), talk, block.slots * talk or minutes)
    size = max(1, -(-Needs(problem, request).sessions // len(blocks)))
    return talk_rooms(problem, request, size)
