"""Two programmes side by side."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from django.utils.translation import gettext as _

from confweb.events.page_parts import Comparison, Difference, Figure
from confweb.planners.programme.results import facts_of, timetable_of
from confweb.planners.programme.wording import place_of, title_of
from confweb.runs.results import Result
from scheduler_core.findings import InputError
from scheduler_core.planner import Document
from scheduler_core.programme.problem import Problem
from scheduler_core.programme.problem.plan import Plan
from scheduler_core.programme.rules.measures import agreement, count_clashes
from scheduler_core.programme.workbook import cosplib, read_placement
from scheduler_core.tables.table import Table


class Measured(NamedTuple):
    clashes: int
    cohesion: float
    overlap: float
    sessions: int


def measured(result: Result) -> Measured:
    def measure() -> Measured:
        # SciPy is slow to import, and most pages never need it.
        from scheduler_core.programme.editing.insights import cohesion_and_overlap

        facts, timetable = facts_of(result), timetable_of(result)
        cohesion, overlap = cohesion_and_overlap(facts, timetable)
        clashes = count_clashes(facts, timetable)
        return Measured(clashes, cohesion, overlap, len(timetable.sittings))

    return result.cached("measures", compute=measure)


def compare_results(one: Result, other: Result) -> Comparison:
    """Talks are matched by day, time and room, since the two may not share their blocks."""
    a, b = measured(one), measured(other)
    figures = [
        Figure(
            _("Author clashes"),
            a.clashes,
            b.clashes,
            note=_("Pairs of papers by one author in parallel sessions"),
        ),
        Figure(
            _("Cohesion"),
            a.cohesion,
            b.cohesion,
            decimals=3,
            more_is_better=True,
            note=_("How related the papers of a session are. Higher is better."),
        ),
        Figure(
            _("Overlap"),
            a.overlap,
            b.overlap,
            decimals=3,
            note=_("How related parallel sessions are. Lower is better."),
        ),
    ]
    sides = [(facts_of(result), timetable_of(result)) for result in (one, other)]
    differences = []
    for i, paper in {**sides[1][0].presentations, **sides[0][0].presentations}.items():
        before, after = (place_of(facts, table.talks.get(i)) for facts, table in sides)
        if before != after:
            url = (one if i in sides[0][0].presentations else other).url("programme:talk", id=i)
            differences.append(Difference(title_of(paper), url, before, after))
    differences += _other_chairs(one, other)
    summary = _(
        "Of the pairs of papers that share a session in the second programme, "
        "%(percent)s%% share one in the first too."
    ) % {"percent": round(100 * agreement(sides[0][1], sides[1][1]))}
    return Comparison(figures, differences, summary)


def _other_chairs(one: Result, other: Result) -> Iterator[Difference]:
    """For the sessions that both have, which are those that keep most of their talks."""
    talks = timetable_of(one).talks
    for (block, room), sitting in timetable_of(other).sittings.items():
        origins = Counter(talks[i].session for i in sitting.papers if i in talks)
        for was, count in origins.most_common(1):
            if 2 * count > len(sitting.papers) and was.chair != (now := sitting.session).chair:
                title = _("Chair of “%(session)s”") % {"session": now.title or now.topic or room}
                url = other.url("programme:session", block=block, room=room)
                yield Difference(title, url, was.chair or "—", now.chair or "—")


def fits(problem: Problem, plan: Plan) -> bool:
    blocks, rooms = {b.id for b in problem.blocks}, {room.name for room in problem.rooms}
    return all(s.block in blocks and s.room in rooms for s in plan.sessions if s.papers)


def read_reference(problem: Problem, tables: Sequence[Table]) -> Document[Problem, Plan]:
    """A hand-made programme for the event's papers. It may bring its own blocks and rooms."""
    from scheduler_core.programme.planner import PLANNER

    if cosplib.find_solution(tables, problem):
        return PLANNER.read_plan(problem, tables)
    try:
        return replace(read_placement(problem, tables), problem=problem)
    except InputError as misfit:
        document = PLANNER.read(tables)
        own, titles = document.problem, {paper.id: paper.title for paper in problem.papers}
        if not document.plan or not any(titles.get(p.id) == p.title for p in own.papers):
            raise misfit from None
    regridded = replace(problem, blocks=own.blocks, rooms=own.rooms, fixed_items=own.fixed_items)
    return Document(regridded, document.plan)
