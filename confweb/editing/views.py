"""The routes that every planner's editor shares, and the maker of each planner's own."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from django.contrib import messages
from django.http import HttpResponse, JsonResponse, QueryDict
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from confweb.editing import history
from confweb.editing.feedback import attempt, latest_change
from confweb.events.access import EventRequest, View, is_own_path, requires
from confweb.events.models import Event, Role
from confweb.events.plans import current_revision
from confweb.runs.results import Result, current_result
from scheduler_core.effects import violation_key
from scheduler_core.tables.cells import clean_text

LONGEST_NOTE = 500


def _redirect_back(request: EventRequest) -> HttpResponse:
    target = request.POST.get("next", "")
    if is_own_path(target):
        return redirect(target)
    return redirect(request.event.adapter.plan_view, request.event.pk)


def edit_view(
    planner: str,
) -> Callable[[Callable[[Result, QueryDict], history.Edit]], View]:
    """Make a route of a function from the current result and the posted fields to an edit."""

    def decorate(make: Callable[[Result, QueryDict], history.Edit]) -> View:
        @requires(Role.ORGANISER, planner)
        @require_POST
        def edit(request: EventRequest, event: Event) -> HttpResponse:
            def act(seen: int) -> history.Change:
                return history.apply(event, request.user, seen, lambda r: make(r, request.POST))

            made, response = attempt(request, act), _redirect_back(request)
            # The script then leaves what was typed in its form.
            response["Location"] += "" if made else _refused(response["Location"])
            return response

        return edit

    return decorate


def _refused(url: str) -> str:
    return "&refused" if "?" in url else "?refused"


@requires(Role.ORGANISER)
@require_POST
def undo(request: EventRequest, event: Event) -> HttpResponse:
    attempt(request, partial(history.undo, event, request.user))
    return _redirect_back(request)


@requires(Role.ORGANISER)
@require_POST
def redo(request: EventRequest, event: Event) -> HttpResponse:
    attempt(request, partial(history.redo, event, request.user))
    return _redirect_back(request)


@requires(Role.ORGANISER)
def state(request: EventRequest, event: Event) -> HttpResponse:
    """An open editor asks now and then whether a colleague has changed the plan."""
    number = getattr(current_revision(event), "number", 0)
    return JsonResponse({"revision": number, "news": latest_change(event)})


@requires(Role.ORGANISER)
@require_POST
def accept(request: EventRequest, event: Event) -> HttpResponse:
    key, note = request.POST.get("key", ""), clean_text(request.POST.get("note", "")).strip()
    result, words = current_result(event), {"note": note, "author": request.user}
    if result is None or key not in map(violation_key, result.report.violations):
        messages.error(request, _("That violation is no longer there."))
    elif "take_back" in request.POST:
        event.acceptances.filter(key=key).delete()
        messages.success(request, _("The violation is no longer accepted."))
    elif not 0 < len(note) <= LONGEST_NOTE:
        text = _("Say why it may stay, in at most %(most)s characters.")
        messages.error(request, text % {"most": LONGEST_NOTE})
    elif event.acceptances.get_or_create(key=key, defaults=words)[1]:
        messages.success(request, _("The violation is accepted."))
    else:
        text = _("It has been accepted already, so your note was not saved: %(note)s")
        messages.error(request, text % {"note": note})
    return _redirect_back(request)
