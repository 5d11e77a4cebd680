"""Pins stay satisfiable where papers are withdrawn, restored or deleted outside the grid."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

from confweb.events.models import Event
from confweb.events.plans import current_plan
from confweb.planners.programme.models import Paper
from confweb.planners.programme.storage.fields import pin_row
from scheduler_core.programme.problem import Pin
from scheduler_core.programme.problem.pins import followed, places
from scheduler_core.programme.problem.plan import Plan


@contextmanager
def pins_following(event: Event) -> Iterator[None]:
    """Wrap a change to the data, under the event's lock. A pin that the change sets stays."""
    pins = _pins(event)
    before = _places(event) if pins else {}
    yield
    if pins:
        untouched = {paper: pin for paper, pin in _pins(event).items() if pins.get(paper) == pin}
        for paper, pin in followed(untouched, before, _places(event)).items():
            Paper.objects.filter(event=event, code=paper).update(**pin_row(pin))


def _pins(event: Event) -> dict[str, Pin]:
    rows = Paper.objects.filter(event=event, pinned=True)
    fields = ("code", "pin_block", "pin_room", "pin_position")
    return {code: Pin(*place) for code, *place in rows.values_list(*fields)}


def _places(event: Event) -> dict[str, Pin]:
    codes = Paper.objects.filter(event=event, withdrawn=False).values_list("code", flat=True)
    return places(current_plan(event) or Plan(), set(codes))
