"""Ranking thousands of moves by the kernel's cost, to find the few worth scoring by every rule."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np

from scheduler_core.programme.editing.moves import Place, Swap, SwapSessions, topic_for
from scheduler_core.programme.engine.encoding import Encoding
from scheduler_core.programme.engine.evaluate import load
from scheduler_core.programme.engine.pricing import true_prices
from scheduler_core.programme.engine.probing import probe
from scheduler_core.programme.engine.snapshot import snapshot_from
from scheduler_core.programme.engine.state import new_state
from scheduler_core.programme.problem.facts import Facts
from scheduler_core.programme.problem.plan import Cell, Plan, Session
from scheduler_core.programme.problem.timetable import Timetable
from scheduler_core.programme.rules import catalogue as rules
from scheduler_core.rules import Rule
from scheduler_core.search.arrays import ints, zeros
from scheduler_core.search.rng import Rng

Candidate = Place | Swap | SwapSessions
# The rule to be mended weighs this much at least, so that moves which mend it come first.
URGENT = 100_000


def ranked(
    facts: Facts,
    plan: Plan,
    moves: Sequence[Candidate],
    urgent: Rule | None = None,
    timetable: Timetable | None = None,
) -> list[Candidate]:
    """The cheapest first. The kernel knows every rule but those on chairs."""
    if urgent and urgent not in rules.GRADED_RULES:
        facts = facts.reweighed({urgent.id: max(URGENT, 2 * facts.weight(urgent))})
    timetable = timetable or Timetable(facts, plan)
    sessions = {
        cell: Session(*cell, own.papers, own.session.topic)
        for cell, own in timetable.sittings.items()
    }
    changes = [list(_changed(facts, timetable, sessions, move)) for move in moves]
    rows = [*sessions.values(), *(session for own in changes for session in own)]
    encoding = Encoding(facts, width=max((len(row.papers) for row in rows), default=1))
    state = new_state(encoding.model, true_prices(encoding), Rng(state=0))
    load(state, *snapshot_from(encoding, Plan(tuple(sessions.values()), plan.pauses)))
    deltas = zeros(len(moves))
    probe(state, ints(number for own in changes for number in _encoded(encoding, own)), deltas)
    return [moves[n] for n in np.argsort(deltas, kind="stable").tolist()]


def _changed(
    facts: Facts, timetable: Timetable, sessions: dict[Cell, Session], move: Candidate
) -> Iterator[Session]:
    """The sessions that the move rewrites. Applying it to the whole plan would take too long."""

    def at(cell: Cell) -> Session:
        return sessions.get(cell) or Session(*cell)

    if isinstance(move, SwapSessions):
        for cell, other in ((move.cell, move.other), (move.other, move.cell)):
            yield Session(*cell, at(other).papers, at(other).topic)
        return
    moved = (*move.papers, *move.others) if isinstance(move, Swap) else move.papers
    cells = [timetable.talks[i].session.cell for i in moved if i in timetable.talks]
    stand_ins: dict[str, tuple[str, ...]] = dict.fromkeys(moved, ())
    if isinstance(move, Swap):
        stand_ins |= {move.papers[0]: move.others, move.others[0]: move.papers}
    else:
        cells.append(move.cell)
    for cell in dict.fromkeys(cells):
        papers = [new for old in at(cell).papers for new in stand_ins.get(old, (old,))]
        if isinstance(move, Place) and cell == move.cell:
            spot = papers.index(move.before) if move.before in papers else len(papers)
            papers[spot:spot] = move.papers
        topic = at(cell).topic if cell in sessions else at(cells[0]).topic
        yield Session(*cell, tuple(papers), topic_for(facts, papers, topic))


def _encoded(encoding: Encoding, sessions: list[Session]) -> Iterator[int]:
    yield len(sessions)
    for session in sessions:
        yield encoding.cell[session.cell]
        yield encoding.stream_of(session)
        yield len(session.papers)
        yield from map(encoding.paper.__getitem__, session.papers)
