"""Listing, creating, renaming and deleting events, and an event's home page."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import PurePath
from typing import Any

from django import forms
from django.contrib import messages
from django.core.files.uploadedfile import UploadedFile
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
from confweb.uploads.originals import keep_files, received_files
from scheduler_core.findings import InputError
from scheduler_core.planners import find_planner
from scheduler_core.tables import limits
from scheduler_core.tables.reading import read_tables
from scheduler_core.tables.table import File


class NameForm(GuardedForm, forms.Form):
    name = forms.CharField(label=_("Name of the event"), max_length=200)


class NewEventForm(NameForm):
    planner = forms.ChoiceField(label=_("What to plan"), widget=forms.RadioSelect)

    def __init__(self, data: Any, sent: Sequence[UploadedFile] = ()) -> None:
        super().__init__(data, initial={"planner": next(iter(ADAPTERS))})
        choices = [(name, adapter.title) for name, adapter in ADAPTERS.items()]
        self.fields["planner"].choices = choices  # type: ignore[attr-defined]
        self.fields["name"].required = self.is_bound and not sent
        self.sent, self.uploaded = sent, list[File]()

    def clean(self) -> dict[str, Any]:
        """A file names the event unless someone has, and its sheets tell the planner."""
        data = self.cleaned_data
        if self.sent:
            try:
                self.uploaded = received_files(self.sent)
                found = find_planner(read_tables(self.uploaded)).name
            except InputError as error:
                raise forms.ValidationError([str(own) for own in error.findings]) from None
            data["name"] = data.get("name") or PurePath(self.uploaded[0].name).stem[:200]
            # The first planner reads any sheet, so that says nothing against another choice.
            if found != self.initial["planner"]:
                data["planner"] = found
        return data


@transaction.atomic
def create_event(request: EventRequest, name: str, planner: str) -> Event:
    options = dict(ADAPTERS[planner].first_options)
    event = Event.objects.create(name=name, planner=planner, options=options)
    event.memberships.create(user=request.user, role=Role.OWNER)
    return event


def event_list(request: EventRequest) -> HttpResponse:
    form = NewEventForm(request.POST or None, request.FILES.getlist("files"))
    if form.is_valid():
        with transaction.atomic():
            event = create_event(request, **form.cleaned_data)
            upload = keep_files(event, request.user, form.uploaded) if form.uploaded else None
        return redirect("uploads:preview", event.pk, upload.pk) if upload else redirect(event)
    memberships = request.user.memberships.select_related("event").order_by("-event__created")
    context = {"memberships": memberships, "form": form, "adapters": ADAPTERS.values()}
    context |= {"largest": limits.FILE_BYTES, "most": limits.FILES}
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
        "needed": [step for step in steps if not step.optional],
        "extras": [step for step in steps if step.optional],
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
