"""Storing pins, and keeping them satisfiable where papers change outside the grid."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping
from contextlib import contextmanager

from confweb.editing.updates import Update
from confweb.events.models import Event
from confweb.events.plans import current_plan
from confweb.events.rows import from_row
from confweb.planners.programme import models
from confweb.planners.programme.storage.fields import pin_of, pin_row
from scheduler_core import codec
from scheduler_core.programme.problem import Format, Paper, Pin, Problem
from scheduler_core.programme.problem.pins import followed, places
from scheduler_core.programme.problem.plan import Plan
from scheduler_core.programme.problem.presentations import (
    Presentation,
    all_presentations,
    with_pins,
)

_COLUMNS = ("code", "formats", "withdrawn", "other_pins", *pin_row(None))


def pin_updates(shown: Mapping[str, Presentation], pins: Mapping[str, Pin | None]) -> list[Update]:
    """A first presentation's pin has columns of its own. A paper's other pins share one."""
    updates = []
    others: dict[str, dict[str, Pin | None]] = defaultdict(dict)
    for i, pin in pins.items():
        if shown[i].part:
            others[shown[i].paper][shown[i].part] = pin
        else:
            updates.append(Update(models.Paper, {"code": i}, pin_row(pin)))
    for paper, parts in others.items():
        stored = codec.encode(with_pins(shown[paper], parts).other_pins)
        updates.append(Update(models.Paper, {"code": paper}, {"other_pins": stored}))
    return updates


@contextmanager
def pins_following(event: Event) -> Iterator[None]:
    """Wrap a change to the data, under the event's lock. A pin that the change sets stays."""
    shown, staying = _stored(event)
    pins = {i: own.pin for i, own in shown.items() if own.pin}
    before = places(current_plan(event) or Plan(), staying) if pins else {}
    yield
    if pins:
        shown, staying = _stored(event)
        untouched = {i: pin for i, pin in pins.items() if i in shown and shown[i].pin == pin}
        after = places(current_plan(event) or Plan(), staying)
        for update in pin_updates(shown, followed(untouched, before, after)):
            models.Paper.objects.filter(event=event, **update.lookup).update(**update.values or {})


def _stored(event: Event) -> tuple[dict[str, Presentation], set[str]]:
    """Every presentation with little but its pin, and the ids of those that are not withdrawn."""
    rows = models.Paper.objects.filter(event=event).values(*_COLUMNS)
    papers = tuple(from_row(Paper, row, title="", pin=pin_of(row)) for row in rows)
    formats = (from_row(Format, row) for row in models.Format.objects.filter(event=event).values())
    shown = all_presentations(Problem(papers=papers, formats=tuple(formats)))
    staying = {paper.id for paper in papers if not paper.withdrawn}
    return shown, {i for i, own in shown.items() if own.paper in staying}
