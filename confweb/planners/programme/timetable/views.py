from __future__ import annotations

import datetime as dt
from typing import Any
from urllib.parse import urlencode

from django import forms
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from confweb.events.access import EventRequest, requires
from confweb.events.checking import findings_of, problem_of
from confweb.events.models import Event, Role
from confweb.events.plans import current_plan
from confweb.planners.programme import models
from confweb.planners.programme.meter import meter
from confweb.planners.programme.timetable import changes
from confweb.planners.programme.timetable.drawing import calendar_of, days_of
from confweb.planners.programme.timetable.entries import (
    KEYNOTE,
    KINDS,
    OTHER,
    POSTERS,
    Entry,
    find_entry,
    key_of,
)
from confweb.planners.programme.timetable.forms import CopyForm, DayForm, DragForm, EntryForm
from confweb.planners.programme.wording import day_name

_SUBJECTS = frozenset(("grid", "block", "fixed item"))
_MOST_FINDINGS = 5
NEW = "new"


@requires(Role.ORGANISER, "programme")
def timetable(request: EventRequest, event: Event) -> HttpResponse:
    days, asked = days_of(event), DayForm(request.GET)
    day = asked.cleaned_data["day"] if asked.is_valid() else next(iter(days), None)
    key = request.POST.get("entry") or request.GET.get("entry", "")
    form = None
    if day and request.method == "POST":
        try:
            with event.changing():
                return _change(request, event, day, key)
        except _Refused as refused:
            form = refused.form
        except forms.ValidationError as error:
            messages.error(request, " ".join(error.messages))
            return redirect(_address(event, day))
        finally:
            event.refresh_from_db()
    entry = find_entry(event, key)
    if day and not form and (entry or key == NEW):
        form = EntryForm(None, event, entry, day)
    context = {"form": form, "entry": entry, "key": key, "day": day, "day_form": DayForm()}
    if day:
        context |= _page(event, day, days) | _about(event, entry)
    return render(request, "programme/timetable.html", context)


class _Refused(Exception):
    """Undoes the transaction, and carries the form that says why."""

    def __init__(self, form: forms.Form) -> None:
        self.form = form


def _address(event: Event, day: dt.date, **query: str) -> str:
    return f"{reverse('programme:timetable', args=[event.pk])}?{urlencode({'day': day, **query})}"


def _change(request: EventRequest, event: Event, day: dt.date, key: str) -> HttpResponse:
    action, entry = request.POST.get("action"), find_entry(event, key)
    if action == "copy":
        target = _cleaned(CopyForm(request.POST))["to"]
        changes.copy_day(event, day, target)
        return redirect(_address(event, target))
    if entry is None and key != NEW:
        raise forms.ValidationError(_("Someone else has deleted this in the meantime."))
    if action == "delete" and entry:
        changes.remove(entry)
        return redirect(_address(event, day))
    if action == "drag":
        kind = _cleaned(drag := DragForm(request.POST, event))["kind"]
        saved = drag.save(entry, day)
        # A new keynote needs its title, and a poster session its boards.
        opened = not entry and kind in (KEYNOTE, OTHER, POSTERS)
        return redirect(_address(event, day, **{"entry" if opened else "at": key_of(saved)}))
    if not (form := EntryForm(request.POST, event, entry, day)).is_valid():
        raise _Refused(form)
    saved = form.save()
    return redirect(_address(event, saved.date, at=key_of(saved)))


def _cleaned(form: forms.Form) -> dict[str, Any]:
    if not form.is_valid():
        raise forms.ValidationError([own[0] for own in form.errors.values()])
    return form.cleaned_data


def _page(event: Event, day: dt.date, days: list[dt.date]) -> dict[str, Any]:
    found = [
        finding
        for finding in findings_of(event)
        if finding.severity == "warning" and any(s.kind in _SUBJECTS for s in finding.subjects)
    ]
    last = max([day, *days])
    return {
        "days": [(day_name(own), _address(event, own), own == day) for own in sorted({*days, day})],
        "here": _address(event, day),
        "calendar": calendar_of(event, day),
        "kinds": KINDS,
        "meter": meter(problem_of(event)),
        "findings": found[:_MOST_FINDINGS],
        "more_findings": len(found) > _MOST_FINDINGS,
        "copy_form": CopyForm(initial={"to": last + dt.timedelta(last < dt.date.max)}),
    }


def _about(event: Event, entry: Entry | None) -> dict[str, Any]:
    """Where the rest of the entry is edited, and how many presentations a block holds."""
    if entry is None:
        return {}
    is_block = isinstance(entry, models.Block)
    slug = "blocks" if is_block else "fixed-items"
    plan = current_plan(event) if is_block else None
    sessions = (own for own in plan.sessions if own.block == str(entry)) if plan else ()
    return {
        "record": reverse("events:record", args=[event.pk, slug, entry.pk]),
        "placed": sum(len(own.papers) for own in sessions),
    }
