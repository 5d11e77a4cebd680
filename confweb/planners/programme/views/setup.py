"""Days and rooms, and merging two spellings of a name."""

from __future__ import annotations

from itertools import groupby
from typing import Any

from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from confweb.events.access import EventRequest, requires
from confweb.events.checking import problem_of
from confweb.events.models import Event, Role
from confweb.events.plans import follow_in_plan
from confweb.planners.programme import storage
from confweb.planners.programme.forms.days import GridForm
from confweb.planners.programme.meter import meter
from confweb.planners.programme.presentation_ids import presentations_following
from confweb.planners.programme.references import rename_in_plan
from confweb.planners.programme.wording import day_name, time_span
from scheduler_core.findings import InputError
from scheduler_core.programme.editing.merging import merge_affiliations, merge_people
from scheduler_core.programme.editing.regridding import Regridding
from scheduler_core.programme.problem import Block, FixedItem, Problem
from scheduler_core.programme.problem.cells import Cells
from scheduler_core.programme.problem.days import BREAK, MEAL
from scheduler_core.programme.problem.grid import Proposal, propose_grid
from scheduler_core.programme.problem.people import people_of
from scheduler_core.tables.names import name_key

MERGES = {"person": merge_people, "affiliation": merge_affiliations}


def _outline(problem: Problem) -> dict[str, Any]:
    """A grid in brief: each day's blocks and fixed items, and the meter."""
    cells = Cells(problem).open
    entries: list[Block | FixedItem] = [*problem.blocks, *problem.fixed_items]
    entries.sort(key=lambda entry: (entry.date, entry.start))

    def line(entry: Block | FixedItem) -> tuple[str, str, bool]:
        if isinstance(entry, FixedItem):
            return time_span(entry), entry.title, entry.kind in (BREAK, MEAL)
        rooms = [room for room in problem.rooms if (entry.id, room.name) in cells]
        if entry.posters:
            boards = sum(entry.slots or room.boards or 0 for room in rooms)
            text = ngettext("Posters on %(count)s board", "Posters on %(count)s boards", boards)
            return time_span(entry), text % {"count": boards} if boards else _("Posters"), False
        text = ngettext("Talks in %(count)s room", "Talks in %(count)s rooms", len(rooms))
        return time_span(entry), text % {"count": len(rooms)}, False

    days = groupby(entries, lambda entry: entry.date)
    return {
        "days": [(day_name(date), list(map(line, own))) for date, own in days],
        "meter": meter(problem) if problem.blocks else [],
    }


def _use(event: Event, form: GridForm) -> Proposal:
    """Proposed afresh under the lock, so that nothing saved meanwhile is lost."""
    with event.changing():
        if form.cleaned_data["given"]:
            with presentations_following(event):
                storage.save_problem(event, form.applied_to(storage.load_problem(event)))
        stored = form.applied_to(storage.load_problem(event))
        proposal = propose_grid(stored, form.request())
        carried = Regridding(stored.blocks, proposal.blocks)
        storage.save_problem(event, proposal.applied_to(carried.problem(stored)))
        follow_in_plan(event, carried.plan)
    return proposal


@requires(Role.ORGANISER, "programme")
def setup(request: EventRequest, event: Event) -> HttpResponse:
    problem = problem_of(event)
    form = GridForm(request.POST or None, problem)
    context: dict[str, Any] = {"form": form, "has_grid": bool(problem.blocks)}
    try:
        if form.is_valid() and "use" in request.POST:
            findings = _use(event, form).findings
            messages.success(request, _("The days and rooms are saved."))
            for finding in findings:
                messages.warning(request, str(finding))
            return redirect(event)
        if form.is_valid():
            proposal = propose_grid(form.applied_to(problem), form.request())
            problem = proposal.applied_to(form.applied_to(problem))
            context["proposal"] = proposal
    except InputError as error:
        for finding in error.findings:
            form.add_error(None, str(finding))
    return render(request, "programme/setup.html", context | _outline(problem))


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
