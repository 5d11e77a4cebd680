"""The pages on which organisers allow swaps, and volunteers make them."""

from __future__ import annotations

import re
from typing import Any

from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.csrf import csrf_exempt

from confweb.accounts.limits import GUESSES, Limit, client_of
from confweb.accounts.tokens import secret_address
from confweb.events.access import EventRequest, requires
from confweb.events.models import Event, Role
from confweb.planners.roster import swaps
from confweb.planners.roster.models import Exchange
from confweb.planners.roster.volunteers import Volunteers
from confweb.planners.roster.wording import job_name, roster_of
from confweb.preferences.links import holder_of
from confweb.preferences.models import PersonalLink
from confweb.runs.results import current_result
from scheduler_core.findings import InputError
from scheduler_core.roster.editing import may_take_over
from scheduler_core.roster.problem.facts import Roster

CHANGES = Limit("shift swap", most=60, minutes=60)


@requires(Role.ORGANISER, "roster")
def overview(request: EventRequest, event: Event) -> HttpResponse:
    if request.method == "POST":
        if "open" in request.POST:
            Exchange.objects.get_or_create(event=event)
        else:
            Exchange.objects.filter(event=event).delete()
        return redirect("roster:swaps", event.pk)
    exchange, result = Exchange.objects.filter(event=event).first(), current_result(event)
    offers = swaps.standing_offers(exchange, roster_of(result)) if exchange and result else []
    listed = [(offer.link.name, job_name(job), job.place) for offer, job in offers]
    return render(request, "roster/swaps.html", {"open": exchange, "offers": listed})


# As on the preference form, the token is the only credential.
@csrf_exempt
@login_not_required
@secret_address
def shifts(request: HttpRequest, token: str) -> HttpResponse:
    if GUESSES.reached(client_of(request)):
        return GUESSES.refusal(request)
    links = PersonalLink.objects.filter(call__audience=Volunteers.slug, revoked=False)
    link = links.filter(token=token).first() if re.fullmatch("[0-9a-f]+", token) else None
    if link is None:
        GUESSES.count(client_of(request))
    if link is None or (holder := holder_of(link, Volunteers())) is None:
        return render(request, "preferences/gone.html", status=404)
    link, event = holder.link, link.call.event
    context: dict[str, Any] = {"event": event, "name": holder.person.name}
    if exchange := Exchange.objects.filter(event=event).first():
        if request.method == "POST" and not CHANGES.count(link.pk):
            return CHANGES.refusal(request)
        if request.method == "POST":
            action, _, key = request.POST.get("do", "").partition(":")
            try:
                context["done"] = swaps.act(exchange, link, action, key)
            except InputError as error:
                context["refused"] = str(error)
        if result := current_result(event):
            context |= _jobs(exchange, roster_of(result), link)
    return render(request, "roster/shifts.html", context)


def _jobs(exchange: Exchange, roster: Roster, link: PersonalLink) -> dict[str, Any]:
    offers = swaps.standing_offers(exchange, roster)
    offered = {job.id for offer, job in offers if offer.link == link}
    return {
        "open": True,
        "own": [
            (job, job_name(job), job.id in offered, swaps.may_offer(roster, link.key, job))
            for job in roster.loads.get(link.key, ())
        ],
        "offers": [
            (offer.pk, job_name(job), job.place)
            for offer, job in offers
            if may_take_over(roster, job, offer.link.key, link.key)
        ],
    }
