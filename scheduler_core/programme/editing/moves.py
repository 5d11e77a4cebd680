"""The edits that a person can make. A move may break any rule, but must name things that exist."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from scheduler_core.findings import InputError
from scheduler_core.messages import Message
from scheduler_core.programme.problem.facts import Facts
from scheduler_core.programme.problem.plan import Cell, Plan, Session
from scheduler_core.programme.problem.timetable import Timetable

GONE = Message("That talk, session or room is no longer there.")


@dataclass(frozen=True)
class Place:
    """Put papers into a cell: ahead of the paper `before`, or else at the end."""

    papers: tuple[str, ...]
    cell: Cell
    before: str = ""

    def apply(self, facts: Facts, plan: Plan) -> Plan:
        _require(facts, self.papers, [self.cell])
        sessions = {session.cell: session for session in plan.sessions}
        origin = next((s for s in plan.sessions if self.papers[0] in s.papers), None)
        target = sessions.get(self.cell)
        if target is None or not any(paper in facts.presentations for paper in target.papers):
            target = Session(*self.cell, topic=origin.topic if origin else "")
            # The only talk of a session takes its title along, and its chair within the block.
            if origin and set(origin.papers) & facts.presentations.keys() <= set(self.papers):
                target = replace(origin, block=self.cell[0], room=self.cell[1], papers=())
                if origin.block != target.block:
                    target = replace(target, chair="", chair_pinned=False)
        if self.before and self.before not in target.papers:
            raise InputError(GONE)
        at = target.papers.index(self.before) if self.before else len(target.papers)
        head, tail = (
            _without(part, self.papers) for part in (target.papers[:at], target.papers[at:])
        )
        rest = Unplace(self.papers).apply(facts, plan)
        sessions = {session.cell: session for session in rest.sessions}
        sessions[self.cell] = _holding(facts, target, (*head, *self.papers, *tail))
        return replace(rest, sessions=tuple(sessions.values()))


@dataclass(frozen=True)
class PutOnBoard:
    """Put a poster on an empty board. The session's other posters keep theirs."""

    poster: str
    cell: Cell
    board: int

    def apply(self, facts: Facts, plan: Plan) -> Plan:
        _require(facts, [self.poster], [self.cell])
        talks = Timetable(facts, plan).talks
        boards = {i: own.board for i, own in talks.items() if own.session.cell == self.cell}
        most = max([facts.lengths.size(self.cell).most, *boards.values()])
        if not (facts.blocks[self.cell[0]].posters and 0 < self.board <= most):
            raise InputError(GONE)
        boards[self.poster] = self.board
        order = sorted(boards, key=boards.__getitem__)
        before = [*order, ""][order.index(self.poster) + 1]
        plan = Place((self.poster,), self.cell, before).apply(facts, plan)
        pauses, free = {i: n for i, n in plan.pauses.items() if i not in boards}, 1
        for i in order:
            if boards[i] > free:
                pauses[i] = boards[i] - free
            free = max(free, boards[i]) + facts.presentations[i].slots
        return replace(plan, pauses=pauses)


@dataclass(frozen=True)
class Unplace:
    """Take papers out of the grid. A session that is left empty goes too."""

    papers: tuple[str, ...]

    def apply(self, facts: Facts, plan: Plan) -> Plan:
        _require(facts, self.papers)
        sessions = []
        for session in plan.sessions:
            kept = _without(session.papers, self.papers)
            if len(kept) == len(session.papers):
                sessions.append(session)
            elif any(paper in facts.presentations for paper in kept):
                sessions.append(_holding(facts, session, kept))
        pauses = {paper: n for paper, n in plan.pauses.items() if paper not in self.papers}
        return Plan(tuple(sessions), pauses)


@dataclass(frozen=True)
class Swap:
    """Two runs of talks change places. Either may be unplaced, and the other then becomes so."""

    papers: tuple[str, ...]
    others: tuple[str, ...]

    def apply(self, facts: Facts, plan: Plan) -> Plan:
        if self.papers == self.others:
            _require(facts, self.papers)
            return plan
        both = (*self.papers, *self.others)
        _require(facts, both)
        if not (self.papers and self.others):
            raise InputError(GONE)
        stand_ins: dict[str, tuple[str, ...]] = dict.fromkeys(both, ())
        stand_ins |= {self.papers[0]: self.others, self.others[0]: self.papers}
        sessions = []
        for session in plan.sessions:
            if stand_ins.keys().isdisjoint(session.papers):
                sessions.append(session)
            # A paper that an uploaded plan holds twice is swapped at its first place only.
            elif papers := [new for old in session.papers for new in stand_ins.get(old, (old,))]:
                stand_ins |= {old: () for old in session.papers if old in stand_ins}
                sessions.append(_holding(facts, session, tuple(dict.fromkeys(papers))))
        # A pause belongs to its place in the session.
        heir = {self.papers[0]: self.others[0], self.others[0]: self.papers[0]}
        return Plan(tuple(sessions), {heir.get(i, i): n for i, n in plan.pauses.items()})


@dataclass(frozen=True)
class SwapSessions:
    """Two cells exchange all that they hold: talks, topic, title and chair. One may be empty."""

    cell: Cell
    other: Cell

    def apply(self, facts: Facts, plan: Plan) -> Plan:
        _require(facts, cells=[self.cell, self.other])
        goal = {self.cell: self.other, self.other: self.cell}
        sessions = (
            replace(s, block=goal[s.cell][0], room=goal[s.cell][1]) if s.cell in goal else s
            for s in plan.sessions
        )
        return replace(plan, sessions=tuple(sessions))


@dataclass(frozen=True)
class SetChair:
    """A chair chosen by hand stays when planning again. No name leaves it to the planner."""

    cell: Cell
    name: str

    def apply(self, facts: Facts, plan: Plan) -> Plan:
        session = _session_at(plan, self.cell)
        return _with(plan, replace(session, chair=self.name, chair_pinned=bool(self.name)))


@dataclass(frozen=True)
class SetTitle:
    """No title brings the suggested one back."""

    cell: Cell
    title: str

    def apply(self, facts: Facts, plan: Plan) -> Plan:
        own = replace(_session_at(plan, self.cell), title=self.title, title_pinned=bool(self.title))
        if not self.title:
            from scheduler_core.programme.problem.relatedness.titles import suggest_titles

            others = [replace(s, title_pinned=True) for s in plan.sessions if s.cell != self.cell]
            own = suggest_titles(facts, Plan((own, *others))).sessions[0]
        return _with(plan, own)


Move = Place | PutOnBoard | Unplace | Swap | SwapSessions | SetChair | SetTitle


def _require(facts: Facts, papers: Sequence[str] | None = None, cells: Iterable[Cell] = ()) -> None:
    known = papers is None or 0 < len(papers) == len(facts.presentations.keys() & papers)
    if not known or any(b not in facts.blocks or room not in facts.rooms for b, room in cells):
        raise InputError(GONE)


def _without(papers: Iterable[str], gone: Sequence[str]) -> tuple[str, ...]:
    return tuple(paper for paper in papers if paper not in gone)


def _session_at(plan: Plan, cell: Cell) -> Session:
    for session in plan.sessions:
        if session.cell == cell:
            return session
    raise InputError(GONE)


def _with(plan: Plan, session: Session) -> Plan:
    sessions = (session if own.cell == session.cell else own for own in plan.sessions)
    return replace(plan, sessions=tuple(sessions))


def _holding(facts: Facts, session: Session, papers: tuple[str, ...]) -> Session:
    topic = topic_for(facts, papers, session.topic)
    stale = topic != session.topic and not session.title_pinned
    return replace(session, papers=papers, topic=topic, title="" if stale else session.title)


def topic_for(facts: Facts, papers: Iterable[str], present: str) -> str:
    """A session keeps its topic, unless only another one suits all of its papers."""
    lists = [
        own.topics for paper in papers if (own := facts.presentations.get(paper)) and own.topics
    ]
    if all(present in topics for topics in lists):
        return present
    shared = [topic for topic in lists[0] if all(topic in topics for topics in lists)]
    return min(shared, key=lambda topic: sum(own.index(topic) for own in lists), default=present)
