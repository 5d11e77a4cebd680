"""The blocks, the threshold of relatedness, and the distances of floors and buildings."""

from __future__ import annotations

from dataclasses import replace

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from confweb.events.access import EventRequest, requires
from confweb.events.models import Event, Role
from confweb.events.options import save_settings, settings_of
from confweb.rooms.forms import SettingsForm
from scheduler_core.rooms.problem import Settings


@requires(Role.ORGANISER, "rooms")
def settings(request: EventRequest, event: Event) -> HttpResponse:
    form = SettingsForm(request.POST or None, initial=vars(settings_of(event, Settings)))
    if not form.is_valid():
        return render(request, "rooms/settings.html", {"form": form})
    if form.has_changed():
        with event.changing():
            save_settings(event, replace(settings_of(event, Settings), **form.cleaned_data))
    messages.success(request, _("Saved."))
    return redirect("rooms:settings", event.pk)
