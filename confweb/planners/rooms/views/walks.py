"""The picture and the list of the longest walks."""

from __future__ import annotations

from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import render

from confweb.events.access import EventRequest, requires
from confweb.events.models import Event, Role
from confweb.planners.rooms.chord_diagram import RADIUS, draw
from confweb.planners.rooms.results import schedule_of
from confweb.runs.results import find_result

PAGE_SIZE = 15


@requires(Role.STAFF, "rooms")
def walks(request: EventRequest, event: Event) -> HttpResponse:
    if (result := find_result(event, request.GET.get("of"))) is None:
        return render(request, "runs/no_result.html")
    schedule = schedule_of(result)
    rows = [(schedule.facts.distance(p.one.room, p.other.room), p) for p in schedule.pairs]
    rows.sort(key=lambda row: -row[0])
    context = {
        "result": result,
        "plan": schedule,
        "picture": draw(schedule),
        "radius": RADIUS,
        "page": Paginator(rows, PAGE_SIZE).get_page(request.GET.get("page")),
    }
    return render(request, "rooms/walks.html", context)
