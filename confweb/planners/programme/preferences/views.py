"""An organiser may give or refuse consent in an author's place."""

from __future__ import annotations

from django.contrib import messages
from django.db import transaction
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from confweb.events.access import EventRequest, requires
from confweb.events.models import Event, Role
from confweb.planners.programme.models import Consent
from confweb.planners.programme.preferences.chains import Chains
from confweb.planners.programme.preferences.consents import decide, open_consents
from confweb.planners.programme.preferences.outcomes import request_text


@requires(Role.ORGANISER, planner="programme")
def consents(request: EventRequest, event: Event) -> HttpResponse:
    if request.method == "POST":
        if objection := _decide(event, request.POST.get("consent"), "agree" in request.POST):
            messages.error(request, objection)
        return redirect("preferences:consents", event.pk)
    waiting_first = sorted(open_consents(event), key=lambda c: c.state != Consent.State.ASKED)
    rows = [(c, request_text(c.paper.title, c.relation, c.other.title)) for c in waiting_first]
    return render(request, "programme/preferences/consents.html", {"rows": rows})


@transaction.atomic
def _decide(event: Event, pk: str | None, agree: bool) -> str:
    event.lock()
    consent = next((one for one in open_consents(event) if str(one.pk) == pk), None)
    if consent is None:
        return _("The authors have changed or withdrawn that request.")
    asked = consent.paper.code, consent.relation, consent.other.code
    if agree and (objection := Chains(event).add(*asked)):
        return objection
    with event.changing():
        decide(consent, Consent.State.AGREED if agree else Consent.State.DECLINED)
    return ""
