"""Rules on who chairs a session."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import product

from scheduler_core.messages import Message
from scheduler_core.programme.problem import Chair
from scheduler_core.programme.problem.clock import span_of
from scheduler_core.programme.problem.facts import Facts
from scheduler_core.programme.problem.plan import Cell, Session
from scheduler_core.programme.problem.timetable import Timetable
from scheduler_core.programme.rules import catalogue as rules
from scheduler_core.programme.rules.layout import Layout, checks, session_name, shared
from scheduler_core.rules import Violation
from scheduler_core.tables.names import name_key


@checks(rules.CHAIR_TWICE)
def chair_twice(layout: Layout) -> Iterator[Violation]:
    facts = layout.facts
    for chair, cells in _duties(layout):
        # By the first of the chair's sessions that each one shares time with.
        at_once = defaultdict(list)
        for cell in cells:
            if (first := next(c for c in cells if facts.cells.meet(c[0], cell[0]))) != cell:
                at_once[first].append(cell)
        for first, own in at_once.items():
            message = Message(
                "%(name)s chairs several sessions in block %(block)s.",
                name=chair.name,
                block=first[0],
            )
            yield layout.breach(rules.CHAIR_TWICE, len(own), message, cells=[first, *own])
        for item, cell in product(facts.engagements.get(facts.people.key(chair), ()), cells):
            if facts.cells.span[cell[0]].meets(span_of(item)):
                message = Message(
                    "%(name)s chairs %(session)s while taking part in “%(item)s”.",
                    name=chair.name,
                    session=session_name(cell),
                    item=item.title,
                )
                yield layout.breach(rules.CHAIR_TWICE, 1, message, cells=[cell])


@checks(rules.CHAIR_COLLEAGUE)
def chair_colleague(layout: Layout) -> Iterator[Violation]:
    for chair, cells in _duties(layout):
        homes = layout.facts.people.affiliations_of(chair)
        for paper in (paper for cell in cells for paper in layout.sittings[cell].papers):
            if both := [
                homes[key] for key in layout.facts.people.affiliations[paper] if key in homes
            ]:
                message = Message(
                    "%(name)s chairs “%(title)s”, which is also from %(affiliation)s.",
                    name=chair.name,
                    title=layout.title(paper),
                    affiliation=both[0],
                )
                yield layout.breach(rules.CHAIR_COLLEAGUE, 1, message, [paper])


@checks(rules.CHAIR_OWN_PAPER)
def chair_own_paper(layout: Layout) -> Iterator[Violation]:
    for name, paper, cell, paper_cell in _own_papers_while_chairing(layout):
        if cell == paper_cell:
            message = Message(
                "%(name)s chairs their own paper “%(title)s”.", name=name, title=layout.title(paper)
            )
            yield layout.breach(rules.CHAIR_OWN_PAPER, 1, message, [paper])


@checks(rules.CHAIR_ELSEWHERE)
def chair_elsewhere(layout: Layout) -> Iterator[Violation]:
    for name, paper, cell, paper_cell in _own_papers_while_chairing(layout):
        if cell != paper_cell:
            message = Message(
                "%(name)s chairs %(session)s while their paper “%(title)s” is in another room.",
                name=name,
                session=session_name(cell),
                title=layout.title(paper),
            )
            yield layout.breach(rules.CHAIR_ELSEWHERE, 1, message, [paper], [cell, paper_cell])


@checks(rules.CHAIR_AWAY)
def chair_away(layout: Layout) -> Iterator[Violation]:
    for chair, cells in _duties(layout):
        away = layout.facts.absences.get(layout.facts.people.key(chair), ())
        for cell in (cell for cell in cells if cell[0] in away):
            message = Message(
                "%(name)s chairs in block %(block)s, but cannot attend it.",
                name=chair.name,
                block=cell[0],
            )
            yield layout.breach(rules.CHAIR_AWAY, 1, message, cells=[cell])
        if (most := layout.facts.most_sessions(chair)) is not None and len(cells) > most:
            message = Message(
                "%(name)s chairs more sessions (%(count)s) than they offered (%(most)s).",
                name=chair.name,
                count=len(cells),
                most=most,
            )
            yield layout.breach(rules.CHAIR_AWAY, len(cells) - most, message, (), cells)


def no_chair(layout: Layout) -> Iterator[Violation]:
    for cell, sitting in layout.sittings.items() if layout.facts.problem.chairs else ():
        if not sitting.session.chair and not layout.facts.blocks[cell[0]].posters:
            message = Message("%(session)s has no chair.", session=session_name(cell))
            yield layout.breach(rules.NO_CHAIR, 0, message, cells=[cell])


def chairs_of(facts: Facts, sessions: Iterable[Session]) -> dict[Cell, Chair]:
    """A name typed into a session need not be a listed chair. Of two namesakes, the last serves."""
    listed = {name_key(chair.name): chair for chair in facts.problem.chairs}
    by_person = {facts.people.key(chair): chair for chair in facts.problem.chairs}
    found = {}
    for session in (session for session in sessions if session.chair):
        typed = Chair(session.chair)
        known = listed.get(name_key(typed.name))
        found[session.cell] = known or by_person.setdefault(facts.people.key(typed), typed)
    return found


def busy_blocks(facts: Facts, timetable: Timetable, chair: Chair) -> set[str]:
    """The blocks in which a person is away, has a paper running, or takes part in a fixed item."""
    key, cells = facts.people.key(chair), facts.cells
    own = (timetable.talks.get(i) for i in facts.people.papers.get(key, ()))
    busy = cells.blocks_missed(talk.session.block for talk in own if talk)
    engaged = (cells.blocks_during(span_of(item)) for item in facts.engagements.get(key, ()))
    return busy.union(facts.absences.get(key, ()), *engaged)


@shared
def _duties(layout: Layout) -> Iterator[tuple[Chair, list[Cell]]]:
    """Each chair with their sessions."""
    chairs = chairs_of(layout.facts, (sitting.session for sitting in layout.sittings.values()))
    duties = defaultdict(list)
    for cell, chair in chairs.items():
        duties[chair.name].append(cell)
    return ((chairs[cells[0]], cells) for cells in duties.values())


@shared
def _own_papers_while_chairing(layout: Layout) -> Iterator[tuple[str, str, Cell, Cell]]:
    people, meet = layout.facts.people, layout.facts.cells.meet
    for chair, cells in _duties(layout):
        for paper in people.papers.get(people.key(chair), ()):
            for cell in cells:
                if (talk := layout.talks.get(paper)) and meet(talk.session.block, cell[0]):
                    yield chair.name, paper, cell, talk.session.cell
