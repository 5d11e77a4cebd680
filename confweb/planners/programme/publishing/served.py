"""A published version as the server shows it."""

from __future__ import annotations

import datetime as dt
import hashlib

from django.conf import settings
from django.urls import reverse
from django.utils import translation

from confweb.events import caching
from confweb.planners.programme.publishing.models import Appearance, Version
from confweb.planners.programme.publishing.site.addresses import Served
from confweb.planners.programme.publishing.site.pages import Site
from confweb.planners.programme.publishing.site.presenter import Presenter
from confweb.planners.programme.publishing.versions import frozen, version_key


def site_of(version: Version, slug: str, appearance: Appearance) -> Site:
    """In the active language. Readers' browsers keep their stars under the slug."""
    key = version_key(version)
    return Site(
        caching.local((*key, "presenter"), lambda: Presenter(frozen(version))),
        Served(reverse("public:programme", args=[slug])),
        slug,
        appearance.look,
        stamp=hashlib.sha256(repr((key, appearance.changed)).encode()).hexdigest()[:16],
        version=str(version),
        published=version.created,
        has_changes=True,
    )


def drawn_day(version: Version, site: Site, date: dt.date) -> str:
    key = (*version_key(version), site.key, date, translation.get_language())
    return caching.shared(key, lambda: str(site.drawing.day(date)))


def prepare(version: Version, slug: str) -> None:
    """Draw every day, so that a new version's first readers do not wait."""
    appearance = Appearance.of(version.event)
    for language in [appearance.language] if appearance.language else dict(settings.LANGUAGES):
        with translation.override(language):
            site = site_of(version, slug, appearance)
            for date in site.agenda.days:
                drawn_day(version, site, date)
