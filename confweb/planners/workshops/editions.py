"""A workshop calendar's next edition."""

from __future__ import annotations

import datetime as dt
from dataclasses import replace

from django.utils.translation import gettext_lazy as _

from confweb.events.editions import Editions
from scheduler_core.workshops.problem import Problem
from scheduler_core.workshops.problem.periods import dates_of


def _following(problem: Problem, shift: dt.timedelta, people: bool) -> Problem:
    blackouts = (
        replace(own, period=str(dates_of(own.period).shifted(shift.days)))
        for own in problem.blackouts
    )
    return Problem(rooms=problem.rooms, blackouts=tuple(blackouts), settings=problem.settings)


EDITIONS = Editions(
    _following,
    _("The copy has the rooms and blackouts, but no workshops. Check the holidays' dates in it."),
    lambda problem: [p.start for own in problem.blackouts for p in dates_of(own.period).periods],
)
