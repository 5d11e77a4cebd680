"""The minutes and boards that each format needs and has, as pages show them."""

from __future__ import annotations

from typing import NamedTuple

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from scheduler_core.programme.check.amounts import amount
from scheduler_core.programme.problem import Problem
from scheduler_core.programme.problem.facts import Facts
from scheduler_core.programme.problem.supply import Balance, Supply


class Gauge(NamedTuple):
    name: str
    needed: int
    available: int
    figures: str
    verdict: str
    short: bool


def meter(problem: Problem) -> list[Gauge]:
    return [_gauge(own) for own in Supply(Facts(problem)).balances()]


def _gauge(own: Balance) -> Gauge:
    name, needed = own.format or _("Talks"), amount(own.needed, own.unit)
    if own.available is None or own.more is None:
        figures = _("Needed: %(needed)s") % {"needed": needed}
        return Gauge(name, 0, 1, figures, _("Give the room its number of boards."), False)
    values = {"needed": needed, "available": amount(own.available, own.unit)}
    figures = _("Needed: %(needed)s. Available: %(available)s.") % values
    if short := own.needed > own.available:
        missing = amount(own.needed - own.available, own.unit)
        verdict = _("%(missing)s short") % {"missing": missing}
    elif own.presentations and not own.more:
        verdict = _("Full")
    elif own.presentations:
        verdict = ngettext("Room for %(count)s more", "Room for %(count)s more", own.more)
        verdict %= {"count": own.more}
    else:
        verdict = _("Room for %(count)s") % {"count": own.more}
    return Gauge(name, own.needed, max(1, own.available), figures, verdict, short)
