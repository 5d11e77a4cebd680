"""A result as the rules see it, and words and addresses for its parts."""

from __future__ import annotations

from collections.abc import Iterable

from django.utils.translation import gettext as _

from confweb.events import caching
from confweb.runs.results import Result
from scheduler_core.rooms.problem import Part
from scheduler_core.rooms.problem.facts import Facts
from scheduler_core.rooms.rules import Schedule


def schedule_of(result: Result) -> Schedule:
    facts = caching.local(("rooms facts", *result.data_key), lambda: Facts(result.problem))
    return caching.local(("rooms schedule", *result.key), lambda: Schedule(facts, result.plan))


def place_of(parts: Iterable[Part]) -> str:
    places = (
        (
            _("%(room)s, blocks %(first)s–%(last)s")
            if p.sessions > 1
            else _("%(room)s, block %(first)s")
        )
        % {"room": p.room, "first": p.first, "last": p.last}
        for p in parts
    )
    return "; ".join(places) or _("No room yet")


def schedule_url(result: Result, cluster: str) -> str:
    return result.url("rooms:schedule", cluster=cluster)
