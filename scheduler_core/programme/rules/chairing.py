"""Rules on who chairs a session."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator

from scheduler_core.messages import Message
from scheduler_core.programme.problem import Chair
from scheduler_core.programme.problem.plan import Cell
from scheduler_core.programme.rules import catalogue as rules
from scheduler_core.programme.rules.layout import Layout, checks, session_name, shared
from scheduler_core.rules import Violation
from scheduler_core.tables.names import name_key


@checks(rules.CHAIR_TWICE)
def chair_twice(layout: Layout) -> Iterator[Violation]:
    for chair, cells in _duties(layout):
        by_block = defaultdict(list)
        for cell in cells:
            by_block[cell[0]].append(cell)
        for block, own in by_block.items():
            if len(own) > 1:
                message = Message(
                    "%(name)s chairs several sessions in block %(block)s.",
                    name=chair.name,
                    block=block,
                )
                yield layout.breach(rules.CHAIR_TWICE, len(own) - 1, message, cells=own)


@checks(rules.CHAIR_COLLEAGUE)
def chair_colleague(layout: Layout) -> Iterator[Violation]:
    for chair, cells in _duties(layout):
        home = name_key(chair.affiliation)
        for paper in (paper for cell in cells for paper in layout.sittings[cell].papers):
            if home and layout.facts.people.affiliation[paper] == home:
                message = Message(
                    "%(name)s chairs “%(title)s”, which is also from %(affiliation)s.",
                    name=chair.name,
                    title=layout.title(paper),
                    affiliation=chair.affiliation,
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
        away = layout.facts.blocks_named(chair.unavailable)
        for cell in (cell for cell in cells if cell[0] in away):
            message = Message(
                "%(name)s chairs in block %(block)s, but cannot attend it.",
                name=chair.name,
                block=cell[0],
            )
            yield layout.breach(rules.CHAIR_AWAY, 1, message, cells=[cell])
        if chair.max_sessions is not None and len(cells) > chair.max_sessions:
            message = Message(
                "%(name)s chairs more sessions (%(count)s) than they offered (%(most)s).",
                name=chair.name,
                count=len(cells),
                most=chair.max_sessions,
            )
            yield layout.breach(
                rules.CHAIR_AWAY, len(cells) - chair.max_sessions, message, (), cells
            )


def no_chair(layout: Layout) -> Iterator[Violation]:
    for cell, sitting in layout.sittings.items() if layout.facts.problem.chairs else ():
        if not sitting.session.chair:
            message = Message("%(session)s has no chair.", session=session_name(cell))
            yield layout.breach(rules.NO_CHAIR, 0, message, cells=[cell])


@shared
def _duties(layout: Layout) -> Iterator[tuple[Chair, list[Cell]]]:
    """Each chair with their sessions. A name typed into a session need not be a listed chair."""
    chairs = {name_key(chair.name): chair for chair in layout.facts.problem.chairs}
    duties = defaultdict(list)
    for cell, sitting in layout.sittings.items():
        if name := sitting.session.chair:
            chairs.setdefault(name_key(name), Chair(name))
            duties[name_key(name)].append(cell)
    return ((chairs[key], cells) for key, cells in duties.items())


@shared
def _own_papers_while_chairing(layout: Layout) -> Iterator[tuple[str, str, Cell, Cell]]:
    people = layout.facts.people
    for chair, cells in _duties(layout):
        for paper in people.papers.get(people.key(chair), ()):
            for cell in cells:
                if (talk := layout.talks.get(paper)) and talk.session.block == cell[0]:
                    yield chair.name, paper, cell, talk.session.cell
