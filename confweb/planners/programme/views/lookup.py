"""The choices that a field offers while someone types."""

from __future__ import annotations

from django.http import Http404, JsonResponse

from confweb.events.access import EventRequest, requires
from confweb.events.models import Event, Role
from confweb.planners.programme.lookup import KINDS, find


@requires(Role.ORGANISER, "programme")
def lookup(request: EventRequest, event: Event) -> JsonResponse:
    if (kind := request.GET.get("kind", "paper")) not in KINDS:
        raise Http404
    choices = find(event, kind, request.GET.get("q", "")[:300])
    return JsonResponse({"choices": [choice._asdict() for choice in choices]})
