"""Who may call the API, and its error responses."""

from __future__ import annotations

import datetime as dt
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from django.contrib.auth.decorators import login_not_required
from django.core.exceptions import BadRequest, SuspiciousOperation
from django.db import OperationalError, transaction
from django.http import Http404, HttpRequest, JsonResponse
from django.http.multipartparser import MultiPartParserError
from django.http.response import HttpResponseBase
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.csrf import csrf_exempt

from confweb.accounts.limits import Limit, client_of
from confweb.api.models import Token, digest_of
from confweb.api.serializers import finding_record
from confweb.events.models import Role
from confweb.events.plans import Outdated
from scheduler_core.findings import InputError

View = Callable[..., HttpResponseBase]

WRONG_TOKENS = Limit("api token", most=30, minutes=10)
# A client that polls should not write to the database each time.
_NOTE_USE_EVERY = dt.timedelta(minutes=10)


class Refusal(Exception):
    def __init__(self, status: int, message: object, **details: Any) -> None:
        self.status, self.body = status, {"error": str(message), **details}


def answer(body: Any, status: int = 200) -> JsonResponse:
    return JsonResponse(body, status=status, json_dumps_params={"ensure_ascii": False})


def endpoint(**views: View) -> View:
    """A route's views by method. Each gets the request and its token. Cookies are ignored."""

    @login_not_required
    @csrf_exempt
    @never_cache
    def dispatch(request: HttpRequest, **kwargs: Any) -> Any:
        try:
            return _call(views, request, kwargs)
        except Refusal as refusal:
            response = answer(refusal.body, refusal.status)
            headers = {
                401: ("WWW-Authenticate", "Bearer"),
                405: ("Allow", ", ".join(views)),
                429: ("Retry-After", str(60 * WRONG_TOKENS.minutes)),
            }
            if header := headers.get(refusal.status):
                response[header[0]] = header[1]
            return response

    dispatch.methods = tuple(views)  # type: ignore[attr-defined]
    return dispatch


def _call(views: dict[str, View], request: HttpRequest, kwargs: dict[str, Any]) -> HttpResponseBase:
    token = _identify(request)
    if request.method not in views:
        raise Refusal(405, _("This address does not take that method."))
    if request.method != "GET" and (token.read_only or not token.role.covers(Role.ORGANISER)):
        raise Refusal(403, _("This token can only read."))
    try:
        return views[request.method](request, token, **kwargs)
    except Http404:
        raise Refusal(404, _("Not found")) from None
    except Outdated as error:
        raise Refusal(409, error) from None
    except InputError as error:
        findings = [finding_record(finding) for finding in error.findings]
        first = next((f for f in error.findings if f.severity == "error"), error)
        raise Refusal(422, first, findings=findings) from None
    except (BadRequest, MultiPartParserError, SuspiciousOperation):
        raise Refusal(400, _("The request's body cannot be read.")) from None


def _identify(request: HttpRequest) -> Token:
    scheme, _space, secret = request.headers.get("Authorization", "").partition(" ")
    tokens = Token.objects.filter(author__is_active=True).select_related("event", "author")
    token = tokens.filter(digest=digest_of(secret.strip())).first()
    member = token and token.event.memberships.filter(user=token.author).first()
    if scheme.lower() != "bearer" or not token or not member:
        if not WRONG_TOKENS.count(client_of(request)):
            raise Refusal(429, _("Too many wrong tokens. Try again later."))
        raise Refusal(401, _("Send a valid token in the header “Authorization: Bearer TOKEN”."))
    now = timezone.now()
    if token.last_used is None or token.last_used < now - _NOTE_USE_EVERY:
        # Reading must still work on a full disk.
        with suppress(OperationalError), transaction.atomic():
            tokens.filter(pk=token.pk).update(last_used=now)
    token.role = Role(member.role)
    return token
