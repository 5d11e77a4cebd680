"""The best single moves for a talk or against a violation.

The kernel prices every move that comes into question, and the cheapest are scored by the plain
rules, so the figures that people see are exact. Pinned papers are never moved for another's sake.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from scheduler_core.effects import Effect, effect, violation_key
from scheduler_core.programme.editing.moves import Move, Place, SetChair, Swap, SwapSessions
from scheduler_core.programme.problem import Chair
from scheduler_core.programme.problem.facts import Facts
from scheduler_core.programme.problem.pins import followed, places
from scheduler_core.programme.problem.plan import Cell, Plan
from scheduler_core.programme.problem.timetable import Timetable
from scheduler_core.programme.rules import catalogue as rules
from scheduler_core.programme.rules.chairing import busy_blocks, chairs_of
from scheduler_core.programme.rules.scoring import score
from scheduler_core.rules import Report, Violation

# Papers times plans that are scored in full: in any case, and while too few fixes have been found.
SCORING_BUDGET, SEARCHING_BUDGET = 4_000, 20_000
FEWEST_SCORED, MOST_SCORED = 15, 150
# A violation that spans more talks or sessions than this is mended at the first of them.
MOST_MOVERS = 8
CHAIR_RULES = (
    *(rules.CHAIR_TWICE, rules.CHAIR_COLLEAGUE, rules.CHAIR_OWN_PAPER),
    *(rules.CHAIR_ELSEWHERE, rules.CHAIR_AWAY, rules.NO_CHAIR),
)


class Fix(NamedTuple):
    move: Move
    effect: Effect


def fixes_for_talk(
    facts: Facts, plan: Plan, paper: str, count: int = 5, report: Report | None = None
) -> list[Fix]:
    """The best other places for a paper, even where each is worse than its present one.

    `report` is the plan's score, where the caller has it.
    """
    search = _Search(facts, plan, report, free={paper})
    return search.best([], [*search.reorderings(paper), *search.talk_moves(paper)], count)


def fixes_for_violation(
    facts: Facts, plan: Plan, violation: Violation, count: int = 5, report: Report | None = None
) -> list[Fix]:
    """The best moves that end the violation, or lessen it."""
    # A paper that has strayed from its pin must be free to go back.
    search = _Search(
        facts, plan, report, violation, violation.items if violation.rule == rules.MOVED_PIN else ()
    )
    cells: list[Cell] = [(block, room) for block, room in violation.places[:MOST_MOVERS]]
    papers = violation.items or [i for cell in cells for i in search.papers_at(cell)]
    papers = [paper for paper in papers if search.movable([paper])][:MOST_MOVERS]
    sure: list[Move] = []
    rough: list[Place | Swap | SwapSessions] = []
    if violation.rule not in CHAIR_RULES:
        rough += (move for paper in violation.items[:2] for move in search.reorderings(paper))
    if violation.rule in CHAIR_RULES:
        sure = [move for cell in cells for move in search.other_chairs(cell, count)]
    elif violation.rule in (rules.BROKEN_CHAIN, rules.SPLIT_CHAIN):
        rough += search.joinings(*violation.items)
    elif violation.rule == rules.MOVED_PIN:
        return search.best([*search.returns_to_pin(violation.items[0])], [], count)
    elif violation.rule == rules.THIN:
        outside = (i for i in facts.presentations if search.cell.get(i) != cells[0])
        rough += (
            Place((i,), cells[0])
            for i in outside
            if search.movable([i]) and search.fit([i], cells[0])
        )
    if violation.rule != rules.NO_CHAIR:
        rough += (move for paper in papers for move in search.talk_moves(paper))
        rough += (move for cell in cells for move in search.session_moves(cell))
    return search.best(sure, rough, count)


def free_chairs(facts: Facts, timetable: Timetable, cell: Cell) -> list[Chair]:
    """Who could chair a session and break no rule: of its topic first, then the least busy."""
    sitting = timetable.sittings[cell]
    others = [s.session for s in timetable.sittings.values() if s is not sitting]
    duties = chairs_of(facts, others)
    load = Counter(chair.name for chair in duties.values())
    busy = {chair.name for other, chair in duties.items() if facts.cells.meet(other[0], cell[0])}
    homes = {home for paper in sitting.papers for home in facts.people.affiliations[paper]}

    def can(chair: Chair) -> bool:
        return not (
            chair.name in busy
            or homes.intersection(facts.people.affiliations_of(chair))
            or cell[0] in busy_blocks(facts, timetable, chair)
            or ((most := facts.most_sessions(chair)) is not None and load[chair.name] >= most)
        )

    return sorted(
        filter(can, facts.problem.chairs),
        key=lambda chair: (sitting.session.topic not in chair.topics, load[chair.name]),
    )


def _enough(fixes: Sequence[Fix], count: int) -> bool:
    """Moves come cheapest first, so only one that the kernel misjudged is worth replacing.

    The kernel knows every rule but those on chairs.
    """
    return count <= sum(all(s.rule not in CHAIR_RULES for s in f.effect.losses) for f in fixes)


class _Search:
    def __init__(
        self,
        facts: Facts,
        plan: Plan,
        report: Report | None,
        target: Violation | None = None,
        free: Collection[str] = (),
    ) -> None:
        self.facts, self.plan, self.target = facts, plan, target
        self.before = report or score(facts, plan)
        self.timetable = Timetable(facts, plan)
        self.cell = {paper: talk.session.cell for paper, talk in self.timetable.talks.items()}
        self.pins = {i: paper.pin for i, paper in facts.presentations.items() if paper.pin}
        self.places = places(plan, facts.presentations)
        self.held = self.pins.keys() - set(free)
        self.uneven = len({facts.lengths.rough([i]) for i in facts.talks}) > 1
        self.cells = [
            (b, r) for b in facts.blocks for r in facts.rooms if (b, r) in facts.open_cells
        ]

    def papers_at(self, cell: Cell) -> tuple[str, ...]:
        sitting = self.timetable.sittings.get(cell)
        return sitting.papers if sitting else ()

    def movable(self, papers: Sequence[str]) -> bool:
        return self.held.isdisjoint(papers)

    def fit(self, papers: Sequence[str], cell: Cell) -> bool:
        block = self.facts.blocks[cell[0]]
        return all(self.facts.presentations[i].fits(block) for i in papers)

    def talk_moves(self, paper: str) -> Iterator[Place | Swap]:
        """To every other cell that takes it: alone, and with the talks that it is chained to."""
        home = self.cell.get(paper)
        chain = next((chain for chain in self.facts.chains if paper in chain), (paper,))
        for run in filter(self.movable, dict.fromkeys([(paper,), chain])):
            together = home and all(self.cell.get(i) == home for i in run)
            for cell in self.cells:
                if cell != home and self.fit(run, cell):
                    yield Place(run, cell)
                    yield from self._swaps(run, cell) if together else ()

    def _swaps(self, run: tuple[str, ...], cell: Cell) -> Iterator[Swap]:
        """With as many talks, or as many minutes: full sessions trade one long for two short."""
        there, length = self.papers_at(cell), self.facts.lengths.rough
        home = self.papers_at(self.cell[run[0]])
        pairs = [own for own in pairwise(home) if run[0] in own] if len(run) == 1 else []
        for first in range(len(there)):
            choices = [(run, there[first : first + len(run)])]
            if self.uneven:
                longer = [(run, there[first : first + count]) for count in (2, 3)]
                longer += [(pair, there[first : first + 1]) for pair in pairs]
                choices += [own for own in longer if length(own[0]) == length(own[1])]
            yield from (Swap(*own) for own in choices if self.movable(own[0] + own[1]))

    def reorderings(self, paper: str) -> Iterator[Place]:
        cell = self.cell.get(paper)
        if cell and self.movable([paper]):
            papers = [*self.papers_at(cell), ""]
            at = papers.index(paper)
            near = papers[max(0, at - 4) : at] + papers[at + 2 : at + 6]
            yield from (Place((paper,), cell, before) for before in near)

    def joinings(self, first: str, second: str) -> Iterator[Place | Swap]:
        """Bring either of two papers next to the other, beside or instead of who is there."""
        for mover, host, side in ((second, first, 1), (first, second, -1)):
            cell = self.cell[host]
            papers = [*self.papers_at(cell), ""]
            neighbour = papers[papers.index(host) + side]
            if self.movable([mover]):
                yield Place((mover,), cell, neighbour if side > 0 else host)
                if neighbour and self.movable([neighbour]):
                    yield Swap((mover,), (neighbour,))

    def returns_to_pin(self, paper: str) -> Iterator[Place | Swap]:
        pin = self.pins[paper]
        cell = pin.block, pin.room
        there = self.papers_at(cell)
        yield from (Place((paper,), cell, before) for before in (*there, ""))
        yield from (Swap((paper,), (other,)) for other in there if self.movable([other]))

    def session_moves(self, cell: Cell) -> Iterator[SwapSessions]:
        own = self.papers_at(cell)
        for other in self.cells if self.movable(own) else ():
            theirs = self.papers_at(other)
            fitting = self.fit(own, other) and self.fit(theirs, cell)
            if other != cell and (own or theirs) and fitting and self.movable(theirs):
                yield SwapSessions(cell, other) if own else SwapSessions(other, cell)

    def other_chairs(self, cell: Cell, count: int) -> Iterator[SetChair]:
        for chair in free_chairs(self.facts, self.timetable, cell)[:count]:
            yield SetChair(cell, chair.name)

    def best(
        self, sure: Sequence[Move], rough: Sequence[Place | Swap | SwapSessions], count: int
    ) -> list[Fix]:
        size = len(self.facts.presentations)
        most = min(MOST_SCORED, max(FEWEST_SCORED, SEARCHING_BUDGET // size))
        fixes: list[Fix] = []
        seen = {frozenset(self.plan.sessions)}
        for tried, move in enumerate((*sure, *self._ranked(rough)[:most]), -len(sure)):
            if tried >= SCORING_BUDGET // size and _enough(fixes, count):
                break
            plan = move.apply(self.facts, self.plan)
            if (sessions := frozenset(plan.sessions)) in seen:
                continue
            seen.add(sessions)
            if (after := self._report(plan)) and self._mends(self.before, after):
                fixes.append(Fix(move, effect(self.before, after)))
        fixes.sort(key=lambda fix: (fix.effect.hard, fix.effect.total, len(fix.effect.losses)))
        # A move that breaks more hard rules is worth showing only where all of them do.
        return ([fix for fix in fixes if fix.effect.hard <= 0] or fixes)[:count]

    def _ranked(self, moves: Sequence[Place | Swap | SwapSessions]) -> Sequence[Move]:
        if not moves:
            return ()
        # numba is slow to import, and most pages never ask for suggestions.
        from scheduler_core.programme.editing.ranking import ranked

        urgent = self.target.rule if self.target else None
        return ranked(self.facts, self.plan, list(dict.fromkeys(moves)), urgent, self.timetable)

    def _report(self, plan: Plan) -> Report | None:
        """As it will be when the pins have followed, or None if a pinned talk would be shifted."""
        moved = (
            followed(self.pins, self.places, places(plan, self.facts.presentations))
            if self.pins
            else {}
        )
        if not self.movable(list(moved)) or (moved and self.target):
            return None
        report = score(self.facts, plan)
        kept = (
            v for v in report.violations if v.rule != rules.MOVED_PIN or v.items[0] not in moved
        )
        return replace(report, violations=tuple(kept))

    def _mends(self, before: Report, after: Report) -> bool:
        if self.target is None:
            return True
        rule, key = self.target.rule, violation_key(self.target)
        was, now = ([v for v in r.violations if v.rule == rule] for r in (before, after))
        lessened = sum(v.cost or 1 for v in now) < sum(v.cost or 1 for v in was)
        return lessened and (rule in rules.GRADED_RULES or key not in map(violation_key, now))
