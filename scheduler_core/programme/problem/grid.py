"""The smallest grid of blocks and rooms that fits the presentations, with its breaks and lunch."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterator
from copy import copy
from dataclasses import dataclass, replace
from itertools import count

from scheduler_core.findings import Finding, InputError
from scheduler_core.messages import Message
from scheduler_core.programme.problem import POSTER, Block, FixedItem, Problem, Room
from scheduler_core.programme.problem.cells import Cells
from scheduler_core.programme.problem.days import DayPlan, GridRequest, is_plain_pause
from scheduler_core.programme.problem.grid_needs import Needs
from scheduler_core.programme.problem.grid_rooms import all_rooms, poster_rooms, talk_rooms
from scheduler_core.tables.table import column_letters

MOST_ROOMS = 5_000


@dataclass(frozen=True)
class Proposal:
    """`fixed_items` include the problem's own. `findings` say what does not fit."""

    blocks: tuple[Block, ...]
    rooms: tuple[Room, ...]
    fixed_items: tuple[FixedItem, ...]
    findings: tuple[Finding, ...] = ()

    def applied_to(self, problem: Problem) -> Problem:
        return replace(problem, blocks=self.blocks, rooms=self.rooms, fixed_items=self.fixed_items)


def propose_grid(problem: Problem, request: GridRequest) -> Proposal:
    """The fewest parallel rooms, then the fewest blocks. With no papers, the days are filled.

    Raises InputError.
    """
    if faults := list(_faults(request)):
        raise InputError(*faults)
    return _Proposer(problem, request).propose()


class _Proposer:
    def __init__(self, problem: Problem, request: GridRequest) -> None:
        items = tuple(item for item in problem.fixed_items if not is_plain_pause(item))
        self.problem, self.request = replace(problem, fixed_items=items), request
        self.days = sorted(request.days, key=lambda day: day.date)
        self.needs = Needs(problem, request)

    def propose(self) -> Proposal:
        needs, limit = self.needs, max(day.rooms or MOST_ROOMS for day in self.days)
        if not (needs.sessions or needs.posters):
            size = max(day.rooms or len(self.request.room_names) or 1 for day in self.days)
            with_posters = any(own.kind == POSTER for own in self.problem.formats)
            return self._largest(size, len(self.days) * with_posters)
        most = min(limit, needs.sessions)
        # A poster session after each block of talks, if that fits, and otherwise fewer.
        for paired in dict.fromkeys((needs.paired, False)):
            if best := self._smallest(most, paired):
                size = bisect_left(range(most), True, key=lambda n: bool(self._smallest(n, paired)))
                return self._judged(self._smallest(size, paired) or best)
        return self._judged(self._largest(most, needs.poster_blocks(0, False)))

    def _smallest(self, size: int, paired: bool) -> Proposal | None:
        needs, found = self.needs, None
        if needs.sessions and not size:
            return None
        # Spare blocks are added where a busy author or a long topic would need them.
        for talks in count(-(-needs.sessions // max(1, size))):
            posters = needs.poster_blocks(talks, paired)
            if (found and talks > needs.blocks) or not (
                grid := self._laid(size, talks, posters, paired)
            ):
                break
            found = grid if self._sessions(grid) >= needs.sessions else found
        return found

    def _largest(self, size: int, posters: int) -> Proposal:
        """As many blocks of talks as fit beside the poster sessions."""
        found = None
        for own in range(posters, -1, -1):
            for talks in count(1) if size else [0]:
                if not (grid := self._laid(size, talks, own, False)):
                    break
                found = grid
            if found and found.blocks:
                return found
        raise InputError(Message("No session of this length fits between a day's start and end."))

    def _laid(self, size: int, talks: int, posters: int, paired: bool) -> Proposal | None:
        """Evenly over the days where there are posters and time allows, else from the first day."""
        turns = sorted(
            [(n * posters, 1, False) for n in range(talks)]
            + [((n + 1) * talks, 0, True) for n in range(posters)]
        )
        # What must share a day: a poster session stays with the talks that it follows.
        rounds: list[list[bool]] = []
        for *_, is_poster in turns:
            if paired and is_poster and rounds and not rounds[-1][-1]:
                rounds[-1].append(True)
            else:
                rounds.append([is_poster])
        for evenly in dict.fromkeys((bool(posters) or self.problem.settings.spread, False)):
            if laid := self._over_days(rounds, evenly):
                return self._with_rooms(*laid, size, self.needs.boards(size, posters, paired))
        return None

    def _over_days(
        self, rounds: list[list[bool]], evenly: bool
    ) -> tuple[list[Block], list[FixedItem]] | None:
        blocks: list[Block] = []
        pauses: list[FixedItem] = []
        for number, day in enumerate(self.days):
            plan, first = DayPlan(day, self.request, self.problem), len(blocks)
            share = -(-len(rounds) // (len(self.days) - number)) if evenly else len(rounds)
            for kinds in rounds[:share]:
                trial = copy(plan)
                own = [block for kind in kinds if (block := self.needs.block(trial, kind))]
                if len(own) < len(kinds):
                    break
                for block in own:
                    letters = column_letters(len(blocks) - first)
                    blocks.append(replace(block, id=f"{number + 1}{letters}"))
                plan, rounds = trial, rounds[1:]
            pauses += plan.pauses()
        return None if rounds else (blocks, pauses)

    def _with_rooms(
        self, blocks: list[Block], pauses: list[FixedItem], size: int, boards: int
    ) -> Proposal:
        talks = talk_rooms(self.problem, self.request, size)
        halls = poster_rooms(self.problem, boards) if boards else ()
        rooms = all_rooms(self.problem, talks, halls)
        for posters, own in ((False, talks), (True, halls)):
            if len(own) < len(rooms):
                names = tuple(room.name for room in own)
                blocks = [replace(b, rooms=names) if b.posters == posters else b for b in blocks]
        items = sorted((*self.problem.fixed_items, *pauses), key=lambda i: (i.date, i.start))
        return Proposal(tuple(blocks), tuple(rooms), tuple(items))

    def _sessions(self, grid: Proposal) -> int:
        talks = tuple(block for block in grid.blocks if not block.posters)
        return len(Cells(replace(grid.applied_to(self.problem), blocks=talks)).open)

    def _judged(self, grid: Proposal) -> Proposal:
        found = self.needs.shortfalls(grid.applied_to(self.problem), self._sessions(grid))
        return replace(grid, findings=tuple(found))


def _faults(request: GridRequest) -> Iterator[Message]:
    if not request.days:
        yield Message("Give at least one day.")
    if len({day.date for day in request.days}) < len(request.days):
        yield Message("Give each day only once.")
    if not 0 < request.talk_minutes <= request.session_minutes:
        yield Message("A talk must last at least a minute, and no longer than a session.")
    if min(request.lunch_minutes, request.extra_slots, request.poster_minutes - 1) < 0:
        yield Message("Lengths cannot be negative.")
    for day in request.days:
        if day.end <= day.start:
            yield Message("%(date)s ends before it starts.", date=day.date)
        if not 0 <= day.rooms <= MOST_ROOMS:
            yield Message("A day can have at most %(most)s rooms.", most=MOST_ROOMS)
