"""The roster's smaller pages."""

from __future__ import annotations

import io
from typing import Any

from django.contrib import messages
from django.http import FileResponse, Http404, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from confweb.events.access import EventRequest, requires
from confweb.events.models import Event, Revision, Role
from confweb.mail.preview import preview_and_send
from confweb.planners.roster import programmes
from confweb.planners.roster.forms import ProgrammeForm
from confweb.planners.roster.models import Source
from confweb.planners.roster.volunteers import shift_letters
from confweb.planners.roster.wording import roster_of
from confweb.runs.results import current_result, find_result
from scheduler_core.roster.exports import write_ical


@requires(Role.ORGANISER, "roster")
def programme(request: EventRequest, event: Event) -> HttpResponse:
    """Offers only the programmes that this user is a member of."""
    planned = Revision.objects.exclude(origin=Revision.Origin.REFERENCE).values("event")
    choices = Event.objects.filter(
        planner="programme", memberships__user=request.user, pk__in=planned
    )
    source = Source.objects.filter(event=event).first()
    posts = programmes.posts_of(event) if source else [programmes.Post(_("Timekeeper"))]
    initial = {"programme": source and source.programme_id, "posts": [p._asdict() for p in posts]}
    form: Any = ProgrammeForm(request.POST or None, initial=initial)
    form.fields["programme"].queryset = choices.order_by("name")
    if form.is_valid() and (result := current_result(form.cleaned_data["programme"])):
        posts = [programmes.Post(**row) for row in form.cleaned_data["posts"]]
        jobs, people = programmes.follow(event, result, posts)
        text = _("Jobs for sessions: %(jobs)s. Volunteers who speak or chair: %(people)s.")
        messages.success(request, text % {"jobs": jobs, "people": people})
        return redirect("events:records", event.pk, "jobs")
    stale = source and source.version != programmes.version_of(source.programme)
    context = {"form": form, "possible": choices.exists(), "source": source, "stale": stale}
    return render(request, "roster/programme.html", context)


@requires(Role.STAFF, "roster")
def calendar(request: EventRequest, event: Event) -> HttpResponseBase:
    result = find_result(event, request.GET.get("of"))
    person = result and roster_of(result).facts.people.get(request.GET.get("person", ""))
    if not result or not person:
        raise Http404
    content = write_ical(roster_of(result), person, *result.edition)
    return FileResponse(io.BytesIO(content), as_attachment=True, filename="jobs.ics")


@requires(Role.ORGANISER, "roster")
def notices(request: EventRequest, event: Event) -> HttpResponse:
    back = reverse("roster:timeline", args=[event.pk])
    if (result := current_result(event)) is None:
        return redirect(back)
    title = _("Send everyone their jobs")
    return preview_and_send(request, event, shift_letters(result), title=title, back=back)
