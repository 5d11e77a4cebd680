"""The page behind a personal link."""

from __future__ import annotations

import re
from contextlib import nullcontext, suppress

from django.contrib.auth.decorators import login_not_required
from django.core.exceptions import ObjectDoesNotExist
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.views.decorators.csrf import csrf_exempt

from confweb.accounts.limits import GUESSES, client_of
from confweb.accounts.tokens import secret_address
from confweb.preferences.answers import SAVES, answering, submit
from confweb.preferences.audiences import Audience, audiences_of
from confweb.preferences.invitations import deadline_text
from confweb.preferences.links import holder_of
from confweb.preferences.models import PersonalLink


# The token is the only credential, so there is no cookie to forge a request with. This way the form
# also works in the cookieless browsers that mail apps open.
@csrf_exempt
@login_not_required
@secret_address
def answer(request: HttpRequest, token: str) -> HttpResponse:
    if GUESSES.reached(client_of(request)):
        return GUESSES.refusal(request)
    links = PersonalLink.objects.select_related("call__event")
    link = links.filter(token=token).first() if re.fullmatch("[0-9a-f]+", token) else None
    if link is None:
        GUESSES.count(client_of(request))
    elif not link.revoked and link.answered and request.method == "GET" and "saved" in request.GET:
        return render(request, "preferences/saved.html", {"link": link, "event": link.call.event})
    elif not link.revoked:
        audience = audiences_of(link.call.event)[link.call.audience]
        # In a crowd the data changes all the time, so a save finds its person only under the lock.
        saving = request.method == "POST" and request.GET.keys().isdisjoint(("q", "check"))
        # The person may be deleted between that lookup and the form's.
        with suppress(ObjectDoesNotExist), answering(link) if saving else nullcontext():
            if holder := holder_of(link, audience):
                if holder.link.pk != link.pk:
                    return redirect(holder.link, preserve_request=True)
                link = holder.link
                link.name = holder.person.name
                return _serve(request, link, audience)
    return render(request, "preferences/gone.html", status=404)


def _serve(request: HttpRequest, link: PersonalLink, audience: Audience) -> HttpResponse:
    call, posting = link.call, request.method == "POST"
    context = {
        "link": link,
        "event": call.event,
        "audience": audience,
        "further": audience.further_page(link),
        "deadline": deadline_text(call, audience),
    }
    if call.closed:
        context["too_late"] = posting
        return render(request, "preferences/closed.html", context, status=403 if posting else 200)
    if "q" in request.GET:
        return JsonResponse({"choices": audience.search(call.event, request.GET["q"][:200])})
    if posting and "check" in request.GET:
        errors = audience.form_class(link, request.POST).errors
        return JsonResponse({"errors": {name: list(own) for name, own in errors.items()}})
    form = submit(audience.form_class, link, request.POST) if posting else audience.form_class(link)
    if form is None:
        return SAVES.refusal(request)
    if form.is_valid():
        return redirect(f"{link.get_absolute_url()}?saved")
    return render(request, audience.template, {**context, "form": form})
