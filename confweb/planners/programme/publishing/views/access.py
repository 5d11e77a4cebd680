"""Access to a published programme by its public address."""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property, wraps
from typing import Any

from csp.decorators import csp_replace
from django.contrib.auth.decorators import login_not_required
from django.db.models import F
from django.http import Http404, HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404
from django.template.loader import render_to_string
from django.utils import translation
from django.views.decorators.clickjacking import xframe_options_exempt
from django.views.decorators.http import require_safe

from confweb.events.page_cache import cached_page
from confweb.mail.letters import site_url
from confweb.planners.programme.publishing.models import Appearance, Version
from confweb.planners.programme.publishing.served import site_of
from confweb.planners.programme.publishing.site.pages import Page
from scheduler_core.messages import active_language
from scheduler_core.programme.exports.agenda import Edition

View = Callable[..., HttpResponse]


class Visit:
    """One request for the latest version. It exposes no other data of the event."""

    def __init__(self, request: HttpRequest, slug: str, version: Version) -> None:
        self.request, self.version = request, version
        self.appearance = Appearance.of(version.event)
        self.site = site_of(version, slug, self.appearance)
        self.presenter, self.agenda = self.site.presenter, self.site.agenda

    @cached_property
    def edition(self) -> Edition:
        url = site_url(self.request) + self.site.to.home
        return Edition(str(self.version.event.uid), self.version.number, url, look=self.site.look)

    def show(self, page: Page, status: int = 200) -> HttpResponse:
        switch = "" if self.appearance.language else self._drawn("language_switch.html")
        return HttpResponse(self.site.framed(page, switch), status=status)

    def pagination(self, page: Any) -> str:
        return self._drawn("pagination.html", page=page)

    def _drawn(self, template: str, **context: Any) -> str:
        return render_to_string(template, context, self.request)


def _versions_online(slug: str) -> tuple[Any, ...]:
    """All that a public page depends on, in the one query that a cached page costs."""
    own = Version.objects.filter(event__publication__slug=slug, event__publication__online=True)
    look = {name: F(f"event__appearance__{name}") for name in ("changed", "language", "embedders")}
    return tuple(own.annotate(**look).values_list("pk", "created", "hidden", *look))


def published(view: View) -> Callable[..., HttpResponseBase]:
    """Turn the route's `slug` into a Visit, for anyone. The page is cached and compressed."""

    @login_not_required
    @require_safe
    @wraps(view)
    def opened(request: HttpRequest, slug: str, **kwargs: Any) -> HttpResponseBase:
        if not (online := _versions_online(slug)):
            raise Http404

        latest, *_, language, embedders = online[0]

        def draw() -> HttpResponse:
            version = get_object_or_404(Version.objects.select_related("event"), pk=latest)
            return view(Visit(request, slug, version), **kwargs)

        with translation.override(language or active_language()):
            response = cached_page(request, online, draw)
            response["Content-Language"] = active_language()
        if embedders:
            framed = csp_replace({"frame-ancestors": embedders.split()})
            return xframe_options_exempt(framed(lambda _: response))(request)
        return response

    return opened
