"""Copying an event for next year."""

from __future__ import annotations

import datetime as dt
import re
from dataclasses import replace
from typing import Any

from django import forms
from django.contrib import messages
from django.db import transaction
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.formats import date_format
from django.utils.translation import gettext_lazy as _

from confweb.dashboard.views.events import create_event
from confweb.events.access import EventRequest, requires
from confweb.events.checking import problem_of
from confweb.events.models import Event, Role
from confweb.forms import YEARS, DateField

# Whole weeks, so that every day keeps its weekday.
YEAR = dt.timedelta(weeks=52)


class CopyForm(forms.Form):
    name = forms.CharField(label=_("Name of the event"), max_length=200)
    first_day = DateField(label=_("First day"))
    people = forms.BooleanField(required=False)
    members = forms.BooleanField(label=_("Keep the members and their roles"), required=False)

    def __init__(self, data: Any, event: Event) -> None:
        name = re.sub(r"(?<!\d)20\d\d(?!\d)", lambda year: str(int(year[0]) + 1), event.name)
        super().__init__(data, initial={"name": name})
        editions = event.adapter.editions
        self.dates = sorted(editions.dates(problem_of(event)))
        self.fields["people"].label = editions.people
        if not editions.people:
            del self.fields["people"]
        if not self.dates:
            del self.fields["first_day"]
            return
        if self.dates[0].year in YEARS:
            self.initial["first_day"] = self.dates[0] + YEAR
        text = _("It is %(date)s now. All other dates move by as many days.")
        self.fields["first_day"].help_text = text % {"date": date_format(self.dates[0])}

    def clean_first_day(self) -> dt.date:
        day = self.cleaned_data["first_day"]
        if not {day.year, day.year + self.dates[-1].year - self.dates[0].year} <= set(YEARS):
            raise forms.ValidationError(_("Please check the year."))
        return day

    @property
    def shift(self) -> dt.timedelta:
        return self.cleaned_data["first_day"] - self.dates[0] if self.dates else dt.timedelta()


@requires(Role.OWNER)
def copy(request: EventRequest, event: Event) -> HttpResponse:
    form = CopyForm(request.POST or None, event)
    if not form.is_valid():
        return render(request, "dashboard/copy.html", {"form": form})
    new = _copy(request, event, form)
    messages.success(request, _("This is the copy. “%(name)s” is unchanged.") % {"name": event})
    return redirect(new)


@transaction.atomic
def _copy(request: EventRequest, event: Event, form: CopyForm) -> Event:
    data, adapter = form.cleaned_data, event.adapter
    problem = adapter.editions.following(problem_of(event), form.shift, data.get("people", False))
    new = create_event(request, data["name"], event.planner)
    adapter.save(new, replace(problem, settings=replace(problem.settings, name=new.name)))
    for call in event.calls.values("audience", "language", "note", "unasked"):
        new.calls.create(**call)
    for member in event.memberships.exclude(user=request.user) if data["members"] else ():
        new.memberships.create(user_id=member.user_id, role=member.role)
    return new
