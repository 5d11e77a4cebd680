"""A room plan's next edition."""

from __future__ import annotations

import datetime as dt
from dataclasses import replace

from django.utils.translation import gettext_lazy as _

from confweb.events.editions import Editions
from scheduler_core.rooms.problem import Problem


def _following(problem: Problem, shift: dt.timedelta, people: bool) -> Problem:
    clusters = tuple(replace(own, pinned=(), unavailable=()) for own in problem.clusters)
    settings = replace(problem.settings, dates=tuple(str(own + shift) for own in _dates(problem)))
    return replace(problem, clusters=clusters, relatedness=(), settings=settings)


def _dates(problem: Problem) -> list[dt.date]:
    return [dt.date.fromisoformat(own) for own in problem.settings.dates]


EDITIONS = Editions(
    _following, _("The copy has the rooms and clusters, but no pins and no relatedness."), _dates
)
