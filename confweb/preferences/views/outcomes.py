"""Whose wishes a result meets."""

from __future__ import annotations

from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import render

from confweb.events.access import EventRequest, requires
from confweb.events.models import Event, Role
from confweb.preferences.audiences import Outcome, audiences_of
from confweb.runs.results import find_result

PAGE = 50


@requires(Role.STAFF)
def wishes(request: EventRequest, event: Event) -> HttpResponse:
    """A run is judged by today's wishes too, so that a late answer shows as not met."""
    result = find_result(event, request.GET.get("of"), live=True)
    people = []
    for audience in audiences_of(event).values() if result else ():
        assert result
        own: dict[str, list[Outcome]] = {}
        for outcome in audience.outcomes(result):
            own.setdefault(outcome.key, []).append(outcome)
        people += [
            (person, audience.title, own[person.key], sum(not o.met for o in own[person.key]))
            for person in audience.people(event)
            if person.key in own
        ]
    people.sort(key=lambda row: -row[3])
    total = sum(len(row[2]) for row in people)
    context = {
        "result": result,
        "page": Paginator(people, PAGE).get_page(request.GET.get("page")),
        "total": total,
        "met": total - sum(row[3] for row in people),
        "content": sum(not row[3] for row in people),
    }
    return render(request, "preferences/wishes.html", context)
