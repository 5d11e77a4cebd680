"""Access to a published programme by its public address."""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property, wraps
from typing import Any

from django.contrib.auth.decorators import login_not_required
from django.http import Http404, HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, render
from django.urls import reverse
from django.views.decorators.http import require_safe

from confweb.events.page_cache import cached_page
from confweb.mail.letters import site_url
from confweb.planners.programme.publishing.drawing import Drawing
from confweb.planners.programme.publishing.models import Version
from scheduler_core.programme.exports.agenda import Edition

View = Callable[..., HttpResponse]


class Visit:
    """One request for the latest version. It exposes no other data of the event."""

    def __init__(self, request: HttpRequest, slug: str, version: Version) -> None:
        self.request, self.slug, self.version = request, slug, version
        self.drawing = Drawing(version, slug)
        self.presenter, self.agenda = self.drawing.presenter, self.drawing.agenda
        self.home = reverse("public:programme", args=[slug])

    @cached_property
    def edition(self) -> Edition:
        url = site_url(self.request) + self.home
        return Edition(str(self.version.event.uid), self.version.number, url)

    def page(self, name: str, context: dict[str, Any], status: int = 200) -> HttpResponse:
        template = f"publishing/public/{name}.html"
        return render(self.request, template, {"visit": self, **context}, status=status)


def _versions_online(slug: str) -> tuple[tuple[Any, ...], ...]:
    """All that a public page depends on, in the one query that a cached page costs."""
    own = Version.objects.filter(event__publication__slug=slug, event__publication__online=True)
    return tuple(own.values_list("pk", "created", "hidden"))


def published(view: View) -> Callable[..., HttpResponseBase]:
    """Turn the route's `slug` into a Visit, for anyone. The page is cached and compressed."""

    @login_not_required
    @require_safe
    @wraps(view)
    def opened(request: HttpRequest, slug: str, **kwargs: Any) -> HttpResponseBase:
        if not (online := _versions_online(slug)):
            raise Http404

        def draw() -> HttpResponse:
            version = get_object_or_404(Version.objects.select_related("event"), pk=online[0][0])
            return view(Visit(request, slug, version), **kwargs)

        return cached_page(request, online, draw)

    return opened
