"""Why a result's hard violations and clashes remain."""

from __future__ import annotations

from threading import Lock

from django.http import HttpResponse
from django.shortcuts import redirect, render

from confweb.events.access import EventRequest, requires
from confweb.events.models import Event, Role
from confweb.runs.results import find_result
from scheduler_core.search.control import Control

SECONDS = 15
# It takes a core for that long, so the server works on one at a time.
_working = Lock()


@requires(Role.ORGANISER, "programme")
def explain(request: EventRequest, event: Event) -> HttpResponse:
    """The page comes at once, and fetches the answer with `?answer`."""
    if (result := find_result(event, request.GET.get("of"))) is None:
        return redirect("programme:grid", event.pk)
    if "answer" not in request.GET:
        return render(request, "programme/why_not.html", {"result": result})
    from scheduler_core.programme.why_not import why_not

    if not _working.acquire(blocking=False):
        return render(request, "programme/why_not_answer.html", {"waiting": True})
    try:
        control = Control(SECONDS, threads=1)
        answer = result.cached(
            "why not", compute=lambda: why_not(result.problem, result.plan, control)
        )
    finally:
        _working.release()
    return render(request, "programme/why_not_answer.html", {"answer": answer})
