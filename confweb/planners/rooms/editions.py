"""A room plan's next edition. It has no dates."""

from __future__ import annotations

import datetime as dt
from dataclasses import replace

from django.utils.translation import gettext_lazy as _

from confweb.events.editions import Editions
from scheduler_core.rooms.problem import Problem


def _following(problem: Problem, shift: dt.timedelta, people: bool) -> Problem:
    clusters = tuple(replace(own, pinned=()) for own in problem.clusters)
    return replace(problem, clusters=clusters, relatedness=())


EDITIONS = Editions(
    _following, _("The copy has the rooms and clusters, but no pins and no relatedness.")
)
