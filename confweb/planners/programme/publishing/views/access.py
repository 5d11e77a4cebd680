"""Access to a published programme by its public address."""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property, wraps
from typing import Any

from django.contrib.auth.decorators import login_not_required
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.views.decorators.http import require_safe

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


def published(view: View) -> View:
    """Turn the route's `slug` into a Visit, for anyone."""

    @login_not_required
    @require_safe
    @wraps(view)
    def opened(request: HttpRequest, slug: str, **kwargs: Any) -> HttpResponse:
        online = Version.objects.filter(event__publication__online=True).select_related("event")
        if (version := online.filter(event__publication__slug=slug).first()) is None:
            raise Http404
        return view(Visit(request, slug, version), **kwargs)

    return opened
