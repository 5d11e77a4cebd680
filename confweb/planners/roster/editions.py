"""A roster's next edition."""

from __future__ import annotations

import datetime as dt
from dataclasses import replace

from django.utils.translation import gettext_lazy as _

from confweb.events.editions import Editions
from scheduler_core.roster.problem import Person, Problem


def _following(problem: Problem, shift: dt.timedelta, people: bool) -> Problem:
    staff = (own for own in problem.staff if people and not own.withdrawn)
    return Problem(
        staff=tuple(Person(own.id, own.name, own.email, own.tags) for own in staff),
        jobs=tuple(replace(j, start=j.start + shift, end=j.end + shift) for j in problem.jobs),
        cover=tuple(replace(c, start=c.start + shift, end=c.end + shift) for c in problem.cover),
        settings=problem.settings,
    )


EDITIONS = Editions(
    _following,
    _("The copy has the jobs, but no wishes and no shifts."),
    lambda problem: [own.start.date() for own in (*problem.jobs, *problem.cover)],
    _("Keep the list of volunteers, without their answers"),
)
