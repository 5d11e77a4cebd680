"""Lists of sessions as HTML. They are the same for every visitor, so a day is cached whole."""

from __future__ import annotations

import datetime as dt
from collections.abc import Collection
from dataclasses import replace
from typing import Any

from django.conf import settings
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils import translation
from django.utils.safestring import SafeString, mark_safe

from confweb.events import caching
from confweb.planners.programme.publishing.models import Version
from confweb.planners.programme.publishing.presenter import SessionTalks, presenter_of
from confweb.planners.programme.publishing.versions import version_key
from scheduler_core.programme.exports.running_order import breaks_of

# With more talks than this in a day, its sessions start folded.
MOST_UNFOLDED = 250


class Drawing:
    def __init__(self, version: Version, slug: str) -> None:
        self.key, self.presenter = (*version_key(version), slug), presenter_of(version)
        self.agenda, self.talk_url = self.presenter.agenda, reverse("public:talk", args=[slug])

    def day(self, date: dt.date) -> SafeString:
        def draw() -> str:
            shown = [
                SessionTalks(own, own.talks) for own in self.agenda.sessions if own.date == date
            ]
            plenaries = [item for item in self.agenda.plenaries if item.is_on(date)]
            plenaries = [replace(item, date=date) for item in plenaries]
            plenaries += breaks_of(self.agenda, date)
            return self._draw(
                days=self.presenter.days(shown, plenaries),
                folded=sum(len(one.talks) for one in shown) > MOST_UNFOLDED,
                unplaced=[*map(self.presenter.talk, self.agenda.unplaced)],
            )

        return mark_safe(caching.shared((*self.key, date, translation.get_language()), draw))

    def talks(self, ids: Collection[str], bare: bool = False) -> SafeString:
        """`bare` leaves out the headings of days and times."""
        unplaced = [self.presenter.talk(talk) for talk in self.agenda.unplaced if talk.id in ids]
        days = self.presenter.days(self.presenter.showing(ids))
        return self._draw(days=days, unplaced=unplaced, bare=bare)

    def prepare(self) -> None:
        """Draw every day, so that a new version's first readers do not wait."""
        for language, _ in settings.LANGUAGES:
            with translation.override(language):
                for date in self.agenda.days:
                    self.day(date)

    def _draw(self, **context: Any) -> SafeString:
        context["talk_url"] = self.talk_url
        return mark_safe(render_to_string("publishing/public/sessions.html", context))
