"""The violations and downloads of any planner's result."""

from __future__ import annotations

import io
import re
from collections.abc import Callable, Iterable
from typing import Any

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.core.paginator import Paginator
from django.http import FileResponse, Http404, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import redirect, render

from confweb.events.access import EventRequest, View, note_visit, requires
from confweb.events.models import Event, Role
from confweb.events.private_data import may_download
from confweb.runs.export_warnings import export_warnings
from confweb.runs.results import Result, find_result
from scheduler_core.effects import violation_key
from scheduler_core.findings import InputError
from scheduler_core.rules import Violation
from scheduler_core.tables.names import file_stem


def plan_view(planner: str) -> Callable[[Callable[..., HttpResponse]], View]:
    """Make the page of a planner's result from a function of the request, result and context."""

    def decorate(draw: Callable[..., HttpResponse]) -> View:
        @requires(Role.STAFF, planner)
        def page(request: EventRequest, event: Event) -> HttpResponse:
            if (result := find_result(event, request.GET.get("of"))) is None:
                return render(request, "runs/no_result.html")
            editing = result.editable and request.role.covers(Role.ORGANISER)
            note_visit(request, "plan")
            context = {"result": result, "editing": editing, **_chosen_violation(request, result)}
            return draw(request, result, context)

        return page

    return decorate


def _chosen_violation(request: EventRequest, result: Result) -> dict[str, Any]:
    """The violation that `?violation=` names, with its items.

    That is its number in the report, or its key, which outlasts edits.
    """
    name = request.GET.get("violation", "")
    if re.fullmatch("[0-9]{1,9}", name):
        found: Iterable[Violation] = result.report.violations[int(name) :]
    else:
        found = (v for v in result.report.violations if violation_key(v) == name) if name else ()
    if (violation := next(iter(found), None)) is None:
        return {}
    items = result.event.adapter.items(result, violation)
    return {"violation": violation, "violation_key": violation_key(violation), "items": items}


@requires(Role.STAFF)
def violations(request: EventRequest, event: Event) -> HttpResponse:
    """Every violation, or one rule's. htmx asks for the bare list."""
    result = find_result(event, request.GET.get("of"))
    if result is None:
        return redirect(event.adapter.plan_view, event.pk)
    rule = request.GET.get("rule")
    bare = "HX-Request" in request.headers
    rows: list[Any] = [v for v in result.listed.values() if rule in (None, v.rule.id)]
    if not rows:
        # A rule that only costs is linked from the table of costs.
        rows = [v for v in result.report.violations if v.rule.id == rule]
    page = Paginator(rows, 30 if bare else 200).get_page(request.GET.get("page"))
    page.object_list = [(violation_key(v), v, result.note_on(v)) for v in page]
    context = {"result": result, "page": page, "rule": rule}
    return render(request, "runs/violation_list.html" if bare else "runs/violations.html", context)


@requires(Role.STAFF)
def downloads(request: EventRequest, event: Event) -> HttpResponse:
    result = find_result(event, request.GET.get("of"))
    every = event.adapter.downloads(event)
    allowed = [own for own in every if may_download(event, request.role, own.name)]
    context = {
        "result": result,
        "downloads": allowed,
        "withheld": len(allowed) < len(every),
        "warnings": export_warnings(result, every) if result else [],
    }
    return render(request, "runs/downloads.html", context)


@requires(Role.STAFF)
def download(request: EventRequest, event: Event, name: str) -> HttpResponseBase:
    """Before the first run there is no result, and the file holds the data alone."""
    result = find_result(event, request.GET.get("of"))
    if not event.adapter.offers(event, result, name):
        raise Http404
    if not may_download(event, request.role, name):
        raise PermissionDenied
    try:
        content = event.adapter.export(event, result, name)
    except InputError as error:
        messages.error(request, str(error))
        return redirect("runs:downloads", event.pk)
    if result:
        event.visit("download")
    stem = file_stem(event.name)
    filename = "-".join(filter(None, (stem, result.name if result else "", name)))
    return FileResponse(io.BytesIO(content), as_attachment=True, filename=filename)
