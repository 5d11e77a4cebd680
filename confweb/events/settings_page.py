"""The page of a planner's settings."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from confweb.events.access import EventRequest, View, requires
from confweb.events.conflicts import GuardedForm
from confweb.events.models import Event, Role
from confweb.events.options import save_settings, settings_of


class SettingsForm(GuardedForm, forms.Form):
    """Its fields are named as those of the problem's settings."""

    def __init__(self, data: Any, settings: Any) -> None:
        super().__init__(data, initial=dict(vars(settings)))

    def applied_to(self, settings: Any) -> Any:
        return replace(settings, **self.cleaned_data)


def settings_view(planner: str, form_class: type[SettingsForm], kind: type) -> View:
    """`kind` is the core's class of settings. The page is the planner's `settings.html`."""

    @requires(Role.ORGANISER, planner)
    def settings(request: EventRequest, event: Event) -> HttpResponse:
        form = form_class(request.POST or None, settings_of(event, kind))
        if not form.is_valid():
            return render(request, f"{planner}/settings.html", {"form": form})
        if form.has_changed():
            with event.changing():
                save_settings(event, form.applied_to(settings_of(event, kind)))
        messages.success(request, _("Saved."))
        return redirect(request.path)

    return settings
