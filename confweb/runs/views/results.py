"""The violations and downloads of any planner's result."""

from __future__ import annotations

import io
import re
from collections.abc import Iterable
from typing import Any

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import FileResponse, Http404, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import redirect, render

from confweb.events.access import EventRequest, requires
from confweb.events.models import Event, Role
from confweb.runs.results import Result, find_result
from scheduler_core.effects import violation_key
from scheduler_core.findings import InputError
from scheduler_core.rules import Violation


def chosen_violation(request: EventRequest, result: Result) -> dict[str, Any]:
    """For runs/violation.html: the violation that `?violation=` names, with its items.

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
    shown = {row.rule.id for row in result.tally.faults} if rule is None else {rule}
    rows: list[Any] = [v for v in result.report.violations if v.rule.id in shown]
    bare = "HX-Request" in request.headers
    page = Paginator(rows, 30 if bare else 200).get_page(request.GET.get("page"))
    page.object_list = [(violation_key(v), v, result.note_on(v)) for v in page]
    context = {"result": result, "page": page, "rule": rule}
    return render(request, "runs/violation_list.html" if bare else "runs/violations.html", context)


@requires(Role.STAFF)
def downloads(request: EventRequest, event: Event) -> HttpResponse:
    result = find_result(event, request.GET.get("of"))
    context = {"result": result, "downloads": event.adapter.downloads(event)}
    return render(request, "runs/downloads.html", context)


@requires(Role.STAFF)
def download(request: EventRequest, event: Event, name: str) -> HttpResponseBase:
    """Before the first run there is no result, and the file holds the data alone."""
    result = find_result(event, request.GET.get("of"))
    offered = {d.name for d in event.adapter.downloads(event) if result or not d.needs_plan}
    if name not in offered:
        raise Http404
    try:
        content = event.adapter.export(event, result, name)
    except InputError as error:
        messages.error(request, str(error))
        return redirect("runs:downloads", event.pk)
    if result:
        event.visit("download")
    stem = re.sub(r"\W+", "-", event.name).strip("-")[:60]
    filename = "-".join(filter(None, (stem, result.name if result else "", name)))
    return FileResponse(io.BytesIO(content), as_attachment=True, filename=filename)
