"""The organiser's page of sessions and their chairs."""

from __future__ import annotations

import re
from typing import Any

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache

from confweb.events.access import EventRequest, requires
from confweb.events.models import Event, Role
from confweb.events.plans import Outdated
from confweb.mail.letters import is_address, site_url
from confweb.mail.preview import preview_and_send
from confweb.planners.programme.chairing import choosing
from confweb.planners.programme.chairing.duties import (
    ACCEPTED,
    DECLINED,
    Duty,
    by_chair,
    duties_of,
    replies,
)
from confweb.planners.programme.chairing.notices import NoticeLog, letters
from confweb.planners.programme.results import facts_of
from confweb.preferences.audiences import audiences_of
from confweb.preferences.links import Holder, call_of, holders
from confweb.runs.results import Result, current_result
from scheduler_core.findings import InputError

PAGE, SUGGESTED = 30, 3


def _chairs(event: Event) -> list[Holder]:
    audience = audiences_of(event)["chairs"]
    return holders(call_of(event, audience), audience)


@requires(Role.ORGANISER, planner="programme")
@never_cache
def chairing(request: EventRequest, event: Event) -> HttpResponse:
    if request.method == "POST":
        revision = request.POST.get("revision", "")
        based_on = int(revision) if re.fullmatch("[0-9]{1,9}", revision) else 0
        try:
            done = choosing.choose(event, request.user, based_on, request.POST.get("choice", ""))
            messages.success(request, done)
        except (Outdated, InputError) as error:
            messages.error(request, str(error))
        return redirect(request.get_full_path())
    result = current_result(event)
    context = _context(result, request.GET) if result else {}
    return render(request, "programme/preferences/chairing.html", context)


def _context(result: Result, query: Any) -> dict[str, Any]:
    chairs = {own.person.key: own for own in _chairs(result.event)}
    log, held, facts = NoticeLog(result.event), by_chair(result), facts_of(result)
    untold = {key for key, own in chairs.items() if not log.is_told(own.link, held[key])}
    declined: dict[str, list[str]] = {}
    for person, link in chairs.values():
        for i in (i for i, reply in replies(link.answer).items() if reply == DECLINED):
            declined.setdefault(i, []).append(person.name)

    def state(duty: Duty) -> str:
        if duty.chair not in chairs:
            return "unlisted" if duty.chair else "open"
        person, link = chairs[duty.chair]
        if reply := replies(link.answer).get(duty.id):
            return reply
        if not is_address(person.email):
            return "unaddressed"
        return "untold" if duty.chair in untold else "invited"

    everything = [(duty, state(duty)) for duty in duties_of(result)]
    groups = {
        "": (_("All"), everything),
        "open": (_("No chair"), [row for row in everything if row[1] == "open"]),
        "waiting": (_("Not answered"), [r for r in everything if r[1] not in ("open", ACCEPTED)]),
        ACCEPTED: (_("Will chair"), [row for row in everything if row[1] == ACCEPTED]),
    }
    show = query.get("show", "")
    page = Paginator(groups.get(show, groups[""])[1], PAGE).get_page(query.get("page"))
    finder = choosing.finder_of(result)

    def suggestions(duty: Duty) -> list[tuple[Any, str]]:
        found = finder.suggest(duty.cell, SUGGESTED) if duty.cell in finder.sessions else []
        return [(own, own.paper and facts.presentations[own.paper].title) for own in found]

    return {
        "result": result,
        "page": page,
        "rows": [(duty, own, declined.get(duty.id), suggestions(duty)) for duty, own in page],
        "groups": [(name, title, len(own)) for name, (title, own) in groups.items()],
        "show": show,
        "open": len(groups["open"][1]),
        "untold": sum(is_address(chairs[key].person.email) for key in untold),
        "most": facts.settings.chair_sessions,
    }


@requires(Role.ORGANISER, planner="programme")
@never_cache
def notices(request: EventRequest, event: Event) -> HttpResponse:
    back = reverse("preferences:chairing", args=[event.pk])
    if (result := current_result(event)) is None:
        return redirect(back)
    call = call_of(event, audiences_of(event)["chairs"])
    if call.closed:
        messages.warning(request, _("The deadline has passed. Set a later one first."))
        return redirect("preferences:people", event.pk, "chairs")
    own = letters(result, call, _chairs(event), site_url(request))
    return preview_and_send(request, event, own, title=_("Write to the chairs"), back=back)
