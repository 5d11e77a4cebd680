"""Who may open an event's pages."""

from __future__ import annotations

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.http import Http404, HttpRequest
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404
from django.utils.http import url_has_allowed_host_and_scheme

from confweb.accounts.models import User
from confweb.events.conflicts import SEEN
from confweb.events.models import Event, Membership, Role

View = Callable[..., HttpResponseBase]


class EventRequest(HttpRequest):
    """A request that `requires` has let through."""

    user: User
    event: Event
    role: Role


def requires(role: Role, planner: str = "") -> Callable[[View], View]:
    """Turn the route's `event_id` into the event, for members with at least this role.

    To anyone else the event does not exist. `planner` limits the view to one kind of event.
    """

    def decorate(view: View) -> View:
        @wraps(view)
        def guarded(request: EventRequest, event_id: int, **kwargs: Any) -> HttpResponseBase:
            memberships = Membership.objects.select_related("event")
            member = get_object_or_404(memberships, event=event_id, user=request.user)
            if planner and member.event.planner != planner:
                raise Http404
            request.event, request.role = member.event, Role(member.role)
            if not request.role.covers(role):
                raise PermissionDenied
            if request.method != "POST" or SEEN not in request.POST:
                return view(request, member.event, **kwargs)
            # Nobody else may save between a guarded form's check and its own save.
            with transaction.atomic():
                try:
                    member.event.lock()
                except Event.DoesNotExist:
                    raise Http404 from None
                return view(request, member.event, **kwargs)

        guarded.required_role = role  # type: ignore[attr-defined]
        guarded.required_planner = planner  # type: ignore[attr-defined]
        return guarded

    return decorate


def note_visit(request: EventRequest, step: str) -> None:
    """Tick a step of the checklist that is done by looking, if an organiser is looking."""
    if request.role.covers(Role.ORGANISER):
        request.event.visit(step)


def is_own_path(target: str) -> bool:
    """Whether a redirect target from a request stays on this site."""
    return target.startswith("/") and url_has_allowed_host_and_scheme(target, None)
