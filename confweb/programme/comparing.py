"""Two programmes side by side."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

from django.utils.translation import gettext as _

from confweb.events.adapter import Comparison, Difference, Figure
from confweb.programme.reading import facts_of, timetable_of
from confweb.programme.wording import page_url, place_of
from confweb.runs.results import Result
from scheduler_core.findings import InputError
from scheduler_core.messages import Message
from scheduler_core.planner import Document
from scheduler_core.programme.compare import agreement, count_clashes
from scheduler_core.programme.plan import Plan
from scheduler_core.programme.problem import Problem


class Measured(NamedTuple):
    clashes: int
    cohesion: float
    overlap: float
    sessions: int


def measured(result: Result) -> Measured:
    def measure() -> Measured:
        # scikit-learn takes a second to import, and most pages never need it.
        from scheduler_core.programme.relatedness.insight import measures

        facts, timetable = facts_of(result), timetable_of(result)
        found = measures(facts, result.plan)
        clashes = count_clashes(facts, timetable)
        return Measured(clashes, found.cohesion, found.overlap, len(timetable.sittings))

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
    for i, paper in {**sides[1][0].papers, **sides[0][0].papers}.items():
        before, after = (place_of(facts, table.talks.get(i)) for facts, table in sides)
        if before != after:
            url = page_url("talk", one.event.pk, one if i in sides[0][0].papers else other, id=i)
            differences.append(Difference(paper.title or i, url, before, after))
    summary = _(
        "Of the pairs of papers that share a session in the second programme, "
        "%(percent)s%% share one in the first too."
    ) % {"percent": round(100 * agreement(sides[0][1], sides[1][1]))}
    return Comparison(figures, differences, summary)


def fits(problem: Problem, plan: Plan) -> bool:
    blocks, rooms = {b.id for b in problem.blocks}, {room.name for room in problem.rooms}
    return all(s.block in blocks and s.room in rooms for s in plan.sessions if s.papers)


def reference_problem(problem: Problem, document: Document[Problem, Plan]) -> Problem | None:
    """A hand-made programme is judged by the event's papers and weights, on its own grid."""
    plan, own = document.plan, document.problem
    placed = {paper for session in plan.sessions for paper in session.papers} if plan else set()
    if plan is None or not placed:
        raise InputError(Message("No paper in this file has a block and a room."))
    titles = {paper.id: paper.title for paper in problem.papers}
    if not any(titles.get(p.id) == p.title for p in own.papers if p.id in placed):
        raise InputError(Message("None of this file's papers has the id and title of one here."))
    ours, theirs = ({(b.id, b.date, b.start, b.end) for b in p.blocks} for p in (problem, own))
    if theirs <= ours and fits(problem, plan):
        return None
    return replace(problem, blocks=own.blocks, rooms=own.rooms, fixed_items=own.fixed_items)
