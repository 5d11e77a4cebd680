"""Days and rooms, and merging two spellings of a name."""

from __future__ import annotations

from dataclasses import replace
from itertools import groupby
from typing import Any

from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from confweb.events.access import EventRequest, requires
from confweb.events.checking import problem_of
from confweb.events.models import Event, Role
from confweb.events.plans import follow_in_plan
from confweb.planners.programme import storage
from confweb.planners.programme.forms.setup import GridForm
from confweb.planners.programme.references import rename_in_plan
from confweb.planners.programme.wording import day_name, time_span
from scheduler_core.findings import InputError
from scheduler_core.programme.editing.merging import merge_affiliations, merge_people
from scheduler_core.programme.editing.regridding import Regridding
from scheduler_core.programme.problem import Problem
from scheduler_core.programme.problem.facts import Facts
from scheduler_core.programme.problem.grid import propose_grid
from scheduler_core.programme.problem.people import people_of
from scheduler_core.tables.names import name_key

MERGES = {"person": merge_people, "affiliation": merge_affiliations}


def _outline(problem: Problem) -> dict[str, Any]:
    """A grid in brief: each day's blocks and fixed items, and the places in all."""
    facts = Facts(problem)
    rooms = {b: sum((b, room) in facts.open_cells for room in facts.rooms) for b in facts.blocks}
    entries: list[Any] = [*problem.blocks, *problem.fixed_items]
    entries.sort(key=lambda entry: (entry.date, entry.start))
    return {
        "days": [
            (day_name(date), [(time_span(e), e, rooms.get(getattr(e, "id", ""))) for e in own])
            for date, own in groupby(entries, lambda entry: entry.date)
        ],
        "rooms": len(problem.rooms),
        "places": sum(block.slots * rooms[block.id] for block in problem.blocks),
        "needed": sum(paper.slots for paper in facts.papers.values()),
    }


@requires(Role.ORGANISER, "programme")
def setup(request: EventRequest, event: Event) -> HttpResponse:
    problem = problem_of(event)
    form = GridForm(request.POST or None, problem)
    context = {"form": form, "outline": _outline(problem), "has_grid": bool(problem.blocks)}
    try:
        proposal = propose_grid(problem, form.request()) if form.is_valid() else None
    except InputError as error:
        proposal = None
        for finding in error.findings:
            form.add_error(None, str(finding))
    if proposal:
        grid: dict[str, Any] = {"blocks": proposal.blocks, "rooms": proposal.rooms}
        if "use" in request.POST:
            with event.changing():
                stored = storage.load_problem(event)
                carried = Regridding(stored.blocks, proposal.blocks)
                storage.save_problem(event, replace(carried.problem(stored), **grid))
                follow_in_plan(event, carried.plan)
            messages.success(request, _("The days and rooms are saved."))
            return redirect(event)
        context |= {"proposal": proposal, "outline": _outline(replace(problem, **grid))}
    return render(request, "programme/setup.html", context)


def _uses(problem: Problem, kind: str, name: str) -> list[tuple[Any, str]]:
    """Where a name occurs: the person, and the paper's title or their being a chair."""
    everyone: list[tuple[Any, str]] = [(p, w.title) for w in problem.papers for p in people_of(w)]
    everyone += [(chair, _("Listed as a chair")) for chair in problem.chairs]
    field = "name" if kind == "person" else "affiliation"
    return [use for use in everyone if name_key(getattr(use[0], field)) == name_key(name)]


@requires(Role.ORGANISER, "programme")
def merge(request: EventRequest, event: Event) -> HttpResponse:
    kind, names = request.GET.get("kind", ""), request.GET.getlist("name")
    if kind not in MERGES or len(names) != 2 or not all(map(name_key, names)):
        raise Http404
    sides = [(name, _uses(problem_of(event), kind, name)) for name in names]
    if not all(uses for _name, uses in sides):
        messages.info(request, _("One of these names is no longer in use."))
        return redirect("events:check", event.pk)
    if (keep := request.POST.get("keep")) not in names:
        return render(request, "programme/merge.html", {"kind": kind, "sides": sides})
    drop = names[1 - names.index(keep)]
    with event.changing():
        storage.save_problem(event, MERGES[kind](storage.load_problem(event), keep, drop))
        if kind == "person":
            rename_in_plan(event, "chair", drop, keep)
    messages.success(request, _("“%(drop)s” is now “%(keep)s”.") % {"drop": drop, "keep": keep})
    return redirect("events:check", event.pk)
