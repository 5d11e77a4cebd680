"""Starting, watching and stopping runs."""

from __future__ import annotations

from typing import Any

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST

from confweb.events.access import EventRequest, requires
from confweb.events.checking import errors_of
from confweb.events.models import Event, Role
from confweb.events.plans import current_revision
from confweb.runs import fair_queue, lifecycle
from confweb.runs.forms import RunForm
from confweb.runs.models import RUNNING, Run, State
from confweb.runs.results import run_result
from scheduler_core.planner import PROVE


def _list_page(request: EventRequest, event: Event, form: RunForm) -> HttpResponse:
    context = {
        "form": form,
        "errors": errors_of(event),
        "page": Paginator(event.runs.defer("history"), 25).get_page(request.GET.get("page")),
        "current": current_revision(event),
    }
    return render(request, "runs/list.html", context)


@requires(Role.STAFF)
def run_list(request: EventRequest, event: Event) -> HttpResponse:
    lifecycle.recover()
    return _list_page(request, event, RunForm(None, event))


@requires(Role.ORGANISER)
@require_POST
def start(request: EventRequest, event: Event) -> HttpResponse:
    form = RunForm(request.POST, event)
    if not lifecycle.has_room(event):
        messages.error(request, lifecycle.QUEUE_FULL)
    elif form.is_valid() and not errors_of(event):
        return redirect(lifecycle.queue_run(event, request.user, **form.cleaned_data))
    return _list_page(request, event, form)


def _status(event: Event, run: Run) -> dict[str, Any]:
    waiting = fair_queue.waiting_for(run) if run.active else ""
    searches = list(run.searches.order_by("seed"))
    finished = run.has_result and not run.active
    return {
        "run": run,
        "waiting": waiting,
        "searches": searches,
        "interrupted": any(search.deaths for search in searches),
        "phase": State.COMPILING if waiting == "compiler" else run.state,
        "phases": [State.QUEUED, *RUNNING],
        "latest": run.history[-1] if run.history else None,
        "result": run_result(run, event) if finished else None,
        "current": None if run.active else current_revision(event),
        "was_current": finished and event.revisions.filter(run_number=run.number).exists(),
        "loses_feasibility": finished and lifecycle.loses_feasibility(run),
        "provable": PROVE in event.adapter.planner.methods,
        "details": [(event.adapter.detail_titles.get(k, k), v) for k, v in run.details.items()],
    }


@requires(Role.STAFF)
def detail(request: EventRequest, event: Event, number: int) -> HttpResponse:
    run = get_object_or_404(event.runs, number=number)
    return render(request, "runs/detail.html", _status(event, run))


@requires(Role.STAFF)
def status(request: EventRequest, event: Event, number: int) -> HttpResponse:
    """The part of the page that polls. It also recovers runs where no worker is left to."""
    lifecycle.recover()
    run = get_object_or_404(event.runs, number=number)
    if not run.active and run.replan and run.has_result:
        return HttpResponse(
            headers={"HX-Redirect": reverse("editing:proposal", args=[event.pk, number])}
        )
    if run.automatic and not run.active and _is_current(run, event):
        plan = reverse(event.adapter.plan_view, args=[event.pk])
        return HttpResponse(headers={"HX-Redirect": plan})
    if not run.active:
        return HttpResponse(headers={"HX-Refresh": "true"})
    return render(request, "runs/status.html", _status(event, run))


def _is_current(run: Run, event: Event) -> bool:
    """A run with a note has something to say on its own page."""
    current = current_revision(event)
    return bool(current and current.run_number == run.number and not run.note)


@requires(Role.ORGANISER)
@require_POST
def stop(request: EventRequest, event: Event, number: int) -> HttpResponse:
    run = get_object_or_404(event.runs, number=number)
    lifecycle.stop(run)
    return redirect(run)
