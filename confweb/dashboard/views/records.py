"""The list and edit pages of every kind of record."""

from __future__ import annotations

import re
from contextlib import nullcontext
from typing import Any
from urllib.parse import urlencode

from django.contrib import messages
from django.core.paginator import Paginator
from django.db import transaction
from django.db.models import QuerySet
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import ngettext
from django.views.decorators.http import require_POST

from confweb.events.access import EventRequest, is_own_path, requires
from confweb.events.facets import Menu, narrowed
from confweb.events.models import Event, Record, Role
from confweb.events.private_data import sees_private_data
from confweb.events.records import RecordKind

PAGE_SIZE = 50


def _kind(event: Event, slug: str) -> RecordKind:
    for kind in event.adapter.records:
        if kind.slug == slug:
            return kind
    raise Http404


def _redirect_back(request: EventRequest, kind: RecordKind) -> str:
    target = request.GET.get("next", "")
    if is_own_path(target):
        return target
    return reverse("events:records", args=[request.event.pk, kind.slug])


def _matching(request: EventRequest, kind: RecordKind) -> tuple[QuerySet[Any], str, list[Menu]]:
    query = request.GET.get("q", "").replace("\0", "").strip()
    everything = kind.model.objects.filter(event=request.event)
    passing, menus = narrowed(everything, kind.facets, request.GET)
    rows = kind.rows(request.event, query)
    return rows if passing is None else rows.filter(pk__in=passing), query, menus


@requires(Role.STAFF)
def record_list(request: EventRequest, event: Event, slug: str) -> HttpResponse:
    kind = _kind(event, slug)
    if not sees_private_data(event, request.role):
        kind = kind.without_addresses()
    matching, query, menus = _matching(request, kind)
    page = Paginator(matching, PAGE_SIZE).get_page(request.GET.get("page"))

    def detail_url(record: Record) -> str:
        key = urlencode({"id": getattr(record, kind.subject[1])})
        return f"{reverse(kind.detail_view, args=[event.pk])}?{key}"

    rows = [
        (record, kind.detail_view and detail_url(record), [c.of(record) for c in kind.columns])
        for record in page
    ]
    may_change = request.role.covers(Role.ORGANISER)
    context = {
        "kind": kind,
        "page": page,
        "rows": rows,
        "query": query,
        "menus": menus,
        "narrowed": any(menu.chosen for menu in menus),
        "selection": kind.selection(None, event) if kind.selection and may_change else None,
    }
    return render(request, "dashboard/records.html", context)


@requires(Role.ORGANISER)
@require_POST
def change_records(request: EventRequest, event: Event, slug: str) -> HttpResponse:
    """The query is the list's. `all` is the number of matches that the organiser saw."""
    kind = _kind(event, slug)
    if kind.selection is None:
        raise Http404
    with transaction.atomic():
        event.lock()
        form = kind.selection(request.POST, event)
        if seen := request.POST.get("all"):
            pks = list(_matching(request, kind)[0].values_list("pk", flat=True))
        else:
            pks = [pk for pk in request.POST.getlist("pk") if re.fullmatch("[0-9]{1,18}", pk)]
        rows = kind.model.objects.filter(event=event, pk__in=pks)
        if not form.is_valid():
            field = next(own for own in form if own.errors)
            text = _("Nothing was changed. %(field)s: %(fault)s")
            messages.error(request, text % {"field": field.label, "fault": field.errors[0]})
        elif seen and seen != str(len(pks)):
            text = _("Nothing was changed, as the list is no longer the same. Please look again.")
            messages.error(request, text)
        elif count := rows.count():
            with event.changing():
                form.apply(rows)
            text = ngettext("%(count)s row is changed.", "%(count)s rows are changed.", count)
            messages.success(request, text % {"count": count})
        else:
            messages.warning(request, _("Tick the rows to change first."))
    return redirect(f"{reverse('events:records', args=[event.pk, slug])}?{request.GET.urlencode()}")


@requires(Role.ORGANISER)
def find_record(request: EventRequest, event: Event, slug: str) -> HttpResponse:
    """Findings know a record by its name. Open it, or list those that share the name."""
    kind, key = _kind(event, slug), request.GET.get("key", "").replace("\0", "")
    found = list(
        kind.model.objects.filter(event=event, **{kind.subject[1] or "pk__iexact": key})[:2]
    )
    if len(found) == 1:
        url = reverse("events:record", args=[event.pk, slug, found[0].pk])
        return redirect(f"{url}?{urlencode({'next': _redirect_back(request, kind)})}")
    return redirect(f"{reverse('events:records', args=[event.pk, slug])}?{urlencode({'q': key})}")


@requires(Role.ORGANISER)
def edit_record(request: EventRequest, event: Event, slug: str, pk: int = 0) -> HttpResponse:
    kind = _kind(event, slug)
    if not pk and not kind.add_title:
        raise Http404
    posted = request.POST if request.method == "POST" else None
    with transaction.atomic() if posted else nullcontext():
        if posted:
            event.lock()
        if posted and pk and not kind.model.objects.filter(event=event, pk=pk).exists():
            return _deleted_meanwhile(request, kind)
        record = get_object_or_404(kind.model, event=event, pk=pk) if pk else None
        title = str(record or kind.add_title)
        form = kind.form(posted, instance=record, event=event)
        if form.is_valid():
            if record is None or form.has_changed():
                with event.changing():
                    record = form.save()
            messages.success(request, _("“%(name)s” is saved.") % {"name": record})
            return redirect(_redirect_back(request, kind))
    context = {"kind": kind, "form": form, "title": title, "back": _redirect_back(request, kind)}
    return render(request, "dashboard/record.html", context)


def _deleted_meanwhile(request: EventRequest, kind: RecordKind) -> HttpResponse:
    """What was typed stays on the page, and can be saved as a new record."""
    context = {
        "kind": kind,
        "form": kind.add_title and kind.form(request.POST, event=request.event),
        "title": kind.add_title or kind.title,
        "back": _redirect_back(request, kind),
        "deleted": True,
    }
    return render(request, "dashboard/record.html", context, status=404)


@requires(Role.ORGANISER)
def delete_record(request: EventRequest, event: Event, slug: str, pk: int) -> HttpResponse:
    kind = _kind(event, slug)
    record = get_object_or_404(kind.model, event=event, pk=pk)
    if request.method != "POST":
        return render(request, "dashboard/record_delete.html", {"kind": kind, "record": record})
    name = str(record)
    with event.changing():
        kind.form(instance=record, event=event).delete()
    messages.success(request, _("“%(name)s” is deleted.") % {"name": name})
    return redirect("events:records", event.pk, slug)
