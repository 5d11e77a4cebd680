"""What the presentations need of a grid with the lengths asked for."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import replace

from scheduler_core.findings import Finding, Subject
from scheduler_core.messages import Message
from scheduler_core.programme.problem import POSTER, Block, Problem
from scheduler_core.programme.problem.cells import Cells
from scheduler_core.programme.problem.days import DayPlan, GridRequest
from scheduler_core.programme.problem.demand import Demand
from scheduler_core.programme.problem.facts import Facts

# Where the boards are not given: too few posters for a session of their own, and a usual hall.
_FEW_POSTERS, _USUAL_BOARDS = 20, 40
_GRID = (Subject("grid", ""),)


class Needs:
    """`sessions` and `blocks` are for talks. `paired` means that most talks have a poster too."""

    def __init__(self, problem: Problem, request: GridRequest) -> None:
        facts, self._request = Facts(problem), request
        self._demand = demand = Demand(facts, request.talk_minutes)
        by_minute = all(t.minutes for t in demand.talks) and bool(demand.talks or problem.formats)
        slotless = by_minute and not request.extra_slots
        self._slots = 0 if slotless else request.session_minutes // request.talk_minutes
        self._minutes = self._slots * request.talk_minutes or request.session_minutes
        self.sessions = demand.enough(demand.talks, self._minutes)
        self.blocks = demand.blocks_for(self._minutes)
        self.longest = max(map(demand.length, demand.talks), default=0)
        self._posters = posters = [
            own for own in facts.presentations.values() if own.kind == POSTER
        ]
        self.posters = sum(own.slots for own in posters)
        shown = {own.paper for own in posters}
        self.paired = 2 * sum(talk.paper in shown for talk in demand.talks) > len(demand.talks)
        halls = [room.boards for room in problem.rooms if room.boards]
        self._boards = sum(halls) if len(halls) > 1 else request.boards
        self._boards_for: dict[int, int] = {}

    def poster_blocks(self, talk_blocks: int, paired: bool) -> int:
        if self._boards:
            own = self._demand.enough(self._posters, self._boards)
        else:
            own = min(len(self._request.days) or 1, -(-self.posters // _FEW_POSTERS))
            # Formats that do not mix need a session each.
            own = max(own, self._demand.enough(self._posters, max(1, self.posters)))
        return max(own, talk_blocks) if paired else own

    def boards(self, rooms: int, poster_blocks: int, paired: bool) -> int:
        """Paired, there is a board for each talk of the fullest block."""
        if not poster_blocks or self._boards:
            return self._boards if poster_blocks else 0
        boards = self._least_boards(poster_blocks) if self.posters else _USUAL_BOARDS
        if paired:
            shortest = min(map(self._demand.length, self._demand.talks))
            boards = max(boards, min(self.posters, rooms * (self._minutes // max(1, shortest))))
        return boards

    def _least_boards(self, sessions: int) -> int:
        if sessions not in self._boards_for:
            sizes = range(-(-self.posters // sessions), self.posters + 1)
            enough = bisect_left(
                sizes[:-1], True, key=lambda n: self._demand.enough(self._posters, n) <= sessions
            )
            self._boards_for[sessions] = sizes[enough]
        return self._boards_for[sessions]

    def block(self, plan: DayPlan, posters: bool) -> Block | None:
        """The day's next block, with no id yet, or None if the day has no time for it."""
        request, date = self._request, plan.day.date
        minutes = request.poster_minutes if posters else self._minutes
        overrun = 0 if posters else request.extra_slots * request.talk_minutes
        if (start := plan.add(minutes, overrun)) is None:
            return None
        if posters:
            return Block("", date, start, start + minutes, 0, posters=True)
        most = self._slots + request.extra_slots if request.extra_slots else 0
        return Block("", date, start, start + minutes, self._slots, most)

    def shortfalls(self, problem: Problem, sessions: int) -> Iterator[Finding]:
        """What the problem's grid, with its `sessions` for talks, still lacks."""
        if sessions < self.sessions:
            yield self._too_few_sessions(sessions, sum(not b.posters for b in problem.blocks))
        most = self._minutes + self._request.extra_slots * self._request.talk_minutes
        if self.longest > most:
            message = Message(
                "The longest talk takes %(minutes)s minutes, but a session holds %(most)s.",
                minutes=self.longest,
                most=most,
            )
            advice = Message("Lengthen the sessions.")
            yield Finding("talk too long", "warning", message, advice, _GRID)
        blocks = tuple(block for block in problem.blocks if block.posters)
        boards = {room.name: room.boards or 0 for room in problem.rooms}
        held = sum(boards[room] for _, room in Cells(replace(problem, blocks=blocks)).open)
        if held < self.posters:
            message = Message(
                "The posters need %(needed)s boards, and the sessions that fit have %(held)s.",
                needed=self.posters,
                held=held,
            )
            advice = Message("Add boards or a day, or shorten the poster sessions.")
            yield Finding("too few boards", "warning", message, advice, _GRID)

    def _too_few_sessions(self, sessions: int, blocks: int) -> Finding:
        needed, held = self._demand.total(self._demand.talks), sessions * self._minutes
        values = {"sessions": self.sessions, "available": sessions}
        rooms = -(-(self.sessions - sessions) // max(1, blocks))
        advice = Message(
            "Add rooms (%(rooms)s more each day), add a day, or shorten the talks.", rooms=rooms
        )
        plain = [replace(talk, topics=()) for talk in self._demand.talks]
        if needed > held:
            message = Message(
                "The talks need %(needed)s minutes, and the sessions that fit hold %(held)s.",
                needed=needed,
                held=held,
            )
        elif self._demand.enough(plain, self._minutes) <= sessions:
            message = Message(
                "There is time enough, but a session has one topic. "
                "So the talks need %(sessions)s sessions, and only %(available)s fit.",
                **values,
            )
            advice = Message(
                "Let sessions mix topics, or add rooms (%(rooms)s more each day).", rooms=rooms
            )
        else:
            message = Message(
                "A talk cannot be cut, and formats, tracks and organised sessions keep apart. "
                "So the talks need %(sessions)s sessions, and only %(available)s fit.",
                **values,
            )
        return Finding("too few sessions", "warning", message, advice, _GRID)
