"""Reviewing the sessions' titles one by one, the loosest sessions first."""

from __future__ import annotations

from typing import Any

from django.http import HttpResponse
from django.shortcuts import redirect, render

from confweb.events.access import EventRequest, requires
from confweb.events.models import Event, Role
from confweb.planners.programme.grid.cards import fit_of
from confweb.planners.programme.grid.edits import LONGEST_TEXT
from confweb.planners.programme.grid.marks import marks_of
from confweb.planners.programme.results import facts_of, timetable_of, unreviewed
from confweb.planners.programme.wording import day_name, session_token
from confweb.runs.results import Result, current_result
from scheduler_core.programme.problem.plan import Cell
from scheduler_core.programme.problem.timetable import clock


@requires(Role.ORGANISER, "programme")
def review(request: EventRequest, event: Event) -> HttpResponse:
    result = current_result(event)
    if result is None or not timetable_of(result).sittings:
        return redirect("programme:grid", event.pk)
    sittings, fits, left = timetable_of(result).sittings, marks_of(result).fits, unreviewed(result)
    order = sorted(sittings, key=lambda cell: fits[cell].share if cell in fits else 1)
    asked = request.GET.get("block", ""), request.GET.get("room", "")
    cell = asked if asked in sittings else next((own for own in order if own in left), None)
    context: dict[str, Any] = {"result": result, "done": len(order) - len(left), "all": len(order)}
    context["first"] = _address(result, order[0])
    if cell:
        n = order.index(cell)
        context |= _session(result, cell)
        context["previous"] = _address(result, order[n - 1]) if n else ""
        context["following"] = _address(result, *order[n + 1 : n + 2])
    return render(request, "programme/titles.html", context)


def _address(result: Result, cell: Cell | None = None) -> str:
    return result.url("programme:titles", **({"block": cell[0], "room": cell[1]} if cell else {}))


def _session(result: Result, cell: Cell) -> dict[str, Any]:
    # SciPy is slow to import, and most pages never need it.
    from scheduler_core.programme.problem.relatedness.insight import better_session
    from scheduler_core.programme.problem.relatedness.titles import other_titles

    facts, timetable, fit = facts_of(result), timetable_of(result), marks_of(result).fits.get(cell)
    sitting, outlier = timetable.sittings[cell], fit.outlier if fit else ""
    better = better_session(facts, timetable, outlier) if outlier else None
    return {
        "session": sitting.session,
        "token": session_token(cell),
        "when": f"{day_name(facts.blocks[cell[0]].date)} {clock(sitting.start)}",
        "fit": fit and fit_of(fit.share)[1],
        "talks": [facts.presentations[i] for i in sitting.papers],
        "offers": other_titles(facts, result.plan, sitting.session),
        "longest": LONGEST_TEXT,
        "outlier": outlier,
        "better": better and timetable.sittings[better].session,
        "move_url": result.url("programme:grid", talk=outlier),
    }
