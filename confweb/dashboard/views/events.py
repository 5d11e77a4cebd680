"""Listing, creating, renaming and deleting events, and an event's home page."""

from __future__ import annotations

from typing import Any

from django import forms
from django.contrib import messages
from django.db import transaction
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import get_language
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_POST

from confweb.dashboard.checklist import checklist
from confweb.events.access import EventRequest, requires
from confweb.events.conflicts import GuardedForm
from confweb.events.deleting import delete_event
from confweb.events.models import Event, Role
from confweb.events.registry import ADAPTERS
from confweb.runs.results import current_result


class NameForm(GuardedForm, forms.Form):
    name = forms.CharField(label=_("Name of the event"), max_length=200)


class NewEventForm(NameForm):
    planner = forms.ChoiceField(label=_("What to plan"), widget=forms.RadioSelect)

    def __init__(self, data: Any) -> None:
        super().__init__(data, initial={"planner": next(iter(ADAPTERS))})
        choices = [(name, adapter.title) for name, adapter in ADAPTERS.items()]
        self.fields["planner"].choices = choices  # type: ignore[attr-defined]


@transaction.atomic
def create_event(request: EventRequest, name: str, planner: str) -> Event:
    options = dict(ADAPTERS[planner].first_options)
    event = Event.objects.create(name=name, planner=planner, options=options)
    event.memberships.create(user=request.user, role=Role.OWNER)
    return event


def event_list(request: EventRequest) -> HttpResponse:
    form = NewEventForm(request.POST or None)
    if form.is_valid():
        return redirect(create_event(request, **form.cleaned_data))
    memberships = request.user.memberships.select_related("event").order_by("-event__created")
    context = {"memberships": memberships, "form": form, "adapters": ADAPTERS.values()}
    return render(request, "dashboard/list.html", context)


@require_POST
def demo(request: EventRequest, planner: str) -> HttpResponse:
    if planner not in ADAPTERS:
        raise Http404
    problem = ADAPTERS[planner].demo(get_language() or "en")
    with transaction.atomic():
        event = create_event(request, str(_("Demo")), planner)
        event.adapter.save(event, problem)
    messages.success(request, _("This demo is made up, and yours to change or delete."))
    return redirect(event)


@requires(Role.STAFF)
def home(request: EventRequest, event: Event) -> HttpResponse:
    steps = checklist(event)
    context = {
        "steps": steps,
        "next_step": next((step for step in steps if not step.done and not step.optional), None),
        "result": current_result(event),
    }
    return render(request, "dashboard/home.html", context)


@requires(Role.OWNER)
def manage(request: EventRequest, event: Event) -> HttpResponse:
    form = NameForm(request.POST or None, initial={"name": event.name})
    if form.is_valid():
        # No plan depends on the name, so the data keeps its version.
        event.name = form.cleaned_data["name"]
        event.save(update_fields=["name"])
        messages.success(request, _("Saved."))
        return redirect("events:manage", event.pk)
    members = event.memberships.select_related("user").order_by("pk")
    return render(request, "dashboard/manage.html", {"form": form, "members": members})


@requires(Role.OWNER)
def delete(request: EventRequest, event: Event) -> HttpResponse:
    if request.method != "POST":
        return render(request, "dashboard/delete.html")
    delete_event(event)
    messages.success(request, _("“%(name)s” is deleted.") % {"name": event.name})
    return redirect("events:list")
